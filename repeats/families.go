package repeats

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"
	"slices"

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

// Families returns the families of g, longest first and equals in genome order
// of their first copy.
//
// It sorts the genome once, and only a small part of it when MinLength is
// large; the rest takes O(c log c) time for c copies. Copies are counted before
// any is listed: more than MaxRows give a *TooManyError. The sequence can be
// read many times, for as long as g is open.
func Families(ctx context.Context, g *index.Genome, opts FamilyOptions) (iter.Seq[Family], error) {
	inner := (*genome.Genome)(g)
	asked, err := newQuota(inner, opts.MinLength, opts.Top, opts.MaxRows)
	if err != nil {
		return nil, err
	}
	if opts.MinCopies = cmp.Or(opts.MinCopies, 2); opts.MinCopies < 2 {
		return nil, errors.New("a repeat has at least 2 copies")
	}
	opts.ForwardOnly = opts.ForwardOnly || inner.Alphabet() != alphabet.DNA
	var search *familySearch
	for _, minLength := range asked.attempts(inner) {
		if search, err = findFamilies(ctx, inner, opts, asked.from(minLength, 1)); err != nil {
			return nil, err
		}
		if search.lengths.full() {
			break
		}
	}
	rows := search.lengths
	if opts.Top > 0 {
		if rows, err = search.keepTop(ctx); err != nil {
			return nil, err
		}
	}
	if err := rows.refusal("copies"); err != nil {
		return nil, err
	}
	if err := search.order(ctx, math.MaxInt); err != nil {
		return nil, err
	}
	return search.all, nil
}

// order sorts the families by length and, up to a length, by their first place.
func (s *familySearch) order(ctx context.Context, longest int) error {
	for i := range s.found {
		f := &s.found[i]
		if f.length > longest {
			continue
		}
		if (i%1024 == 0 || f.copies > 1024) && ctx.Err() != nil {
			return ctx.Err()
		}
		f.first = math.MaxInt
		for _, row := range s.walk.Rows[f.from:f.to] {
			f.first = min(f.first, s.walk.Text.Source(row.Pos, f.length))
		}
	}
	slices.SortFunc(s.found, func(a, b familyRows) int { return cmp.Or(b.length-a.length, a.first-b.first) })
	return ctx.Err()
}

// keepTop drops the families past the top, and counts the copies of the rest.
// Families of one length share no row, so choosing among the shortest is cheap.
func (s *familySearch) keepTop(ctx context.Context) (*lengthCount, error) {
	floor := s.lengths.floor
	s.found = slices.DeleteFunc(s.found, func(f familyRows) bool { return f.length < floor })
	if err := s.order(ctx, floor); err != nil {
		return nil, err
	}
	s.found = s.found[:min(len(s.found), s.lengths.top)]
	rows := quota{maxRows: s.lengths.maxRows}.from(floor, 1)
	for _, f := range s.found {
		rows.add(f.length, f.copies)
	}
	return rows, nil
}

func (s *familySearch) all(yield func(Family) bool) {
	var places []int
	for _, f := range s.found {
		places = s.places(places[:0], f)
		copies := make([]Copy, len(places))
		for i, place := range places {
			copies[i] = Copy{index.Place(s.genome.PlaceAt(place>>1, f.length)), (place^places[0])&1 != 0}
		}
		if !yield(Family{f.length, copies}) {
			return
		}
	}
}

// places lists a family's positions in the genome, in order, each above a bit
// that is set if only the other strand holds it.
func (s *familySearch) places(places []int, f familyRows) []int {
	for _, row := range s.walk.Rows[f.from:f.to] {
		place := s.walk.Text.Source(row.Pos, f.length) << 1
		if row.Class() >= maximal.Second {
			place |= 1
		}
		places = append(places, place)
	}
	slices.Sort(places)
	return slices.CompactFunc(places, func(a, b int) bool { return a>>1 == b>>1 })
}
