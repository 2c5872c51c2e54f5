package repeats

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/hamming"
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
// Where mismatches are allowed, the stretches are equally long, and one more letter
// on either side would be a mismatch too many, or a barrier. Such a pair may start
// or end on a mismatch, and one repeat gives several pairs, shifted along it.
//
// A place on a circle is cut to the circle's length, so it can be shorter than
// Length. Circles that match for ever give a pair for each relative rotation,
// with First starting at 0 and the Length of the longer circle.
type Pair struct {
	First, Second index.Place
	Kind          Kind
	Length        int
	Mismatches    int // columns in which the two copies have different letters
}

// MaxMismatches is the most that PairOptions.Mismatches can be.
const MaxMismatches = hamming.MaxMismatches

// PairOptions say which pairs are wanted. The zero value is ready to use.
type PairOptions struct {
	MinLength int    // 0: 20 × (Mismatches + 1), or 1 with Top
	Kinds     []Kind // none: Direct and, in DNA, Inverted
	Top       int    // if set, only this many, the longest first
	MaxRows   int    // refuse more pairs than this; 0: 50,000,000

	Mismatches int // substitutions allowed in a pair, up to MaxMismatches
	// Distinct leaves about one pair for each two copies of a repeat. It goes through
	// the pairs longest first, and drops one when a kept pair of its kind covers more
	// than half of each of its places. Top and MaxRows count the pairs that are left.
	Distinct bool
}

// MaximalPairs yields the maximal pairs of g, sorted by First, Second and Kind,
// or an error as its last item. With Top, that is the order of equally long pairs.
//
// It sorts the genome once for Direct and Inverted together and once for each
// other kind, and only a small part of it when MinLength is large. The rest
// takes time in proportion to the genome plus the pairs, and 16 bytes a pair:
// in Options.TempDir if memory is short, but with Top, Distinct or Mismatches in memory.
// Pairs are counted before any is listed: more than MaxRows give a *TooManyError.
//
// With Mismatches it sorts nothing, and still misses no pair. Its time is about
// linear in the genome plus the pairs, and falls as MinLength/(Mismatches+1) rises.
func MaximalPairs(ctx context.Context, g *index.Genome, opts PairOptions) iter.Seq2[Pair, error] {
	return genome.Ask(ctx, func(yield func(Pair) bool) error {
		search, err := opts.search(inner(g))
		if err != nil {
			return err
		}
		return nameRows(search.Each(ctx, inner(g).Job(), func(keys []maximal.Key) bool { return yieldPairs(inner(g), keys, yield) }), "pairs")
	}, inner(g))
}

// Pairs finds the whole answer of MaximalPairs at once, and returns a
// sequence that can be read many times.
//
// Deprecated: Use MaximalPairs.
func Pairs(ctx context.Context, g *index.Genome, opts PairOptions) (iter.Seq[Pair], error) {
	return askNow(func() (iter.Seq[Pair], error) {
		search, err := opts.search(inner(g))
		if err != nil {
			return nil, err
		}
		keys, err := search.Pairs(ctx, inner(g).Job())
		if err != nil {
			return nil, nameRows(err, "pairs")
		}
		return func(yield func(Pair) bool) { yieldPairs(inner(g), keys, yield) }, nil
	}, inner(g))
}

func (o PairOptions) search(g *genome.Genome) (maximal.Search, error) {
	if o.Mismatches < 0 || o.Mismatches > MaxMismatches {
		return maximal.Search{}, fmt.Errorf("PairOptions.Mismatches must be from 0 to %d", MaxMismatches)
	}
	limits, err := newLimits(o.MinLength, o.Top, o.MaxRows)
	if err != nil {
		return maximal.Search{}, err
	}
	if o.MinLength == 0 && o.Top == 0 {
		limits.MinLength *= o.Mismatches + 1
	}
	kinds, err := pairKinds(g.Alphabet(), o.Kinds)
	return maximal.Search{Genome: g, Kinds: kinds, Mismatches: o.Mismatches, Distinct: o.Distinct, Limits: limits}, err
}

// yieldPairs reports whether yield wants more.
func yieldPairs(g *genome.Genome, keys []maximal.Key, yield func(Pair) bool) bool {
	for _, key := range keys {
		first, length, second, kind, mismatches := key.Pair()
		if !yield(Pair{index.Place(g.PlaceAt(first, length)), index.Place(g.PlaceAt(second, length)), Kind(kind), length, mismatches}) {
			return false
		}
	}
	return true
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
