package cover

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
)

// kasai finds the LCPs that naming left unknown. It is the algorithm of Kasai
// et al. (2001) in steps of one period: if a sample shares l letters with the
// row above it, the sample one period later shares at least l - period.
func (s *Sorter) kasai(ctx context.Context, sample []uint64) error {
	// Marking their ranks lets the pass in text order skip all other samples
	// without a cache miss.
	err := run.For(ctx, s.threads, s.threads, func(_, task int) error {
		start, end := run.Split(len(sample), s.threads, task)
		for rank := start; rank < end; rank++ {
			if s.lcps[rank] == unknownLCP {
				s.ranks[sample[rank]&NumberMask] = uint32(rank) | Tied
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	// Each piece starts its LCPs afresh, so there are no more than threads.
	return run.For(ctx, s.threads, s.threads, func(_, task int) error {
		start, end := run.Split(len(s.ranks), s.threads, task)
		return s.kasaiPiece(ctx, sample, start, end)
	})
}

// A neighbour is a sample, its rank, and the sample ranked just before it.
type neighbour struct{ number, rank, above uint32 }

func (s *Sorter) kasaiPiece(ctx context.Context, sample []uint64, start, end int) error {
	step := uint32(len(s.cover.members))
	type match struct {
		neighbour
		lcp int
	}
	latest := make([]match, step) // for each residue
	// The last two samples that were compared lay gap apart, and the first's match ran to reach.
	gap, reach := 0, 0
	const block = 1024
	waiting := make([]neighbour, 0, block)
	for ; start < end && ctx.Err() == nil; start += block {
		// The neighbours are loaded in a loop of their own: the misses overlap.
		waiting = waiting[:0]
		for number := start; number < min(start+block, end); number++ {
			if rank := s.ranks[number]; rank&Tied != 0 {
				s.ranks[number] = rank & NumberMask
				waiting = append(waiting, neighbour{uint32(number), rank & NumberMask, uint32(sample[rank&NumberMask-1] & NumberMask)})
			}
		}
		for _, n := range waiting {
			last := &latest[n.number%step]
			lcp := 0
			if last.number+step == n.number {
				lcp = max(last.lcp-s.period, 0)
			}
			// The same two copies, one period on, part at the same place.
			if lcp == 0 || last.above+step != n.above {
				p, q := s.cover.position(int(n.number)), s.cover.position(int(n.above))
				if q-p == gap && p < reach {
					lcp = reach - p
				} else {
					lcp = max(lcp, s.period)
					lcp += s.direct(p+lcp, q+lcp, s.text.Len())
					gap, reach = q-p, p+lcp
				}
			}
			*last = match{n, lcp}
			s.lcps[n.rank] = uint32(min(lcp, s.longest))
		}
	}
	return ctx.Err()
}
