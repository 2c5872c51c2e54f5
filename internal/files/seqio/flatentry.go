package seqio

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The layouts are those of the GenBank release notes, section 3.4, and of the
// ENA flat file manual. UniProt's text format has the keywords of EMBL.
var (
	genBank = &flatFormat{firstKeyword: "LOCUS", featuresKeyword: "FEATURES", lettersKeyword: "ORIGIN", lineSize: 76, lettersAt: 10, numberAt: 0, note: (*flatEntry).noteGenBank}
	embl    = &flatFormat{firstKeyword: "ID", featuresKeyword: "FT", lettersKeyword: "SQ", lineSize: 81, lettersAt: 5, numberAt: 70, note: (*flatEntry).noteEMBL}
)

// A flatEntry is what the annotation of a GenBank or EMBL record says of it.
type flatEntry struct {
	locus, accession, version string
	region                    string // ":FROM-TO", if the record is a part of its accession
	description               []byte
	length                    int // -1 if it is not given
	protein, circular         bool

	inDefinition, inFeatures bool
	lengthInLocus            bool // a long locus has run into the length
}

// header returns what the record's FASTA download has.
func (e *flatEntry) header() []byte {
	name := cmp.Or(e.version, e.accession, e.locus)
	if name == "" {
		return nil
	}
	return trimBlanks(append([]byte(name+e.region+" "), bytes.TrimSuffix(e.description, []byte{'.'})...))
}

func (e *flatEntry) noteGenBank(keyword, rest []byte) {
	if len(keyword) > 0 {
		e.inDefinition, e.inFeatures = string(keyword) == "DEFINITION", string(keyword) == "FEATURES" && !e.lengthInLocus
	}
	switch {
	case e.inDefinition:
		e.describe(rest)
	case string(keyword) == "LOCUS":
		words := strings.Fields(string(rest))
		e.noteFirstLine(words)
		e.lengthInLocus = len(words) > 1 && words[1] == "bp"
	case string(keyword) == "ACCESSION":
		e.accession, e.region = identifier(rest), region(rest)
	case string(keyword) == "VERSION":
		e.version = identifier(rest)
	case e.lengthInLocus:
		// Prokka writes so for the long names that assemblers give. Its source
		// feature tells where the name ends.
		if words := strings.Fields(string(rest)); len(words) == 2 && words[0] == "source" {
			length := strings.TrimPrefix(words[1], "1..")
			if locus, found := strings.CutSuffix(e.locus, length); found {
				e.locus = locus
				e.noteLength([]string{length, "bp"})
			}
			e.lengthInLocus, e.inFeatures = false, true
		}
	}
}

func (e *flatEntry) noteEMBL(keyword, rest []byte) {
	words := func() []string { return strings.Fields(strings.ReplaceAll(string(rest), ";", " ")) }
	switch string(keyword) {
	case "ID":
		id := words()
		e.noteFirstLine(id)
		if len(id) > 2 && id[1] == "SV" && isNumber([]byte(id[2])) && e.locus != "" {
			e.version = e.locus + "." + id[2]
		}
	case "AC":
		// A submission has no accession yet, and gives its own name as "* _NAME".
		e.accession = cmp.Or(e.accession, identifier(bytes.TrimLeft(rest, "*_ ")))
	case "SV":
		e.version = cmp.Or(e.version, identifier(rest))
	case "DE":
		e.describe(rest)
	case "FT":
		e.inFeatures = true
	case "SQ":
		e.noteLength(words())
	}
}

func (e *flatEntry) noteFirstLine(words []string) {
	if len(words) == 0 {
		return
	}
	e.locus = identifier([]byte(words[0]))
	e.noteLength(words[1:])
	e.circular = slices.ContainsFunc(words[1:], func(word string) bool { return strings.EqualFold(word, "circular") })
}

// noteLength looks for a number before its unit.
func (e *flatEntry) noteLength(words []string) {
	for i, word := range words {
		unit := strings.ToLower(strings.TrimSuffix(word, "."))
		e.protein = e.protein || unit == "aa" || word == "PRT"
		if i > 0 && (unit == "bp" || unit == "aa") {
			if length, err := strconv.Atoi(words[i-1]); err == nil {
				e.length = length
			}
		}
	}
}

func (e *flatEntry) describe(text []byte) {
	if len(e.description) > 0 {
		e.description = append(e.description, ' ')
	}
	// No real description comes near this, and a cut one loses no letter.
	const longest = 1 << 16
	e.description = append(e.description, text...)
	e.description = e.description[:min(len(e.description), longest)]
}

// placeholder matches what editors and annotators write where they have no name.
var placeholder = regexp.MustCompile(`^(\.\d*|XXX|(?i:<?unknown(\.\d+)?|urn[.:].*))$`)

// identifier returns the first word of text, or "" if it names nothing.
func identifier(text []byte) string {
	word, _, _ := bytes.Cut(FirstWord(text), []byte{';'})
	if placeholder.Match(word) {
		return ""
	}
	return string(word)
}

var regionPattern = regexp.MustCompile(`REGION: (complement\()?(\d+)\.\.(\d+)`)

// region spells the part of a record that NCBI was asked for as its FASTA does.
func region(accessionLine []byte) string {
	switch m := regionPattern.FindSubmatch(accessionLine); {
	case m == nil:
		return ""
	case m[1] != nil:
		return ":c" + string(m[3]) + "-" + string(m[2])
	default:
		return ":" + string(m[2]) + "-" + string(m[3])
	}
}

// cutWord splits a line at its first blank. The word is empty if it is indented.
// A page that was copied from a browser has no-break spaces for blanks.
func cutWord(line []byte) (word, rest []byte) {
	if bytes.Contains(line, []byte(noBreakSpace)) {
		line = bytes.ReplaceAll(line, []byte(noBreakSpace), []byte{' '})
	}
	end := 0
	for end < len(line) && classes[line[end]] != blankClass {
		end++
	}
	return line[:end], bytes.TrimSpace(line[end:])
}
