// Package genome is the inside of an index.Genome: an assembly together with its
// rows, which come from an index file or from a sort, and the guard that keeps
// that file open for as long as a question reads it.
package genome

import (
	"sync/atomic"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Record is that of an assembly, for callers that know only the Genome.
type Record = assembly.Record

// A Gap is that of an assembly.
type Gap = assembly.Gap

// A Place is that of an assembly.
type Place = assembly.Place

// Contents are what a genome is made of.
type Contents struct {
	Alphabet  alphabet.Alphabet
	Text      *packed.Text
	Records   []Record
	Gaps      []Gap      // in text order
	LowerCase []Interval // in text order, if the input's case is kept
	Sources   []string   // file names as given
	Store     Store      // nil unless Text is the very text of an index file
}

// A Genome is safe to read from many goroutines. Its fields are unexported
// because index.Genome is defined on it: convert with (*genome.Genome)(g).
type Genome struct {
	assembly  assembly.Assembly
	lowerCase []Interval
	sources   []string
	store     Store
	users     atomic.Int64 // the questions that hold it, plus closedBit
	job       run.Job

	building chan struct{} // holds a token while the arrays are made
	arrays   atomic.Pointer[arrays.Arrays]
}

// New returns a genome whose jobs run with the settings and the limit of job.
func New(c Contents, job run.Job) *Genome {
	return &Genome{
		assembly: assembly.Assembly{Alphabet: c.Alphabet, Text: c.Text, Records: c.Records, Gaps: c.Gaps},
		sources:  c.Sources, lowerCase: c.LowerCase, store: c.Store, job: job, building: make(chan struct{}, 1),
	}
}

// Shift returns the letter width, as packed counts it, of texts over a.
func Shift(a alphabet.Alphabet) uint {
	if a == alphabet.DNA {
		return packed.DNAShift
	}
	return packed.ByteShift
}

// Alphabet returns DNA or Protein.
func (g *Genome) Alphabet() alphabet.Alphabet { return g.assembly.Alphabet }

// Text returns the forward strand.
func (g *Genome) Text() *packed.Text { return g.assembly.Text }

// Records returns the records in genome order. The slice is not a copy.
func (g *Genome) Records() []Record { return g.assembly.Records }

// Gaps returns the unusual barrier letters. The slice is not a copy.
func (g *Genome) Gaps() []Gap { return g.assembly.Gaps }

// Sources returns the names of the files that the genome came from.
func (g *Genome) Sources() []string { return g.sources }

// Job begins a job on the genome, and on others that it is compared with. The
// memory that they hold counts against its budget. A public call asks once,
// and passes the job down.
func (g *Genome) Job(others ...*Genome) run.Job {
	job, held := g.job, g.bytes()
	for _, other := range others {
		if other != g {
			held += other.bytes()
		}
	}
	job.Memory = job.Memory.Restart(held)
	return job
}

// bytes estimates the memory that the genome holds.
func (g *Genome) bytes() int64 {
	const perRecord, perGap = 128, 24
	letters, stops, near := g.Text().Raw()
	size := int64(len(letters) + len(stops) + len(near) + perRecord*len(g.Records()) + perGap*(len(g.Gaps())+len(g.lowerCase)))
	if built := g.arrays.Load(); built != nil {
		size += built.Bytes()
	}
	return size
}

// Assembly returns the text and its records, which is all that the text layer needs.
func (g *Genome) Assembly() *assembly.Assembly { return &g.assembly }

// Locate is that of the Assembly.
func (g *Genome) Locate(pos int) (record, start int) { return g.assembly.Locate(pos) }

// PlaceAt is that of the Assembly.
func (g *Genome) PlaceAt(pos, length int) Place { return g.assembly.PlaceAt(pos, length) }

// AppendLetters is that of the Assembly.
func (g *Genome) AppendLetters(dst []byte, record, start, end int) []byte {
	return g.assembly.AppendLetters(dst, record, start, end)
}
