package repeats

import (
	"context"
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/families"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// RepeatMaskOptions say which families are masked, as ConsensusOptions do. The
// zero value is ready to use.
type RepeatMaskOptions struct {
	MinIdentity float64 // for tandem arrays too; 0: 70
	MinLength   int
	MinCopies   int
	ForwardOnly bool
	Library     *index.Genome
}

// RepeatMask yields, in genome order, what is covered by the copies of
// ConsensusFamilies and by TandemArrays, or an error as its last item. This is the
// mask that gene finders and genome aligners want. Adjacent places merge, and one
// that would cross a circle's origin is split there.
//
// It costs what ConsensusFamilies does.
func RepeatMask(ctx context.Context, g *index.Genome, opts RepeatMaskOptions) iter.Seq2[index.Place, error] {
	o := ConsensusOptions{
		MinIdentity: opts.MinIdentity, MinLength: opts.MinLength, MinCopies: opts.MinCopies, ForwardOnly: opts.ForwardOnly, Library: opts.Library,
	}
	return genome.Ask(ctx, func(yield func(index.Place) bool) error {
		search, err := o.search(inner(g))
		if err != nil {
			return err
		}
		places, err := families.Mask(ctx, inner(g).Job(o.libraries()...), inner(g).Assembly(), search)
		for _, p := range places {
			if !yield(index.Place(p)) {
				break
			}
		}
		return err
	}, append(o.libraries(), inner(g))...)
}
