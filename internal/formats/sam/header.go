package sam

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
	"unicode"

	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Run is what the header says about how a file was made.
type Run struct {
	Version     string
	CommandLine string
	ReadGroup   ReadGroup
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
func headerText(records []genome.Record, run Run) ([]byte, error) {
	text := []byte("@HD\tVN:1.6\tSO:unsorted\tGO:query\n")
	for i := range records {
		r := &records[i]
		if r.Length == 0 {
			continue
		}
		if err := checkRecord(r); err != nil {
			return nil, err
		}
		text = appendInt(append(append(append(text, "@SQ\tSN:"...), r.Name...), "\tLN:"...), r.Length)
		if r.Circular {
			text = append(text, "\tTP:circular"...)
		}
		text = append(text, '\n')
	}
	if run.ReadGroup.line != "" {
		text = append(append(text, run.ReadGroup.line...), '\n')
	}
	text = append(text, "@PG\tID:suffixer\tPN:suffixer"...)
	if run.Version != "" {
		text = append(append(text, "\tVN:"...), oneField(run.Version)...)
	}
	if run.CommandLine != "" {
		text = append(append(text, "\tCL:"...), oneField(run.CommandLine)...)
	}
	return append(text, '\n'), nil
}

func checkRecord(r *genome.Record) error {
	if r.Length > math.MaxInt32 {
		return fmt.Errorf("record %q has %d bases, more than SAM can address: use --format paf", r.Name, r.Length)
	}
	for i, c := range r.Name {
		if c <= ' ' || c > '~' || strings.ContainsRune("\\,\"`'()[]{}<>", c) || i == 0 && (c == '*' || c == '=') {
			return fmt.Errorf("SAM forbids the %q in the name of record %q: rename the record, or use --format paf", c, r.Name)
		}
	}
	return nil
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
