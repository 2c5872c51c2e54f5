package sorter

import (
	"context"

	"github.com/suffixer/suffixer/internal/cover"
	"github.com/suffixer/suffixer/internal/external"
	"github.com/suffixer/suffixer/internal/kasai"
	"github.com/suffixer/suffixer/internal/memory"
	"github.com/suffixer/suffixer/internal/packed"
	"github.com/suffixer/suffixer/internal/rows"
)

// Arrays returns all rows of text at once. lcp is nil unless withLCP is set.
func Arrays[P kasai.Int](ctx context.Context, text *packed.Text, opts rows.Options, withLCP bool) (sa, lcp []P, err error) {
	fill := cover.Fill[P]
	switch opts.Algorithm {
	case rows.Cover:
	case rows.External:
		fill = fillFromDisk[P]
	default:
		return wholeArrays[P](ctx, text, opts, withLCP)
	}
	sa = memory.Alloc[P](text.Letters())
	if withLCP {
		lcp = memory.Alloc[P](len(sa))
	}
	if err := fill(ctx, text, opts, sa, lcp); err != nil {
		return nil, nil, err
	}
	return sa, lcp, nil
}

func fillFromDisk[P kasai.Int](ctx context.Context, text *packed.Text, opts rows.Options, sa, lcp []P) error {
	row := 0
	return external.Rows(ctx, text, opts, func(b rows.Block) error {
		for i, p := range b.Pos {
			sa[row] = P(p)
			if lcp != nil {
				lcp[row] = P(b.LCP[i])
			}
			row++
		}
		return nil
	})
}
