package repeats

import (
	"cmp"
	"context"
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/copies"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// MaskOptions say what counts as a repeat. The zero value is ready to use.
type MaskOptions struct {
	MinLength   int  // 0: 20
	MinCopies   int  // 0: 2
	ForwardOnly bool // a reverse complement is no copy; always so in protein
}

// ExactMask yields, in genome order, what is covered by the k-mers of MinLength
// letters that occur at least MinCopies times, or an error as its last item.
// Adjacent places merge, and one that would cross a circle's origin is split there.
//
// It groups equal k-mers by hashing them or, if they are long, by one sort. The
// rest takes O(n) time and one bit a position.
func ExactMask(ctx context.Context, g *index.Genome, opts MaskOptions) iter.Seq2[index.Place, error] {
	return ask(ctx, opts.finder(ctx, inner(g)), inner(g))
}

// Mask finds the whole answer of ExactMask at once, and returns a
// sequence that can be read many times.
//
// Deprecated: Use ExactMask.
func Mask(ctx context.Context, g *index.Genome, opts MaskOptions) (iter.Seq[index.Place], error) {
	return askNow(opts.finder(ctx, inner(g)), inner(g))
}

func (o MaskOptions) finder(ctx context.Context, g *genome.Genome) finder[index.Place] {
	return func() (iter.Seq[index.Place], error) {
		minCopies := cmp.Or(o.MinCopies, 2)
		if minCopies < 2 {
			return nil, errFewCopies
		}
		places, err := copies.Question{Genome: g, K: cmp.Or(o.MinLength, 20), ForwardOnly: o.ForwardOnly}.Mask(ctx, g.Job(), minCopies)
		if err != nil {
			return nil, err
		}
		return func(yield func(index.Place) bool) {
			places(func(p genome.Place) bool { return yield(index.Place(p)) })
		}, nil
	}
}
