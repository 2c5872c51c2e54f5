package dotplot

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/suffixer/suffixer/match"
	"github.com/suffixer/suffixer/repeats"
)

// A search finds the lines between two sides.
type search struct {
	Options
	x, y     *Side
	diagonal Line
	// Within a genome, enough of the longest matches will do, if it is not 0; and byHashing
	// finds them as if between two genomes.
	enough    int
	byHashing bool
}

// mostExact is about two exact matches for each pixel of the default size. Past it,
// low-complexity sequence and other repeats ink everything, and can take minutes
// to list. Tests lower it.
var mostExact = 5_000_000

var errTooMany = errors.New("too many exact matches")

// mayAlign reports whether alignments can stand in for exact matches. They cannot
// within a genome, where tandem arrays are part of the subject.
func (s *search) mayAlign() bool { return s.x.whole != s.y.whole && !s.x.protein() }

// run gives found the lines of every match, until it returns an error.
func (s *search) run(ctx context.Context, found func(Line) error) (err error) {
	add := func(l Line) {
		samePlace := s.diagonal.Width > 0 && !l.Inverted && l.X-l.Y == s.diagonal.X-s.diagonal.Y
		if err == nil && !samePlace {
			err = found(l)
		}
	}
	count, limited := 0, s.MinIdentity == 0 && s.mayAlign()
	for m, failure := range s.matches(ctx) {
		if count++; limited && count > mostExact {
			return errTooMany
		}
		if failure != nil {
			return failure
		}
		if Lines(s.x, s.y, m, add); err != nil {
			break
		}
	}
	return err
}

func (s *search) matches(ctx context.Context) iter.Seq2[Match, error] {
	var kinds []repeats.Kind
	if s.ForwardOnly {
		kinds = []repeats.Kind{repeats.Direct}
	}
	switch {
	case s.MinIdentity != 0 && s.x == s.y:
		opts := repeats.DuplicationOptions{MinIdentity: s.MinIdentity, MinLength: s.MinLength, Kinds: kinds}
		return converted(repeats.Duplications(ctx, s.x.shown, opts), func(d repeats.Duplication) (Match, bool) {
			m := MatchOf(d.Pair)
			m.Identity, m.Cigar = d.Identity(), d.Cigar
			return m, true
		})
	case s.MinIdentity != 0:
		opts := match.CompareOptions{MinIdentity: s.MinIdentity, MinLength: s.MinLength, ForwardOnly: s.ForwardOnly}
		if !s.bestOnly() {
			opts.Keep = match.KeepAll
		}
		return converted(match.Compare(ctx, s.x.shown, s.y.shown, opts), func(a match.GappedAlignment) (Match, bool) {
			return Match{a.Reference, a.Query, a.Inverted, a.Length, a.Identity(), a.Cigar}, true
		})
	case s.x == s.y && !s.byHashing:
		// This search counts first, so a satellite's millions of pairs are never listed in vain.
		opts := repeats.PairOptions{MinLength: s.MinLength, Kinds: kinds, Top: s.enough}
		return converted(repeats.MaximalPairs(ctx, s.x.shown, opts), func(p repeats.Pair) (Match, bool) { return MatchOf(p), true })
	}
	opts := match.MEMOptions{MinLength: s.MinLength, ForwardOnly: s.ForwardOnly}
	return converted(match.MEMs(ctx, s.x.shown, s.y.shown, opts), func(m match.MEM) (Match, bool) {
		// A genome's matches with itself are its maximal pairs, each twice.
		mirror := s.x == s.y && cmp.Or(m.Reference.Record-m.Query.Record, m.Reference.Start-m.Query.Start) > 0
		return Match{X: m.Reference, Y: m.Query, Inverted: m.Inverted, Length: m.Length}, !mirror
	})
}

// bestOnly reports whether each stretch of the query shows its best alignment
// alone. Within one genome, that would be with the stretch itself.
func (s *search) bestOnly() bool { return s.MinIdentity != 0 && s.x.whole != s.y.whole }

// converted yields the results that convert keeps, and any error.
func converted[T any](results iter.Seq2[T, error], convert func(T) (m Match, keep bool)) iter.Seq2[Match, error] {
	return func(yield func(Match, error) bool) {
		for result, err := range results {
			if err != nil {
				yield(Match{}, err)
				return
			}
			if m, keep := convert(result); keep && !yield(m, nil) {
				return
			}
		}
	}
}
