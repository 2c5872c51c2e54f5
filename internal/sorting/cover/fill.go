package cover

import (
	"context"
	"fmt"

	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Fill writes the rows of text to sa and lcp, which have an element for each
// letter. lcp may be nil. Each thread writes the rows that it has sorted.
func Fill[P rows.Int](ctx context.Context, text *packed.Text, opts rows.Options, sa, lcp []P) error {
	s, err := New(ctx, text, opts)
	if err != nil {
		return err
	}
	return fill(ctx, s, sa, lcp)
}

func fill[P rows.Int](ctx context.Context, s *Sorter, sa, lcp []P) error {
	n := s.all.rows()
	if len(sa) != n || lcp != nil && len(lcp) != n {
		return fmt.Errorf("arrays of %d and %d elements do not suit %d letters", len(sa), len(lcp), n)
	}
	return s.sweep(ctx, 0, n, func(r batch) batch {
		if lcp != nil {
			unpack(s, r.entries, sa[r.row:], lcp[r.row:])
			return r
		}
		strsort.Positions(s.Layout, r.entries, sa[r.row:])
		return r
	}, func(r batch) error {
		if lcp != nil && r.row > 0 {
			lcp[r.row] = P(s.LCP(int(sa[r.row-1]), int(sa[r.row])))
		}
		return nil
	})
}
