package repeats

import (
	"cmp"
	"context"
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/copies"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Frequency is a run of neighbouring positions whose k-mers stand at equally
// many places. Their mappability is 1/Count.
type Frequency struct {
	Starts index.Place // of the k-mers, which reach k-1 letters further
	Count  int
}

// MappabilityOptions say which k-mers are counted. The zero value is ready to use.
type MappabilityOptions struct {
	K           int  // 0: 36
	ForwardOnly bool // a reverse complement is no copy; always so in protein
}

// KmerCounts counts the places that hold the k-mer at each position. It yields
// the longest runs of one count in genome order, or an error as its last item.
// Positions with a barrier in their k-mer are left out. No run crosses a circle's
// origin.
//
// It groups equal k-mers as ExactMask does. The rest takes O(n) time and two
// bytes a position.
func KmerCounts(ctx context.Context, g *index.Genome, opts MappabilityOptions) iter.Seq2[Frequency, error] {
	return ask(ctx, opts.finder(ctx, inner(g)), inner(g))
}

// Mappability finds the whole answer of KmerCounts at once, and returns a
// sequence that can be read many times.
//
// Deprecated: Use KmerCounts.
func Mappability(ctx context.Context, g *index.Genome, opts MappabilityOptions) (iter.Seq[Frequency], error) {
	return askNow(opts.finder(ctx, inner(g)), inner(g))
}

func (o MappabilityOptions) finder(ctx context.Context, g *genome.Genome) finder[Frequency] {
	return func() (iter.Seq[Frequency], error) {
		counts, err := copies.Question{Genome: g, K: cmp.Or(o.K, 36), ForwardOnly: o.ForwardOnly}.Counts(ctx, g.Job())
		if err != nil {
			return nil, err
		}
		return func(yield func(Frequency) bool) {
			counts(func(starts genome.Place, count int) bool { return yield(Frequency{index.Place(starts), count}) })
		}, nil
	}
}
