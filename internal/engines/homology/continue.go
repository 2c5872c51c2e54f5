package homology

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/pairwise"
)

// continueOpen adds pieces that continue the open ends, the best pieces' first.
// Nearly all run into the neighbouring block's piece at once.
func (w *worker) continueOpen(ctx context.Context, pieces []piece) ([]piece, error) {
	w.grid.reset()
	spent := meter{budget: w.job.Memory}
	// Only pieces near the diagonal of an open one can be run into.
	type band struct {
		Frame
		diagonals int
	}
	bandsOf := func(p *piece) [2]band {
		return [...]band{{p.Frame, (p.RefStart - p.QueryStart) >> binBits}, {p.Frame, (p.RefEnd - p.QueryEnd) >> binBits}}
	}
	var open []int
	near := map[band]bool{}
	for i := range pieces {
		if p := &pieces[i]; p.openStart || p.openEnd {
			open = append(open, i)
			for _, b := range bandsOf(p) {
				near[band{b.Frame, b.diagonals - 1}], near[b], near[band{b.Frame, b.diagonals + 1}] = true, true, true
			}
		}
	}
	for i := range pieces {
		p := &pieces[i]
		if bands := bandsOf(p); !w.circles && !near[bands[0]] && !near[bands[1]] {
			continue
		}
		w.grid.add(p.Frame, p.Path)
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
		if circle { // one lap, so that the next piece can run into this one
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
