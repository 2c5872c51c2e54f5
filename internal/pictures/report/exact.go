package report

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/pictures/dotplot"
	"github.com/suffixer/suffixer/repeats"
)

// mostFamilies is how many of the longest exact families are ranked by what they cover.
const mostFamilies = 20_000

// Exact sums up the repeats that are alike letter for letter.
type Exact struct {
	Level                            // of MinLength
	Longest, LongestByChance int     // even if that is below MinLength
	Levels                   []Level // from MinLength to Longest

	Dots  Cut[dotplot.Line] // longest first, on an axis of all records
	Pairs Cut[repeats.Pair]

	Families Cut[ExactFamily] // in protein only
	Ranked   int              // the length down to which families were ranked, or 0 if all were
}

// An ExactFamily sums up the rows of one number from the families verb.
type ExactFamily struct {
	Number, Length, Copies int
	Covered                int // positions in one copy or more
	First                  index.Place
	Letters                string // the first few, and one more
}

// floors returns the lengths from which to look for the longest results, until
// they are enough. The higher the floor, the less of a genome is sorted.
func (r *Report) floors() []int {
	const large = 2_000_000
	floors := slices.DeleteFunc([]int{200, 100, 50}, func(n int) bool { return n <= r.MinLength || r.Length < large })
	return append(floors, r.MinLength)
}

// futile reports whether a floor can be skipped: with so many letters in repeats
// that long, it would cost as much as the last.
func (r *Report) futile(floor, repeated int) bool {
	return floor > r.MinLength && repeated > r.Length/2
}

func (r *Report) addPairs(ctx context.Context, g *index.Genome) (err error) {
	opts := repeats.PairOptions{Top: mostDots + 1, Kinds: r.kinds()}
	var pairs []repeats.Pair
	for _, opts.MinLength = range r.floors() {
		if slices.ContainsFunc(r.Exact.Levels, func(l Level) bool { return l.Length >= opts.MinLength && r.futile(opts.MinLength, l.Repeated) }) {
			continue
		}
		if pairs, err = collect(repeats.MaximalPairs(ctx, g, opts)); err != nil {
			return err
		}
		if len(pairs) == opts.Top {
			break
		}
	}
	r.Exact.Pairs = cut(pairs, mostTableRows)

	side := dotplot.WholeSide(g, r.Title)
	drawn := cut(pairs, mostDots)
	r.Exact.Dots.More = drawn.More
	for _, p := range drawn.Rows {
		dotplot.Lines(side, side, dotplot.MatchOf(p), func(m dotplot.Line) {
			r.Exact.Dots.Rows = append(r.Exact.Dots.Rows, m)
		})
	}
	return nil
}

// addExactFamilies finds the longest repeat. It ranks the families only in protein,
// since those of DNA are fragments of the ones with a consensus.
func (r *Report) addExactFamilies(ctx context.Context, g *index.Genome) (err error) {
	r.Exact.LongestByChance = r.chance.longest()
	most := 1
	if r.Protein {
		most = mostFamilies
	}
	var families []ExactFamily
	complete := true
	for _, floor := range r.floors() {
		if slices.ContainsFunc(families, func(f ExactFamily) bool { return r.futile(floor, f.Covered) }) {
			continue
		}
		if families, complete, err = r.longestFamilies(ctx, g, floor, most); err != nil {
			return err
		}
		if !complete || len(families) == most {
			break
		}
	}
	if len(families) == 0 {
		if families, _, err = r.longestFamilies(ctx, g, 1, 1); len(families) > 0 {
			r.Exact.Longest = families[0].Length
		}
		return err
	}
	r.Exact.Longest = families[0].Length
	if !r.Protein {
		return nil
	}
	if !complete {
		r.Exact.Ranked = families[len(families)-1].Length
	}
	slices.SortStableFunc(families, func(a, b ExactFamily) int { return cmp.Compare(b.Covered, a.Covered) })
	r.Exact.Families = cut(families, mostTableRows)
	for i := range r.Exact.Families.Rows {
		f := &r.Exact.Families.Rows[i]
		start := f.First
		start.End = min(start.End, start.Start+shownLetters+1)
		f.Letters = string(g.AppendLetters(nil, start))
	}
	return nil
}

// longestFamilies returns up to most families, and whether no other reaches floor.
func (r *Report) longestFamilies(ctx context.Context, g *index.Genome, floor, most int) (families []ExactFamily, complete bool, err error) {
	// Long runs have as many families as letters, and as many copies in each. The
	// copies of any one length are no more than the genome's positions.
	opts := repeats.FamilyOptions{MinLength: floor, ForwardOnly: r.ForwardOnly, Top: most + 1, MaxRows: max(r.Length, 1<<20)}
	for f, err := range repeats.ExactFamilies(ctx, g, opts) {
		if many, ok := errors.AsType[*repeats.TooManyError](err); ok {
			families, _, err = r.longestFamilies(ctx, g, many.MinLength, most)
			return families, false, err
		}
		if err != nil || len(families) == most {
			return families, false, err
		}
		places := make([]index.Place, len(f.Copies))
		for i, c := range f.Copies {
			places[i] = c.Place
		}
		families = append(families, ExactFamily{
			Number: len(families) + 1, Length: f.Length, Copies: len(f.Copies), Covered: letters(r.union(places)), First: places[0],
		})
	}
	return families, true, nil
}
