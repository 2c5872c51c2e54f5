package lcp

import (
	"context"
	"fmt"

	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/suffix"
)

// Two suffixes share as many letters as the least LCP value between their rows
// (Manber and Myers, 1993), so the inverse array and a table of range minima
// compare any two without reading the text.

// Extensions answers longest-common-extension queries. It is safe to use from
// many goroutines.
type Extensions[P suffix.Position] struct {
	rank   []P
	minima *classic.RMQ[P]
}

// NewExtensions takes O(n) time and holds fewer than 2n positions, up to 2^36
// letters. It also keeps lcp, which must not change, but not sa.
func NewExtensions[P suffix.Position](ctx context.Context, sa, lcp []P) (*Extensions[P], error) {
	rank, err := checkedInverse(ctx, len(sa), sa, lcp)
	if err != nil {
		return nil, err
	}
	return &Extensions[P]{rank, classic.NewRMQ(lcp)}, nil
}

// Length returns how many letters the suffixes at i and j have in common, in
// O(1) time. Outside the text there are none.
func (e *Extensions[P]) Length(i, j int) int {
	switch n := len(e.rank); {
	case min(i, j) < 0 || max(i, j) >= n:
		return 0
	case i == j:
		return n - i
	}
	a, b := int(e.rank[i]), int(e.rank[j])
	return int(e.minima.Min(min(a, b)+1, max(a, b)+1))
}

// checkedInverse inverts sa, and makes sure that no value of either array leads
// outside a text of n letters.
func checkedInverse[P suffix.Position](ctx context.Context, n int, sa, lcp []P) ([]P, error) {
	if len(lcp) != len(sa) {
		return nil, fmt.Errorf("the LCP array has %d rows and the suffix array %d", len(lcp), len(sa))
	}
	rank, err := classic.Invert(ctx, sa, n)
	if err != nil {
		return nil, err
	}
	above := n
	for row, p := range sa {
		if most := n - max(above, int(p)); lcp[row] < 0 || int(lcp[row]) > most {
			return nil, fmt.Errorf("row %d of the LCP array holds %d, where 0 to %d are possible", row, lcp[row], most)
		}
		above = int(p)
	}
	return rank, nil
}
