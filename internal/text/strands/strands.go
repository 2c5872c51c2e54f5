// Package strands lays genomes out as one text to sort, and maps what is found
// in it back to places.
//
// The text is a list of pieces, each followed by a barrier: the forward strand
// of every genome and then, if asked for, a turned copy. A circle is unrolled:
// its piece is its last letter, the circle, and a tail that goes round again.
// Only the middle part holds starts, so that each position of each strand has
// one row, whose left neighbour and whose matches are those of the circle.
package strands

import (
	"context"
	"errors"
	"slices"
	"unsafe"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/sorting/sorter"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Options say what a Text holds.
type Options struct {
	// Opposite, unless it is Forward, adds a turned copy after the forward strands.
	Opposite packed.Orientation
	// OppositeOfFirstOnly turns the first genome and no other.
	OppositeOfFirstOnly bool
	// Reach is how many letters must be readable from every start of a circle.
	// With 0, tails are long enough that no match which ends is cut short, and
	// two starts that match for ever share more than either does with any other.
	Reach int
	// MinLength, if set, allows the text to leave out letters which lie in no
	// stretch of that many letters that has two starts. For a large MinLength
	// this is most of a genome, and far cheaper to find than to sort.
	MinLength int
}

// A Piece is a stretch of one strand of a record, as it lies in the text.
type Piece struct {
	Genome, Record int
	Opposite       bool
	Pos            int  // of its first start in the text
	Starts         int  // how many follow from Pos, barriers included
	From           int  // Pos's distance from the beginning of its own strand
	Circle         bool // a whole circle without barriers: a tail follows the starts
	tail           int
	cycle          cycle // of a ring, when Reach is 0
}

// A Text is safe to read from many goroutines.
type Text struct {
	genomes []*genome.Genome
	opts    Options
	packed  *packed.Text
	pieces  []Piece
	blocks  []int // the last piece that starts at or before each block of positions
	forward int   // how many pieces are not turned
	rings   bool
	cycles  [][]int // the rings that go round each cycle
}

// New lays out genomes, which share an alphabet, in O(n) time. The forward
// strand of one linear genome is not copied. Threads, memory and progress are
// those of the first genome.
func New(ctx context.Context, opts Options, genomes ...*genome.Genome) (*Text, error) {
	if err := check(opts, genomes); err != nil {
		return nil, err
	}
	if opts.MinLength >= shortestSieve {
		spans, shrunk, err := sieve(ctx, opts, genomes)
		if err != nil {
			return nil, err
		}
		if shrunk {
			if err := roomFor(opts, genomes, len(spans)); err != nil {
				return nil, err
			}
			return layOut(ctx, opts, genomes, spans)
		}
	}
	return layOutWhole(ctx, opts, genomes)
}

func layOutWhole(ctx context.Context, opts Options, genomes []*genome.Genome) (*Text, error) {
	records := 0
	for _, g := range genomes {
		records += len(g.Records())
	}
	if err := roomFor(opts, genomes, records); err != nil {
		return nil, err
	}
	if len(genomes) > 1 || opts.Opposite != packed.Forward || anyCircle(genomes[0]) {
		return layOut(ctx, opts, genomes, wholeRecords(genomes, records))
	}
	t := &Text{genomes: genomes, opts: opts}
	t.borrow()
	return t, nil
}

// roomFor checks that so many spans and their pieces fit in memory. In a genome
// of short records they outweigh the letters.
func roomFor(opts Options, genomes []*genome.Genome, spans int) error {
	need := int64(spans) * (int64(unsafe.Sizeof(span{})) + int64(opts.strands())*int64(unsafe.Sizeof(Piece{})))
	if opts.Reach == 0 && slices.ContainsFunc(genomes, anyCircle) {
		need *= 3 // sizing the tails takes a draft of the pieces, and maps of them
	}
	if need < 1<<20 {
		return nil
	}
	n := 0
	for _, g := range genomes {
		n += opts.strands() * g.Text().Len()
	}
	return memory.Foresee(memory.Require(genomes[0].Options().Memory, need, "laying out the strands"), int64(n)/2+sorter.LeastMemory(n))
}

func (o Options) strands() int {
	if o.Opposite == packed.Forward {
		return 1
	}
	return 2
}

func layOut(ctx context.Context, opts Options, genomes []*genome.Genome, spans []span) (*Text, error) {
	t := &Text{genomes: genomes, opts: opts}
	t.cut(spans)
	if err := t.sizeTails(ctx); err != nil {
		return nil, err
	}
	if err := t.build(ctx); err != nil {
		return nil, err
	}
	return t, nil
}

func check(opts Options, genomes []*genome.Genome) error {
	if err := genome.Require(genomes...); err != nil {
		return err
	}
	if opts.Opposite&packed.Complement != 0 && genomes[0].Alphabet() != alphabet.DNA {
		return errors.New("protein has no complement and only a forward strand")
	}
	return nil
}

func anyCircle(g *genome.Genome) bool {
	for i := range g.Records() {
		if g.Records()[i].Circular {
			return true
		}
	}
	return false
}

// Packed returns the text itself.
func (t *Text) Packed() *packed.Text { return t.packed }

// Pieces returns the pieces in text order. The slice is not a copy.
func (t *Text) Pieces() []Piece { return t.pieces }

// OppositeFrom returns the position at which the turned copy begins, or the
// text's length if there is none.
func (t *Text) OppositeFrom() int {
	if t.forward == len(t.pieces) {
		return t.packed.Len()
	}
	return t.pieces[t.forward].Pos
}

// Record returns the record that a piece comes from.
func (t *Text) Record(p *Piece) *genome.Record { return &t.genomes[p.Genome].Records()[p.Record] }

// A span is a stretch of a record's forward strand. On a circle it may cross
// the origin, and it is the whole ring if it is as long as the record.
type span struct {
	genome, record int
	start, length  int
}

// wholeRecords opens each circle that has a barrier at the first one, which
// leaves a plain stretch.
func wholeRecords(genomes []*genome.Genome, records int) []span {
	spans := make([]span, 0, records)
	for i, g := range genomes {
		for j, r := range g.Records() {
			s := span{i, j, 0, r.Length}
			if r.Circular {
				if letters := g.Text().Reach(r.Offset, r.Length); letters < r.Length {
					s.start, s.length = (letters+1)%r.Length, r.Length-1
				}
			}
			if s.length > 0 {
				spans = append(spans, s)
			}
		}
	}
	return spans
}

// borrow makes the first genome's own text the text.
func (t *Text) borrow() {
	t.packed = t.genomes[0].Text()
	t.pieces = make([]Piece, 0, len(t.genomes[0].Records()))
	for i, r := range t.genomes[0].Records() {
		t.pieces = append(t.pieces, Piece{Record: i, Pos: r.Offset, Starts: r.Length})
	}
	t.forward = len(t.pieces)
	t.indexPieces()
}

// cut lists the pieces of spans on each strand.
func (t *Text) cut(spans []span) {
	t.forward, t.pieces = len(spans), make([]Piece, 0, t.opts.strands()*len(spans))
	for _, s := range spans {
		r := &t.genomes[s.genome].Records()[s.record]
		ring := r.Circular && s.length == r.Length
		t.rings = t.rings || ring
		t.pieces = append(t.pieces, Piece{Genome: s.genome, Record: s.record, Starts: s.length, From: s.start, Circle: ring})
	}
	if t.opts.Opposite == packed.Forward {
		return
	}
	for _, p := range t.pieces[:len(spans)] {
		if t.opts.OppositeOfFirstOnly && p.Genome > 0 {
			break
		}
		p.Opposite = true
		if length := t.Record(&p).Length; t.opts.Opposite&packed.Reverse != 0 {
			p.From = mod(length-p.From-p.Starts, length)
		}
		t.pieces = append(t.pieces, p)
	}
}

// build copies the pieces into a new text.
func (t *Text) build(ctx context.Context) error {
	size := 0
	for i := range t.pieces {
		p := &t.pieces[i]
		if p.Circle {
			size++
		}
		p.Pos = size
		size += p.Starts + p.tail + 1
	}
	first := t.genomes[0]
	letters, stops, near := packed.Sizes(size, first.Text().Shift())
	if err := memory.Require(first.Options().Memory, int64(letters+stops+near), "laying out the strands"); err != nil {
		return memory.Foresee(err, sorter.LeastMemory(size))
	}
	builder := packed.NewBuilder(first.Text().Shift(), size)
	for i := range t.pieces {
		if err := ctx.Err(); err != nil {
			return err
		}
		p := &t.pieces[i]
		lead := p.Pos - builder.Len()
		t.appendStrand(builder, p, p.From-lead, lead+p.Starts+p.tail)
		builder.AppendBarriers(1)
	}
	t.packed = builder.Text()
	t.indexPieces()
	return nil
}

// appendStrand appends n letters of p's strand, going round where it must.
func (t *Text) appendStrand(builder *packed.Builder, p *Piece, from, n int) {
	r, turn := t.Record(p), packed.Forward
	if p.Opposite {
		turn = t.opts.Opposite
	}
	builder.AppendCircle(t.genomes[p.Genome].Text(), r.Offset, r.Offset+r.Length, from, n, turn)
}

func mod(a, n int) int {
	if a %= n; a < 0 {
		return a + n
	}
	return a
}
