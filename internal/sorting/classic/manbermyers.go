package classic

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
)

// ManberMyers is from "Suffix Arrays: A New Method for On-Line String
// Searches", 1993. A round compares nothing: the rows already list the suffixes
// p+h in order, so one scan deals each p to its place in its group. Every round
// takes O(n) time, however little is left to sort.
func ManberMyers[P rows.Int](ctx context.Context, text, sa []P, largest int) error {
	group, h, err := firstRound(ctx, text, sa, largest)
	if err != nil {
		return err
	}
	n := len(sa)
	dealt, spare := run.Alloc[P](n), run.Alloc[P](n+1)
	for groups := 0; groups < n; h *= 2 {
		// Groups fill from their last row, so the scan runs backwards.
		taken := spare
		clear(taken)
		deal := func(p P) {
			g := group[p]
			dealt[g-taken[g]] = p
			taken[g]++
		}
		for row := n - 1; row >= 0; row-- {
			if run.Stopped(ctx, row) {
				return ctx.Err()
			}
			if int(sa[row]) >= h {
				deal(sa[row] - P(h))
			}
		}
		for p := max(n-h, 0); p < n; p++ {
			deal(P(p)) // nothing follows its h letters
		}
		copy(sa, dealt)

		var last P
		below := [2]P{-1, -1}
		groups, spare[n] = 0, -1
		for row := n - 1; row >= 0; row-- {
			if run.Stopped(ctx, row) {
				return ctx.Err()
			}
			p := int(sa[row])
			if pair := [2]P{group[p], group[min(p+h, n)]}; pair != below {
				groups, last, below = groups+1, P(row), pair
			}
			spare[p] = last
		}
		group, spare = spare, group
	}
	return nil
}
