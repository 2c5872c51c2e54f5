package repeats

import (
	"cmp"
	"context"
	"errors"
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

// Mask returns, in genome order, what is covered by the k-mers of MinLength
// letters that occur at least MinCopies times. Adjacent places merge, and one
// that would cross a circle's origin is split there.
//
// It groups equal k-mers by hashing them or, if they are long, by one sort. The
// rest takes O(n) time and one bit a position. The sequence can be read many
// times.
func Mask(ctx context.Context, g *index.Genome, opts MaskOptions) (iter.Seq[index.Place], error) {
	minCopies := cmp.Or(opts.MinCopies, 2)
	if minCopies < 2 {
		return nil, errors.New("a repeat has at least 2 copies")
	}
	question := copies.Question{Genome: (*genome.Genome)(g), K: cmp.Or(opts.MinLength, 20), ForwardOnly: opts.ForwardOnly}
	places, err := question.Mask(ctx, minCopies)
	if err != nil {
		return nil, err
	}
	return func(yield func(index.Place) bool) {
		places(func(p genome.Place) bool { return yield(index.Place(p)) })
	}, nil
}
