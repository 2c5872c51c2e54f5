package sorter

import (
	"context"
	"errors"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/external"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Arrays returns all rows of text at once. lcp is nil unless withLCP is set.
func Arrays[P rows.Int](ctx context.Context, text *packed.Text, opts rows.Options, withLCP bool) (sa, lcp []P, err error) {
	fill := fillByCover[P]
	switch opts.Algorithm {
	case run.Cover:
	case run.External:
		fill = fillFromDisk[P]
	default:
		return wholeArrays[P](ctx, text, opts, withLCP)
	}
	sa = run.Alloc[P](text.Letters())
	if withLCP {
		lcp = run.Alloc[P](len(sa))
	}
	if opts.Workers() > 1 {
		// A thread that would idle in the serial steps takes the page faults: 4 to 7 % of the time.
		defer run.Prefault(sa)()
		defer run.Prefault(lcp)()
	}
	if err := fill(ctx, text, opts, sa, lcp); err != nil {
		return nil, nil, err
	}
	return sa, lcp, nil
}

func fillByCover[P rows.Int](ctx context.Context, text *packed.Text, opts rows.Options, sa, lcp []P) error {
	// Keys of wider letters hold too few of them, and leave many ties. Without
	// LCP values there are two ways round that.
	var code *prefixCode
	skewed := false
	if lcp == nil && text.Shift() > packed.DNAShift {
		if code, skewed = choosePrefixCode(text); !skewed && suitsInducing(text, opts.Threads) {
			opts.SkipLCP = true
			return fillByInducing(ctx, text, opts, sa)
		}
	}
	if err := repetitiveRows(ctx, text, opts, filler(sa, lcp)); !errors.Is(err, rows.ErrUnsuited) {
		return err
	}
	if opts.SkipLCP = lcp == nil; skewed {
		return fillByRecoding(ctx, code, opts, sa)
	}
	return cover.Fill(ctx, text, opts, sa, lcp)
}

func fillFromDisk[P rows.Int](ctx context.Context, text *packed.Text, opts rows.Options, sa, lcp []P) error {
	return external.Rows(ctx, text, opts, filler(sa, lcp))
}

// filler returns a Visitor that writes rows to sa and, unless it is nil, to lcp.
func filler[P rows.Int](sa, lcp []P) rows.Visitor {
	narrow := func(dst []P, src []int) []P {
		for ; len(src) >= 4 && len(dst) >= 4; dst, src = dst[4:], src[4:] {
			dst[0], dst[1], dst[2], dst[3] = P(src[0]), P(src[1]), P(src[2]), P(src[3])
		}
		for i, v := range src {
			dst[i] = P(v)
		}
		return dst[len(src):]
	}
	return func(b rows.Block) error {
		if sa = narrow(sa, b.Pos); lcp != nil {
			lcp = narrow(lcp, b.LCP)
		}
		return nil
	}
}
