package homology

import (
	"context"
	"slices"
	"unsafe"

	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
)

// An extension goes in stages, for each of which letters are unpacked. Most
// extensions are in vain, so the first stage is short.
const (
	firstStage = 256
	lastStage  = 4096
)

// A room is how far an extension may go in one sequence.
type room struct {
	letters int
	more    bool // the sequence goes on past them
}

// extend appends the columns of an extension from a point, in the order in which
// it meets them. It stops where it runs into an alignment of the grid. It is
// open if it came to the end of a room that is not the end of the sequence.
func (w *worker) extend(dst pairwise.Cigar, f Frame, ref, query int, dir pairwise.Direction, refRoom, queryRoom room) (c pairwise.Cigar, open bool) {
	for size := firstStage; ; size = min(2*size, lastStage) {
		// If one sequence ends, the other needs letters to spare for a last gap.
		const spare = 64
		refEnds, queryEnds := refRoom.letters <= size, queryRoom.letters <= size
		n, m := min(refRoom.letters, size+spare), min(queryRoom.letters, size+spare)
		goesOn := !refEnds && !queryEnds
		more := goesOn || refEnds && refRoom.more || queryEnds && queryRoom.more

		stage, open := w.alignStage(f, ref, query, n, m, dir, more)
		first, last, meets := w.grid.overlap(f, stage, w.trivial(f))
		own, sign := first-ref, 1
		if dir == pairwise.Leftwards {
			own, sign = ref-last-1, -1
			slices.Reverse(stage.Cigar)
		}
		if meets {
			stage, open = pairwise.NewPath(0, 0, stage.Cigar.Head(own)), false
		}
		r, q := stage.RefEnd-stage.RefStart, stage.QueryEnd-stage.QueryStart
		refRoom.letters, queryRoom.letters = refRoom.letters-r, queryRoom.letters-q
		dst, ref, query = dst.Concat(stage.Cigar), ref+sign*r, query+sign*q
		if !open || !goesOn || r == 0 && size == lastStage {
			return dst, open && !goesOn
		}
	}
}

// alignStage aligns up to n and m letters on one side of a point. If there are
// more and the score has not dropped, it is open, and leaves its last columns to
// the next stage. The path is valid until the next call.
func (w *worker) alignStage(f Frame, ref, query, n, m int, dir pairwise.Direction, more bool) (p pairwise.Path, open bool) {
	if dir == pairwise.Leftwards {
		ref, query = ref-n, query-m
	}
	w.refCodes, w.queryCodes = w.AppendRef(w.refCodes[:0], f, ref, ref+n), w.AppendQuery(w.queryCodes[:0], f, query, query+m)
	w.stage, open = w.aligner.Extend(w.stage[:0], w.refCodes, w.queryCodes, dir)
	if open = open && more; open {
		w.stage, _, _ = w.stage.Retreat(pairwise.Retrace)
	}
	r, q := w.stage.Counts().Span()
	i, j := 0, 0
	if dir == pairwise.Leftwards {
		slices.Reverse(w.stage)
		i, j = n-r, m-q
	}
	w.moved = pairwise.LeftAlign(w.moved[:0], w.stage, w.refCodes[i:], w.queryCodes[j:])
	return pairwise.Path{RefStart: ref + i, RefEnd: ref + i + r, QueryStart: query + j, QueryEnd: query + j + q, Cigar: w.moved}, open
}

// trivial returns the alignment of a record with itself, if it is in the frame.
// An extension in a tandem array would stray onto it, and never leave it.
func (w *worker) trivial(f Frame) pairwise.Path {
	if !w.Self || f.Inverted || f.RefRecord != f.QueryRecord {
		return pairwise.Path{}
	}
	w.whole = w.whole[:0].Append(pairwise.Match, w.Ref.Records[f.RefRecord].Length)
	return pairwise.NewPath(0, 0, w.whole)
}

// continueOpen adds pieces that continue the open ends, the best pieces' first.
// Nearly all run into the neighbouring block's piece at once.
func (w *worker) continueOpen(ctx context.Context, pieces []piece) ([]piece, error) {
	w.grid.reset()
	spent := meter{budget: w.job.Memory}
	var open []int
	for i := range pieces {
		p := &pieces[i]
		w.grid.add(p.Frame, p.Path)
		if p.openStart || p.openEnd {
			open = append(open, i)
		}
		if err := spent.add(ctx, p); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(open, func(i, j int) int { return pieces[j].Score - pieces[i].Score })
	for _, i := range open {
		for _, dir := range [...]pairwise.Direction{pairwise.Rightwards, pairwise.Leftwards} {
			p, goesOn := pieces[i], pieces[i].openEnd
			if dir == pairwise.Leftwards {
				goesOn = p.openStart
			}
			for size := 2 * firstStage; goesOn; size = 4 * lastStage {
				if p, goesOn = w.continuation(&p.Alignment, dir, size); p.Score <= 0 {
					break
				}
				// The depth is asked only now, so that a piece always reaches the next.
				_, place := w.Places(&p.Alignment)
				goesOn = goesOn && w.grid.depth(place.Record, place.Start) < w.MaxCopies
				w.grid.add(p.Frame, p.Path)
				pieces = append(pieces, p)
				if err := spent.add(ctx, &p); err != nil {
					return nil, err
				}
			}
		}
	}
	w.grid = grid{}
	return pieces, nil
}

// continuation extends one end of an alignment by up to size letters.
func (w *worker) continuation(a *Alignment, dir pairwise.Direction, size int) (p piece, open bool) {
	r, q := w.Records(a.Frame)
	start, end := a.forward(0, q.Length)
	ref, query, refLeft, queryLeft := a.RefEnd, a.QueryEnd, r.Length-a.RefEnd, end-a.QueryEnd
	if dir == pairwise.Leftwards {
		ref, query, refLeft, queryLeft = a.RefStart, a.QueryStart, a.RefStart, a.QueryStart-start
	}
	roomIn := func(circle bool, length, left int) room {
		if circle { // one turn, so that the next piece can run into this one
			return room{min(size, length+pairwise.Retrace), true}
		}
		return room{min(size, left), left > size}
	}
	c, open := w.extend(nil, a.Frame, ref, query, dir, roomIn(r.Circular, r.Length, refLeft), roomIn(q.Circular, q.Length, queryLeft))
	if dir == pairwise.Leftwards {
		slices.Reverse(c)
		refSpan, querySpan := c.Counts().Span()
		ref, query = ref-refSpan, query-querySpan
	}
	p.Alignment = Alignment{a.Frame, pairwise.NewPath(ref, query, c), w.scoring.Score(c)}
	return p, open
}

// A meter asks the budget for the memory of pieces, a megabyte at a time.
type meter struct {
	budget run.Budget
	owed   int64
}

// add counts a piece and its segments in a grid, and notices a cancellation.
func (m *meter) add(ctx context.Context, p *piece) error {
	segments := 2 * int64((p.QueryEnd-p.QueryStart)>>binBits+1)
	if m.owed += 4*int64(len(p.Cigar)) + 2*int64(unsafe.Sizeof(*p)) + 2*segments*int64(unsafe.Sizeof(segment{})); m.owed < 1<<20 {
		return nil
	}
	owed := m.owed
	m.owed = 0
	if err := ctx.Err(); err != nil {
		return err
	}
	return m.budget.Take(owed, "the alignments")
}
