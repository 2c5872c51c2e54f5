package repeats

import (
	"cmp"
	"context"
	"iter"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Family is all occurrences, on either strand, of the sequence of a maximal
// pair. A palindrome that only pairs with itself is none.
//
// Circles that match for ever are one family, whose sequence starts at the
// origin of the first and has the length of the longest.
type Family struct {
	Length int
	Copies []Copy // in genome order; the first is not Inverted
}

// A Copy is one place of a Family.
type Copy struct {
	index.Place
	Inverted bool // it holds the reverse complement of the first copy
}

// FamilyOptions say which families are wanted. The zero value is ready to use.
type FamilyOptions struct {
	MinLength    int  // 0: 20, or 1 with Top
	MinCopies    int  // 0: 2
	ForwardOnly  bool // a reverse complement is no copy; always so in protein
	Supermaximal bool // only families that lie inside no other
	Top          int  // if set, only the first this many families
	MaxRows      int  // refuse more copies in all than this; 0: 50,000,000
}

// ExactFamilies yields the families of g, longest first and equals in genome
// order of their first copy, or an error as its last item.
//
// It sorts the genome once, and only a small part of it when MinLength is
// large; the rest takes O(c log c) time for c copies. Copies are counted before
// any is listed: more than MaxRows give a *TooManyError.
func ExactFamilies(ctx context.Context, g *index.Genome, opts FamilyOptions) iter.Seq2[Family, error] {
	return genome.Ask(ctx, func(yield func(Family) bool) error {
		search, err := opts.search(inner(g))
		if err != nil {
			return err
		}
		return nameRows(maximal.EachFamily(ctx, inner(g).Job(), inner(g), search, familyVisitor(yield)), "copies")
	}, inner(g))
}

// Families finds the whole answer of ExactFamilies at once, and returns a
// sequence that can be read many times.
//
// Deprecated: Use ExactFamilies.
func Families(ctx context.Context, g *index.Genome, opts FamilyOptions) (iter.Seq[Family], error) {
	return askNow(func() (iter.Seq[Family], error) {
		search, err := opts.search(inner(g))
		if err != nil {
			return nil, err
		}
		families, err := maximal.Families(ctx, inner(g).Job(), inner(g), search)
		if err != nil {
			return nil, nameRows(err, "copies")
		}
		return func(yield func(Family) bool) { families(familyVisitor(yield)) }, nil
	}, inner(g))
}

func (o FamilyOptions) search(g *genome.Genome) (maximal.FamilyOptions, error) {
	limits, err := newLimits(o.MinLength, o.Top, o.MaxRows)
	minCopies := cmp.Or(o.MinCopies, 2)
	if err == nil && minCopies < 2 {
		err = errFewCopies
	}
	return maximal.FamilyOptions{
		Limits: limits, MinCopies: minCopies, Supermaximal: o.Supermaximal,
		ForwardOnly: o.ForwardOnly || g.Alphabet() != alphabet.DNA,
	}, err
}

func familyVisitor(yield func(Family) bool) maximal.FamilyVisitor {
	return func(length int, copies []maximal.Copy) bool {
		family := Family{length, make([]Copy, len(copies))}
		for i, c := range copies {
			family.Copies[i] = Copy{index.Place(c.Place), c.Inverted}
		}
		return yield(family)
	}
}
