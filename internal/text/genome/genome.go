// Package genome is the inside of an index.Genome: named records laid end to
// end in one packed text, each followed by a barrier.
package genome

import (
	"sort"
	"sync/atomic"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Record is one sequence of a genome.
type Record struct {
	Name     string
	Header   string // the whole header line, without its mark
	Offset   int    // of its first position in the text
	Length   int
	Source   int // which of the genome's files it came from
	Circular bool
}

// A Gap is a run of one barrier letter, in upper case, at a text position.
// Barriers that are in no Gap are N, or X in protein.
type Gap struct {
	Start, Length int
	Letter        byte
}

// Contents are what a genome is made of.
type Contents struct {
	Alphabet alphabet.Alphabet
	Text     *packed.Text
	Records  []Record
	Gaps     []Gap    // in text order
	Sources  []string // file names as given
	Store    Store    // nil unless Text is the very text of an index file
}

// A Genome is safe to read from many goroutines. Its fields are unexported
// because index.Genome is defined on it: convert with (*genome.Genome)(g).
type Genome struct {
	contents Contents
	options  rows.Options

	building chan struct{} // holds a token while the arrays are made
	arrays   atomic.Pointer[arrays.Arrays]
}

// New returns a genome that sorts as opts say.
func New(contents Contents, opts rows.Options) *Genome {
	return &Genome{contents: contents, options: opts, building: make(chan struct{}, 1)}
}

// Shift returns the letter width, as packed counts it, of texts over a.
func Shift(a alphabet.Alphabet) uint {
	if a == alphabet.DNA {
		return packed.DNAShift
	}
	return packed.ByteShift
}

// Alphabet returns DNA or Protein.
func (g *Genome) Alphabet() alphabet.Alphabet { return g.contents.Alphabet }

// Text returns the forward strand.
func (g *Genome) Text() *packed.Text { return g.contents.Text }

// Records returns the records in genome order. The slice is not a copy.
func (g *Genome) Records() []Record { return g.contents.Records }

// Gaps returns the unusual barrier letters. The slice is not a copy.
func (g *Genome) Gaps() []Gap { return g.contents.Gaps }

// Sources returns the names of the files that the genome came from.
func (g *Genome) Sources() []string { return g.contents.Sources }

// Options returns how the genome, and any text derived from it, is sorted.
func (g *Genome) Options() rows.Options { return g.options }

// Locate turns a text position into a record and a start, in O(log records).
func (g *Genome) Locate(pos int) (record, start int) {
	records := g.contents.Records
	record = sort.Search(len(records), func(i int) bool { return records[i].Offset > pos }) - 1
	return record, pos - records[record].Offset
}
