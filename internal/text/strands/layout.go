package strands

// This file cuts the records into pieces, and copies them into one text.

import (
	"context"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// size counts the positions, records and circles of the genomes.
func (t *Text) size() (positions, records, circles int) {
	for _, g := range t.genomes {
		positions, records, circles = positions+g.Text.Len(), records+len(g.Records), circles+g.Circles()
	}
	return positions, records, circles
}

func (t *Text) layOutWhole(ctx context.Context, budget run.Budget) error {
	positions, records, circles := t.size()
	if len(t.genomes) == 1 && t.opts.Opposite == packed.Forward && circles == 0 {
		return t.borrow(budget)
	}
	if err := t.takePieces(budget, records, positions); err != nil {
		return err
	}
	t.cut(wholeRecords(t.genomes, records))
	return t.unroll(ctx, budget)
}

func (t *Text) layOut(ctx context.Context, budget run.Budget, spans []span) error {
	if err := t.takePieces(budget, len(spans), letters(spans)); err != nil {
		return err
	}
	t.cut(spans)
	return t.unroll(ctx, budget)
}

// takePieces asks for the memory of so many spans and their pieces, and leaves
// room for their letters. In a genome of short records the pieces weigh more.
func (t *Text) takePieces(budget run.Budget, spans, letters int) error {
	need := int64(spans) * (int64(unsafe.Sizeof(span{})) + int64(t.opts.strands())*int64(unsafe.Sizeof(Piece{})))
	if _, _, circles := t.size(); circles > 0 && t.opts.Reach == 0 {
		// Sizing the overhangs takes a draft of the text and pieces, and maps of them.
		need, letters = 3*need, 2*letters+min(circles, spans)*draftOverhang
	} else {
		letters += min(circles, spans) * t.opts.Reach
	}
	if need < 1<<20 {
		return nil
	}
	return budget.Reserve(packed.Bytes(t.opts.strands()*letters, t.genomes[0].Text.Shift())).Take(need, layingOut)
}

func (t *Text) unroll(ctx context.Context, budget run.Budget) error {
	if err := t.sizeOverhangs(ctx, budget); err != nil {
		return err
	}
	return t.build(ctx, budget)
}

// A span is a stretch of a record's forward strand. On a circle it may cross
// the origin, and it is the whole circle if it is as long as the record.
type span struct {
	genome, record int
	start, length  int
}

func (t *Text) isCircle(s span) bool {
	r := &t.genomes[s.genome].Records[s.record]
	return r.Circular && s.length == r.Length
}

func letters(spans []span) (n int) {
	for _, s := range spans {
		n += s.length
	}
	return n
}

// wholeRecords opens each circle that has a barrier at the first one, which
// leaves a plain stretch.
func wholeRecords(genomes []*assembly.Assembly, records int) []span {
	spans := make([]span, 0, records)
	for i, g := range genomes {
		for j, r := range g.Records {
			s := span{i, j, 0, r.Length}
			if r.Circular {
				if letters := g.Text.Reach(r.Offset, r.Length); letters < r.Length {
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
func (t *Text) borrow(budget run.Budget) error {
	if err := t.takePieces(budget, len(t.genomes[0].Records), 0); err != nil {
		return err
	}
	t.packed = t.genomes[0].Text
	t.pieces = make([]Piece, 0, len(t.genomes[0].Records))
	for i, r := range t.genomes[0].Records {
		t.pieces = append(t.pieces, Piece{Record: i, Pos: r.Offset, Starts: r.Length})
	}
	t.forward = len(t.pieces)
	t.indexPieces()
	return nil
}

// cut lists the pieces of spans on each strand.
func (t *Text) cut(spans []span) {
	t.forward, t.pieces = len(spans), make([]Piece, 0, t.opts.strands()*len(spans))
	for _, s := range spans {
		circle := t.isCircle(s)
		t.unrolled = t.unrolled || circle
		t.pieces = append(t.pieces, Piece{Genome: s.genome, Record: s.record, Starts: s.length, From: s.start, Circle: circle})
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
			p.From = packed.Modulo(length-p.From-p.Starts, length)
		}
		t.pieces = append(t.pieces, p)
	}
}

// build copies the pieces into a new text.
func (t *Text) build(ctx context.Context, budget run.Budget) error {
	size := 0
	for i := range t.pieces {
		p := &t.pieces[i]
		if p.Circle {
			size++
		}
		p.Pos = size
		size += p.Starts + p.overhang + 1
	}
	shift := t.genomes[0].Text.Shift()
	if err := budget.Take(packed.Bytes(size, shift), layingOut); err != nil {
		return err
	}
	builder := packed.NewBuilder(shift, size)
	for i := range t.pieces {
		if err := ctx.Err(); err != nil {
			return err
		}
		p := &t.pieces[i]
		lead := p.Pos - builder.Len()
		t.appendStrand(builder, p, p.From-lead, lead+p.Starts+p.overhang)
		builder.AppendBarriers(1)
	}
	t.packed = builder.Text()
	t.indexPieces()
	return nil
}

// appendStrand appends n letters of p's strand, going round where it must.
func (t *Text) appendStrand(builder *packed.Builder, p *Piece, from, n int) {
	r, how := t.Record(p), packed.Forward
	if p.Opposite {
		how = t.opts.Opposite
	}
	builder.AppendCircle(t.genomes[p.Genome].Text, r.Offset, r.Offset+r.Length, from, n, how)
}
