package classic

// This file finds the LCP array from the suffix array: Kasai, Lee, Arimura,
// Arikawa and Park, "Linear-Time Longest-Common-Prefix Computation in Suffix
// Arrays and Its Applications", 2001.
//
// If issippi shares 4 letters with some smaller suffix, then ssippi shares 3
// with one, and so at least 3 with the row above its own. Taken in text order,
// the LCP thus falls by at most one a step, and comparing on from there costs
// 2n letters in all.

import (
	"context"
	"fmt"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
)

// Invert returns the row of each position, or an error unless sa holds each of
// the positions of a text of n letters once.
func Invert[P rows.Int](ctx context.Context, sa []P, n int) ([]P, error) {
	if len(sa) != n {
		return nil, fmt.Errorf("the suffix array has %d rows for a text of %d letters", len(sa), n)
	}
	rank := run.Alloc[P](n)
	for row, p := range sa {
		if run.Stopped(ctx, row) {
			return nil, ctx.Err()
		}
		if p < 0 || int(p) >= n {
			return nil, fmt.Errorf("row %d of the suffix array holds %d, which is no position of %d letters", row, p, n)
		}
		// 0 is both "not yet seen" and the first row.
		if row > 0 && (rank[p] != 0 || p == sa[0]) {
			return nil, fmt.Errorf("rows %d and %d of the suffix array both hold %d", rank[p], row, p)
		}
		rank[p] = P(row)
	}
	return rank, nil
}

// Kasai writes to lcp what each row of sa shares with the row above. It takes
// O(n) time, and n Ints for the inverse.
func Kasai[P rows.Int, L comparable](ctx context.Context, text []L, sa, lcp []P) error {
	rank, err := Invert(ctx, sa, len(text))
	if err != nil {
		return err
	}
	shared := 0
	for p, row := range rank {
		if run.Stopped(ctx, p) {
			return ctx.Err()
		}
		if row == 0 {
			lcp[0], shared = 0, 0
			continue
		}
		a, b := text[p:], text[sa[row-1]:]
		for shared < min(len(a), len(b)) && a[shared] == b[shared] {
			shared++
		}
		lcp[row] = P(shared)
		shared = max(shared-1, 0)
	}
	return nil
}
