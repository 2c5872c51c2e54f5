package sam

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
	"unicode"
)

// A Header says how a file was made.
type Header struct {
	Version     string
	CommandLine string
	ReadGroup   ReadGroup
	// Warn, if set, is told of the records whose names had to change.
	Warn func(message string)
}

// A ReadGroup is a checked @RG line. The zero value is none.
type ReadGroup struct{ line, id string }

var headerField = regexp.MustCompile(`^([A-Za-z][A-Za-z0-9]:[ -~]+|DS:\PC+)$`)

// ParseReadGroup reads an @RG line whose tabs may be spelled \t, or "" for none.
func ParseReadGroup(line string) (ReadGroup, error) {
	if line == "" {
		return ReadGroup{}, nil
	}
	group := ReadGroup{line: strings.NewReplacer(`\t`, "\t", `\\`, `\`).Replace(line)}
	fields := strings.Split(group.line, "\t")
	if fields[0] != "@RG" {
		return ReadGroup{}, errors.New(`the read group must be a header line such as '@RG\tID:run1\tSM:sample'`)
	}
	seen := map[string]bool{}
	for _, field := range fields[1:] {
		if !headerField.MatchString(field) {
			return ReadGroup{}, fmt.Errorf("the read group's field %q is not TAG:value in printable ASCII", field)
		}
		tag := field[:2]
		if seen[tag] {
			return ReadGroup{}, fmt.Errorf("the read group has %s twice", tag)
		}
		seen[tag] = true
		if tag == "ID" {
			group.id = field[3:]
		}
	}
	if group.id == "" {
		return ReadGroup{}, errors.New("the read group has no ID field")
	}
	return group, nil
}

// headerText returns the header that SAM and BAM share. It leaves out empty
// records, which SAM forbids and to which nothing aligns.
func (e *Encoder) headerText(header Header) ([]byte, error) {
	text := []byte("@HD\tVN:1.6\tSO:unsorted\tGO:query\n")
	for i, name := range e.names {
		r := &e.records[i]
		if r.Length == 0 {
			continue
		}
		if r.Length > math.MaxInt32 {
			return nil, fmt.Errorf("record %q has %d bases, more than SAM can address: use AlignOptions.Format=PAF", r.Name, r.Length)
		}
		text = appendInt(append(append(append(text, "@SQ\tSN:"...), name...), "\tLN:"...), r.Length)
		if r.Circular {
			text = append(text, "\tTP:circular"...)
		}
		if name != r.Name {
			text = append(append(text, "\tDS:"...), oneField(r.Name)...)
		}
		text = append(text, '\n')
	}
	if header.ReadGroup.line != "" {
		text = append(append(text, header.ReadGroup.line...), '\n')
	}
	text = append(text, "@PG\tID:suffixer\tPN:suffixer"...)
	if header.Version != "" {
		text = append(append(text, "\tVN:"...), oneField(header.Version)...)
	}
	if header.CommandLine != "" {
		text = append(append(text, "\tCL:"...), oneField(header.CommandLine)...)
	}
	return append(text, '\n'), nil
}

// oneField returns s as valid UTF-8 with blanks for tabs and line ends.
func oneField(s string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) {
			return ' '
		}
		return c
	}, s)
}
