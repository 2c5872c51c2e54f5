package seqio

import (
	"fmt"
	"strings"
)

// A NameSearch looks for the record that a user meant by a name that none has.
// Show it every record's name, and then ask for its Err.
type NameSearch struct {
	wanted, nearest, first string
	distance               int
}

// NewNameSearch starts a search for the name that is nearest to wanted.
func NewNameSearch(wanted string) *NameSearch {
	// Further than this, a name is another name and not a slip.
	return &NameSearch{wanted: wanted, distance: len(wanted)/3 + 2}
}

// See takes a record's name. Of names that are equally near, the first wins.
func (s *NameSearch) See(name string) {
	if s.first == "" {
		s.first = name
	}
	if s.distance == 0 {
		return
	}
	a, b := strings.ToLower(s.wanted), strings.ToLower(name)
	distance := 0
	if a != b && stem(a) != stem(b) {
		distance = editDistance(a, b, s.distance)
	}
	if distance < s.distance && distance < len(a) {
		s.nearest, s.distance = name, distance
	}
}

// Err says that no record has the name, and which was probably meant.
func (s *NameSearch) Err() error {
	if s.nearest != "" {
		return fmt.Errorf("no record is named %s: did you mean %s?", Quote(s.wanted), Quote(s.nearest))
	}
	return fmt.Errorf("no record is named %s: a name is its header's first word, such as %s", Quote(s.wanted), Quote(s.first))
}

// stem drops what databases differ in: "chr", a version, and NCBI's old prefixes,
// as in gi|9626243|ref|NC_001416.1|.
func stem(name string) string {
	name = strings.TrimSuffix(name, "|")
	name = name[strings.LastIndexByte(name, '|')+1:]
	if dot := strings.LastIndexByte(name, '.'); dot > 0 && isNumber([]byte(name[dot+1:])) {
		name = name[:dot]
	}
	return strings.TrimPrefix(name, "chr")
}

// editDistance is Levenshtein's, or limit if it is no less than that.
func editDistance(a, b string, limit int) int {
	const longest = 200 // keeps the quadratic cost small
	if len(a)-len(b) >= limit || len(b)-len(a) >= limit || len(b) > longest {
		return limit
	}
	var row [longest + 1]int
	for j := range len(b) + 1 {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return min(row[len(b)], limit)
}
