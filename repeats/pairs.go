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

// Pairs returns the maximal pairs of g, sorted by First, Second and Kind. With
// Top, that is the order of equally long pairs.
//
// It sorts the genome once for Direct and Inverted together and once for each
// other kind, and only a small part of it when MinLength is large. The rest
// takes time in proportion to the genome plus the pairs, and 16 bytes a pair.
// Pairs are counted before any is listed: more than MaxRows give a
// *TooManyError. The sequence can be read many times, for as long as g is open.
func Pairs(ctx context.Context, g *index.Genome, opts PairOptions) (iter.Seq[Pair], error) {
	inner := (*genome.Genome)(g)
	asked, err := newQuota(inner, opts.MinLength, opts.Top, opts.MaxRows)
	if err != nil {
		return nil, err
	}
	kinds, err := pairKinds(inner.Alphabet(), opts.Kinds)
	if err != nil {
		return nil, err
	}
	var count *pairCount
	for _, minLength := range asked.attempts(inner) {
		if count, err = countPairs(ctx, inner, kinds, asked.from(minLength, halvesInPair)); err != nil {
			return nil, err
		}
		if count.lengths.full() {
			break
		}
	}
	if err := count.lengths.refusal("pairs"); err != nil {
		return nil, err
	}
	list := count.all
	if opts.Top > 0 {
		list = count.top
	}
	keys, err := list(ctx)
	if err != nil {
		return nil, err
	}
	return pairsOf(inner, keys), nil
}

func pairKinds(a alphabet.Alphabet, kinds []Kind) ([]Kind, error) {
	switch {
	case len(kinds) == 0 && a == alphabet.DNA:
		return []Kind{Direct, Inverted}, nil
	case len(kinds) == 0:
		return []Kind{Direct}, nil
	case slices.Max(kinds) > Complement:
		return nil, fmt.Errorf("there is no %v of pair", slices.Max(kinds))
	case a != alphabet.DNA && (slices.Contains(kinds, Inverted) || slices.Contains(kinds, Complement)):
		return nil, errors.New("protein has no complement: its pairs are direct or reverse")
	}
	return slices.Compact(slices.Sorted(slices.Values(kinds))), nil
}

func pairsOf(g *genome.Genome, keys []maximal.Key) iter.Seq[Pair] {
	return func(yield func(Pair) bool) {
		for _, key := range keys {
			first, length, second, kind := key.Fields()
			if !yield(Pair{index.Place(g.PlaceAt(first, length)), index.Place(g.PlaceAt(second, length)), Kind(kind), length}) {
				return
			}
		}
	}
}
