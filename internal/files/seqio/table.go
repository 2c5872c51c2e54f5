package seqio

import (
	"cmp"
	"encoding/csv"
	"regexp"
	"slices"
	"strings"

	"github.com/suffixer/suffixer/alphabet"
)

// A table reads the lines of a list of patterns: bare ones, or the rows of a
// spreadsheet with names, patterns and whatever else, in any order of columns.
type table struct {
	alphabet  alphabet.Alphabet
	isPattern func(string) bool
	warn      func(format string, args ...any)

	separator     string // of the first row with a name
	headings      []string
	started       bool // a pattern has been read
	titled        bool // there was more than one row of headings
	chosen        bool
	name, pattern int // columns
}

var (
	// Suppliers print an oligo as 5'-ACG TAC-3', with any kind of prime.
	oligoEnds      = regexp.MustCompile(`^5\s*['’′´]\s*[-–]?|[-–]?\s*3\s*['’′´]$`)
	patternHeading = regexp.MustCompile(`(?i)^(seq|patterns?$|primers?$|guides?$|spacers?$|protospacers?$|oligos?$|motifs?$|peptides?$|probes?$)|sequence`)
	nameHeading    = regexp.MustCompile(`(?i)name|\bid\b|_id\b`)
)

// bare returns a cell without the marks and blanks that make a pattern readable.
func bare(cell string) string {
	if strings.ContainsAny(cell, "'’′´") {
		cell = oligoEnds.ReplaceAllString(cell, "")
	}
	return strings.Join(strings.Fields(cell), "")
}

// row returns the name and the pattern in a line, which are empty if it has none.
func (t *table) row(line string) (name, pattern string) {
	if t.isPattern(line) {
		t.started = true
		return line, line
	}
	if !t.chosen {
		t.chooseSeparator(line)
	}
	cells := t.split(line)
	// Excel may name its separator in a line of its own.
	if strings.Join(cells, "") == "" || !t.started && strings.HasPrefix(line, "sep=") {
		return "", ""
	}
	if !t.started && t.areHeadings(cells) {
		if t.headings != nil && !t.titled {
			t.titled = true
			t.warn("this row holds no pattern, nor do those above it: all are taken for titles and headings")
		}
		t.headings = cells
		return "", ""
	}
	t.started = true
	if len(cells) == 1 {
		return bare(cells[0]), bare(cells[0])
	}
	if !t.chosen {
		t.chooseColumns(cells)
	}
	cells = append(cells, make([]string, max(t.name, t.pattern))...)
	if name, pattern = cells[t.name], bare(cells[t.pattern]); name == "" {
		name = pattern
	}
	return name, pattern
}

// chooseSeparator takes the first separator that cuts a pattern out of a line, or else the first that is in it.
func (t *table) chooseSeparator(line string) {
	fallback := ""
	for _, t.separator = range []string{"\t", ";", ","} {
		if strings.Contains(line, t.separator) {
			if slices.ContainsFunc(t.split(line), func(cell string) bool { return cell != "" && t.isPattern(bare(cell)) }) {
				return
			}
			fallback = cmp.Or(fallback, t.separator)
		}
	}
	t.separator = fallback
}

func (t *table) split(line string) []string {
	if t.separator == "" {
		return splitAtBlanks(strings.Trim(line, `"`))
	}
	cells := strings.Split(line, t.separator)
	if strings.Contains(line, `"`) {
		r := csv.NewReader(strings.NewReader(line))
		r.Comma, r.LazyQuotes = rune(t.separator[0]), true
		if quoted, err := r.Read(); err == nil {
			cells = quoted
		}
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	return cells
}

// splitAtBlanks returns the words of a line, unless they are one pattern in threes
// or tens. A name may be spelled in IUPAC codes, and must not become part of one.
func splitAtBlanks(line string) []string {
	words := strings.Fields(line)
	if len(words) < 2 || words[0][0] == '5' && oligoEnds.MatchString(line) {
		return []string{line}
	}
	size, last := len(words[0]), len(words)-1
	if (size == 3 || size == 10) && len(words[last]) <= size && !slices.ContainsFunc(words[:last], func(w string) bool { return len(w) != size }) {
		return []string{line}
	}
	return []string{words[0], strings.Join(words[1:], " ")}
}

// areHeadings judges a row above the first pattern. In protein any word might be a pattern, and in
// DNA a short one, such as Tm or GC.
func (t *table) areHeadings(cells []string) bool {
	const shortestPattern = 4
	named := slices.ContainsFunc(cells, patternHeading.MatchString)
	if t.alphabet != alphabet.DNA {
		return named && (len(cells) < 2 || cells[1] != strings.ToUpper(cells[1]) || patternHeading.MatchString(cells[1]))
	}
	return (named || len(cells) > 1) && !slices.ContainsFunc(cells, func(cell string) bool {
		return (len(bare(cell)) >= shortestPattern || !named) && cell != "" && t.mostlyBases(bare(cell))
	})
}

// mostlyBases also holds for a pattern with a mistake in it, which must be refused and not skipped.
func (t *table) mostlyBases(cell string) bool {
	bases := 0
	for i := range len(cell) {
		if alphabet.DNA.Code(cell[i]) < 4 {
			bases++
		}
	}
	return t.isPattern(cell) || 4*bases >= 3*len(cell)
}

// chooseColumns takes as the pattern the cell under a heading that says so, or else
// the longest that could be one; in protein, the second.
func (t *table) chooseColumns(cells []string) {
	var valid []int
	for i, cell := range cells {
		if cell != "" && t.isPattern(bare(cell)) {
			valid = append(valid, i)
		}
	}
	rank := func(i int) int {
		const byHeading, byOrder = 1 << 30, 1 << 29
		rank := len(bare(cells[i]))
		if i < len(t.headings) && patternHeading.MatchString(t.headings[i]) {
			rank += byHeading
		}
		if t.alphabet != alphabet.DNA && i == 1 {
			rank += byOrder
		}
		return rank
	}
	if t.chosen, t.pattern = true, 1; valid != nil {
		t.pattern = slices.MaxFunc(valid, func(a, b int) int { return rank(a) - rank(b) })
	}
	if t.name = slices.IndexFunc(t.headings, nameHeading.MatchString); t.name < 0 || t.name == t.pattern {
		t.name = max(1-t.pattern, 0)
	}
	const shortestPrimer = 12
	for _, i := range valid {
		if t.alphabet == alphabet.DNA && i != t.pattern && len(bare(cells[i])) >= shortestPrimer {
			t.warn("column %d holds patterns too, but only column %d is read: give each pattern a row of its own", i+1, t.pattern+1)
		}
	}
}
