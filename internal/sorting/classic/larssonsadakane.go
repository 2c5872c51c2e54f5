package classic

import (
	"context"
	"math/rand/v2"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
)

// LarssonSadakane is from "Faster Suffix Sorting", 2007. A round sorts only the
// groups that still have several members, each by ternary quicksort. A finished
// row needs no position, for its group number tells it, so the first of a run
// of finished rows holds minus their count, and a round skips them in one step.
func LarssonSadakane[P rows.Int](ctx context.Context, text, sa []P, largest int) error {
	group, h, err := firstRound(ctx, text, sa, largest)
	if err != nil {
		return err
	}
	n := len(sa)
	s := splitter[P]{sa: sa, group: group}
	for s.h = h; n > 0 && int(sa[0]) != -n; s.h *= 2 {
		finished := 0 // rows just above this one
		for row := 0; row < n; {
			if p := sa[row]; p < 0 {
				row, finished = row-int(p), finished-int(p)
				sa[row-finished] = P(-finished)
				continue
			}
			end := int(group[sa[row]]) + 1
			if err := s.split(ctx, row, end); err != nil {
				return err
			}
			row, finished = end, 0
		}
	}
	for p, row := range group[:n] {
		if run.Stopped(ctx, p) {
			return ctx.Err()
		}
		sa[row] = P(p)
	}
	return nil
}

type splitter[P rows.Int] struct {
	sa, group []P
	h         int
	steps     int
}

// split sorts rows start to end by the group h letters on. New groups get their
// numbers at once and from left to right, which keeps all numbers in suffix
// order, so later keys may use them. Recursion is O(log n) deep on average.
func (s *splitter[P]) split(ctx context.Context, start, end int) error {
	sa, n := s.sa, len(s.sa)
	key := func(row int) P { return s.group[min(int(sa[row])+s.h, n)] }
	for start < end {
		less, more := start, end
		if end-start > 1 {
			pivot := key(start + rand.IntN(end-start))
			for row := start; row < more; {
				if s.steps++; run.Stopped(ctx, s.steps) {
					return ctx.Err()
				}
				switch k := key(row); {
				case k < pivot:
					sa[less], sa[row] = sa[row], sa[less]
					less, row = less+1, row+1
				case k > pivot:
					more--
					sa[more], sa[row] = sa[row], sa[more]
				default:
					row++
				}
			}
			if err := s.split(ctx, start, less); err != nil {
				return err
			}
		}
		for _, p := range sa[less:more] {
			s.group[p] = P(more - 1)
		}
		if more-less == 1 {
			sa[less] = -1
		}
		start = more
	}
	return nil
}
