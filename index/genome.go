// Package index opens a genome and gives its records, its letters and the rows
// of its suffix and LCP arrays. It also stores all these as an index file.
package index

import (
	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Genome is a list of named records, made by Open or FromSequences. It is safe
// to use from many goroutines.
type Genome genome.Genome

// A Record describes one sequence of a Genome.
type Record struct {
	Name     string // the header's first word
	Header   string // the whole header line, without its mark
	Length   int    // letters and barriers
	Circular bool
}

// A Place is a stretch of a record: 0-based, half-open and on the forward
// strand, as in BED. On a circle, End may lie past the record's length.
type Place struct {
	Record     int // as passed to Genome.Record
	Start, End int
}

func (g *Genome) inner() *genome.Genome { return (*genome.Genome)(g) }

// Alphabet returns DNA or Protein, in O(1) time.
func (g *Genome) Alphabet() alphabet.Alphabet { return g.inner().Alphabet() }

// NumRecords returns the number of records, in O(1) time.
func (g *Genome) NumRecords() int { return len(g.inner().Records()) }

// Record describes record i, counted from 0 in input order, in O(1) time. It
// returns the zero Record if there is none.
func (g *Genome) Record(i int) Record {
	if i < 0 || i >= g.NumRecords() {
		return Record{}
	}
	r := &g.inner().Records()[i]
	return Record{Name: r.Name, Header: r.Header, Length: r.Length, Circular: r.Circular}
}

// AppendLetters appends the letters of a place to dst, in upper case (but see
// Options.KeepCase) and with barriers as the input had them, in time proportional to their number. A
// place may overhang its record: on a circle it wraps, and on a line it is cut.
func (g *Genome) AppendLetters(dst []byte, p Place) []byte {
	g.inner().Peek(func() { dst = g.appendLetters(dst, p) })
	return dst
}

func (g *Genome) appendLetters(dst []byte, p Place) []byte {
	switch r := g.Record(p.Record); {
	case r.Length == 0 || p.Start >= p.End:
		return dst
	case !r.Circular:
		p.Start, p.End = max(p.Start, 0), min(p.End, r.Length)
	case p.Start < 0:
		start := p.Start%r.Length + r.Length
		p.Start, p.End = start, start+p.End-p.Start
	}
	all := g.inner().AppendLetters(dst, p.Record, p.Start, p.End)
	g.inner().RestoreCase(all[len(dst):], p.Record, p.Start)
	return all
}

// Close releases the genome's file, if it has one. From then on every question
// gives ErrClosed, also one that is under way, and AppendLetters appends nothing.
func (g *Genome) Close() error { return g.inner().Close() }
