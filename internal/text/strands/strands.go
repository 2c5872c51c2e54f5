// Package strands lays genomes out as one text that holds both strands, with
// circles unrolled, and maps what is found in it back to places.
//
// The text is a list of pieces, each followed by a barrier: the forward strand
// of every genome and then, if asked for, the opposite strand. The piece of a
// circle is its last letter, the whole circle, and an overhang that goes round
// again. Only the middle part holds starts. So each position of each strand is
// a start exactly once, and has the left neighbour and the matches that it has
// on the circle.
package strands

import (
	"context"
	"errors"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Options say what a Text holds.
type Options struct {
	// Opposite, unless it is Forward, adds a copy in that orientation after the
	// forward strands.
	Opposite packed.Orientation
	// OppositeOfFirstOnly makes that copy of the first genome and no other.
	OppositeOfFirstOnly bool
	// Reach is how many letters must be readable from every start of a circle.
	// With 0, each overhang is just long enough that no match which ends is cut
	// short, and that two starts which match for ever share more with each other
	// than with any other start.
	Reach int
	// MinLength, if set, allows the text to leave out letters that lie in no
	// repeat of this length. For a large MinLength that is most of a genome, and
	// the minimizer filter finds it far faster than a sort would.
	MinLength int
}

// A Piece is a stretch of one strand of a record, as it lies in the text.
type Piece struct {
	Genome, Record int
	Opposite       bool // it lies on the opposite strand
	Pos            int  // of its first start in the text
	Starts         int  // how many follow from Pos, barriers included
	From           int  // Pos's distance from the beginning of its own strand
	Circle         bool // a whole circle without barriers: an overhang follows the starts
	overhang       int
	root           lyndonRoot // of a circle, when Reach is 0
}

// A Text is safe to read from many goroutines.
type Text struct {
	genomes  []*assembly.Assembly
	opts     Options
	packed   *packed.Text
	pieces   []Piece
	blocks   []int   // the last piece that starts at or before each block of positions
	shifts   []int   // from a start in each block to its Source, or unevenBlock
	forward  int     // how many pieces are on the forward strand
	unrolled bool    // some piece is a whole circle
	endless  [][]int // see EndlessGroups
}

// New lays out genomes, which share an alphabet, in O(n) time. The forward
// strand of one linear genome is not copied.
func New(ctx context.Context, job run.Job, opts Options, genomes ...*assembly.Assembly) (*Text, error) {
	if opts.Opposite&packed.Complement != 0 && genomes[0].Alphabet != alphabet.DNA {
		return nil, errors.New("protein has no complement and only a forward strand")
	}
	t := &Text{genomes: genomes, opts: opts}
	if opts.MinLength >= shortestFilter {
		spans, shrunk, err := t.filter(ctx, job)
		if err != nil {
			return nil, err
		}
		if shrunk {
			return t, t.layOut(ctx, job.Memory, spans)
		}
	}
	return t, t.layOutWhole(ctx, job.Memory)
}

const layingOut = "laying out the strands"

func (o Options) strands() int {
	if o.Opposite == packed.Forward {
		return 1
	}
	return 2
}

// HasOverhangs reports whether any letter of the text is not a start.
func (t *Text) HasOverhangs() bool { return t.unrolled }

// Packed returns the text itself.
func (t *Text) Packed() *packed.Text { return t.packed }

// Pieces returns the pieces in text order. The slice is not a copy.
func (t *Text) Pieces() []Piece { return t.pieces }

// OppositeFrom returns the position at which the opposite strand begins, or the
// text's length if there is none.
func (t *Text) OppositeFrom() int {
	if t.forward == len(t.pieces) {
		return t.packed.Len()
	}
	return t.pieces[t.forward].Pos
}

// Record returns the record that a piece comes from.
func (t *Text) Record(p *Piece) *assembly.Record { return &t.genomes[p.Genome].Records[p.Record] }
