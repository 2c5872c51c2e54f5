package repeats

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Kind says how the second copy of a Pair spells the first.
type Kind uint8

// The kinds, in the order in which equal places are listed.
const (
	Direct     Kind = iota // GATTC for GATTC
	Inverted               // GAATC; a palindrome is both copies at once
	Reverse                // CTTAG; so is a mirror
	Complement             // CTAAG
)

// String returns the kind's name in lower case.
func (k Kind) String() string {
	if k > Complement {
		return fmt.Sprintf("kind(%d)", uint8(k))
	}
	return [...]string{"direct", "inverted", "reverse", "complement"}[k]
}

// A Pair is two equal stretches that cannot be extended, because on each side
// the next letters differ or one is a barrier. First is not after Second.
//
// A place on a circle is cut to the circle's length, so it can be shorter than
// Length. Circles that match for ever give a pair for each relative rotation,
// with First starting at 0 and the Length of the longer circle.
type Pair struct {
	First, Second index.Place
	Kind          Kind
	Length        int
}

// PairOptions say which pairs are wanted. The zero value is ready to use.
type PairOptions struct {
	MinLength int    // 0: 20, or 1 with Top
	Kinds     []Kind // none: Direct and, in DNA, Inverted
	Top       int    // if set, only this many, the longest first
	MaxRows   int    // refuse more pairs than this; 0: 50,000,000
}

// MaximalPairs yields the maximal pairs of g, sorted by First, Second and Kind,
// or an error as its last item. With Top, that is the order of equally long pairs.
//
// It sorts the genome once for Direct and Inverted together and once for each
// other kind, and only a small part of it when MinLength is large. The rest
// takes time in proportion to the genome plus the pairs, and 16 bytes a pair.
// Pairs are counted before any is listed: more than MaxRows give a *TooManyError.
func MaximalPairs(ctx context.Context, g *index.Genome, opts PairOptions) iter.Seq2[Pair, error] {
	return ask(ctx, opts.finder(ctx, inner(g)), inner(g))
}

// Pairs finds the whole answer of MaximalPairs at once, and returns a
// sequence that can be read many times.
//
// Deprecated: Use MaximalPairs.
func Pairs(ctx context.Context, g *index.Genome, opts PairOptions) (iter.Seq[Pair], error) {
	return askNow(opts.finder(ctx, inner(g)), inner(g))
}

func (o PairOptions) finder(ctx context.Context, g *genome.Genome) finder[Pair] {
	return func() (iter.Seq[Pair], error) {
		limits, err := newLimits(o.MinLength, o.Top, o.MaxRows)
		if err != nil {
			return nil, err
		}
		kinds, err := pairKinds(g.Alphabet(), o.Kinds)
		if err != nil {
			return nil, err
		}
		keys, err := maximal.Pairs(ctx, g.Job(), g, kinds, limits)
		if err != nil {
			return nil, nameRows(err, "pairs")
		}
		return func(yield func(Pair) bool) {
			for _, key := range keys {
				first, length, second, kind := key.Fields()
				if !yield(Pair{index.Place(g.PlaceAt(first, length)), index.Place(g.PlaceAt(second, length)), Kind(kind), length}) {
					return
				}
			}
		}, nil
	}
}

// pairKinds checks the kinds, and returns them in order, each once.
func pairKinds(a alphabet.Alphabet, kinds []Kind) (sorted []maximal.Kind, err error) {
	switch {
	case len(kinds) == 0 && a == alphabet.DNA:
		kinds = []Kind{Direct, Inverted}
	case len(kinds) == 0:
		kinds = []Kind{Direct}
	case slices.Max(kinds) > Complement:
		return nil, fmt.Errorf("there is no %v of pair", slices.Max(kinds))
	case a != alphabet.DNA && (slices.Contains(kinds, Inverted) || slices.Contains(kinds, Complement)):
		return nil, errors.New("protein has no complement: its pairs are direct or reverse")
	}
	for kind := range Complement + 1 {
		if slices.Contains(kinds, kind) {
			sorted = append(sorted, maximal.Kind(kind))
		}
	}
	return sorted, nil
}
