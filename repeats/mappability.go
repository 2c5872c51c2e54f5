package repeats

import (
	"cmp"
	"context"
	"fmt"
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
	// Mismatches, up to MaxKmerMismatches, counts the places within so many
	// substitutions. One that is so close on both strands counts once.
	Mismatches int
}

// MaxKmerMismatches is the most that MappabilityOptions.Mismatches can be.
const MaxKmerMismatches = 4

// KmerCounts counts the places that hold the k-mer at each position. It yields
// the longest runs of one count in genome order, or an error as its last item.
// Positions with a barrier in their k-mer are left out. No run crosses a circle's
// origin.
//
// It groups equal k-mers as ExactMask does. The rest takes O(n) time and two
// bytes a position. With Mismatches it takes four bytes a position and more time:
// each two different k-mers that are so close are compared once.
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
		if o.Mismatches < 0 || o.Mismatches > MaxKmerMismatches {
			return nil, fmt.Errorf("MappabilityOptions.Mismatches must be from 0 to %d", MaxKmerMismatches)
		}
		counts, err := copies.Question{Genome: g, K: cmp.Or(o.K, 36), ForwardOnly: o.ForwardOnly}.CountsWithin(ctx, g.Job(), o.Mismatches)
		if err != nil {
			return nil, err
		}
		return func(yield func(Frequency) bool) {
			counts(func(starts genome.Place, count int) bool { return yield(Frequency{index.Place(starts), count}) })
		}, nil
	}
}
