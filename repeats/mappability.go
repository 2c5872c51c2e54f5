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

// Mappability counts the places that hold the k-mer at each position, and
// returns the longest runs of one count in genome order. Positions with a
// barrier in their k-mer are left out. No run crosses a circle's origin.
//
// It groups equal k-mers as Mask does. The rest takes O(n) time and two bytes a
// position. The sequence can be read many times, for as long as g is open.
func Mappability(ctx context.Context, g *index.Genome, opts MappabilityOptions) (iter.Seq[Frequency], error) {
	question := copies.Question{Genome: (*genome.Genome)(g), K: cmp.Or(opts.K, 36), ForwardOnly: opts.ForwardOnly}
	counts, err := question.Counts(ctx)
	if err != nil {
		return nil, err
	}
	return func(yield func(Frequency) bool) {
		counts(func(starts genome.Place, count int) bool { return yield(Frequency{index.Place(starts), count}) })
	}, nil
}
