package report

import (
	"context"
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

// duplicationIdentity is the usual threshold for a segmental duplication.
const duplicationIdentity = 90

// Duplications are the longest rows of repeats --identity.
type Duplications struct {
	Cut[repeats.Duplication]
	MinLength int // from which they were looked for
}

// addDuplications looks for long ones first, which is much faster: in a large genome,
// most short ones are two copies of a transposon.
func (r *Report) addDuplications(ctx context.Context, g *index.Genome) error {
	const large, enough = 10_000_000, 10
	floors := []int{1000, 100}
	if r.Length >= large {
		floors = []int{10_000, 1000}
	}
	opts := repeats.DuplicationOptions{MinIdentity: duplicationIdentity, Kinds: r.kinds(), Top: mostTableRows + 1}
	for _, opts.MinLength = range floors {
		found, err := collect(repeats.Duplications(ctx, g, opts))
		if err != nil {
			return err
		}
		if r.Duplications = (Duplications{cut(found, mostTableRows), opts.MinLength}); len(found) >= enough {
			break
		}
	}
	return nil
}

func (r *Report) kinds() []repeats.Kind {
	if r.ForwardOnly {
		return []repeats.Kind{repeats.Direct}
	}
	return nil
}

func collect[T any](results iter.Seq2[T, error]) (all []T, err error) {
	for result, err := range results {
		if err != nil {
			return nil, err
		}
		all = append(all, result)
	}
	return all, nil
}
