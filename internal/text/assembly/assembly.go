// Package assembly holds named records, laid end to end in one packed text with
// a barrier after each, and turns positions of that text into places.
package assembly

import (
	"sort"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Record is one sequence of an Assembly.
type Record struct {
	Name     string
	Header   string // the whole header line, without its mark
	Offset   int    // of its first position in the text
	Length   int
	Source   int // which of the input files it came from
	Circular bool
}

// A Gap is a run of one barrier letter, in upper case, at a text position.
// Barriers that are in no Gap are N, or X in protein.
type Gap struct {
	Start, Length int
	Letter        byte
}

// An Assembly never changes, so it is safe to read from many goroutines.
type Assembly struct {
	Alphabet alphabet.Alphabet
	Text     *packed.Text // the forward strand
	Records  []Record
	Gaps     []Gap // in text order
}

// Locate turns a text position into a record and a start, in O(log records).
func (a *Assembly) Locate(pos int) (record, start int) {
	records := a.Records
	record = sort.Search(len(records), func(i int) bool { return records[i].Offset > pos }) - 1
	return record, pos - records[record].Offset
}

// PlaceAt returns the place of length letters from a text position, cut to the
// length of its record.
func (a *Assembly) PlaceAt(pos, length int) Place {
	record, start := a.Locate(pos)
	return Place{record, start, start + min(length, a.Records[record].Length)}
}

// Circles counts the circular records.
func (a *Assembly) Circles() (count int) {
	for i := range a.Records {
		if a.Records[i].Circular {
			count++
		}
	}
	return count
}
