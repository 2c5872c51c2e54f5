package report

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/suffixer/suffixer/internal/store/genome"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/pictures/dotplot"
	"github.com/suffixer/suffixer/repeats"
)

// Options say what a report is about.
type Options struct {
	Title     string
	MinLength int
	Forward   bool // only one strand is searched; always so in protein
	Commands  Commands
}

// Gather asks the library every question that the page answers. It sorts the
// whole genome once, and for pairs and families as little of it as it can.
func Gather(ctx context.Context, g *index.Genome, opts Options) (*Report, error) {
	r := &Report{Options: opts, Summary: g.Summary(), Protein: g.Alphabet() == alphabet.Protein}
	r.Forward = r.Forward || r.Protein
	for i := range g.NumRecords() {
		r.Records = append(r.Records, g.Record(i))
	}
	inner := (*genome.Genome)(g)
	return r, genome.Use(func() error {
		// The levels take a byte a base.
		if err := inner.Job().Memory.Take(int64(r.Length)+genome.LeastSearchMemory(inner), "the report"); err != nil {
			return err
		}
		// Families come first, since the levels end at the longest.
		for _, section := range []func(context.Context, *index.Genome) error{r.addFamilies, r.addLevels, r.addPairs, r.addUnits} {
			if err := section(ctx, g); err != nil {
				return err
			}
		}
		return nil
	}, inner)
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

func (r *Report) addPairs(ctx context.Context, g *index.Genome) error {
	if r.Length == 0 {
		return nil
	}
	opts := repeats.PairOptions{Top: mostDots + 1}
	if r.Forward {
		opts.Kinds = []repeats.Kind{repeats.Direct}
	}
	var pairs []repeats.Pair
	for _, opts.MinLength = range r.floors() {
		if slices.ContainsFunc(r.Levels, func(l Level) bool { return l.Length >= opts.MinLength && r.futile(opts.MinLength, l.Repeated) }) {
			continue
		}
		pairs = pairs[:0]
		for p, err := range repeats.MaximalPairs(ctx, g, opts) {
			if err != nil {
				return err
			}
			pairs = append(pairs, p)
		}
		if len(pairs) == opts.Top {
			break
		}
	}
	r.Pairs = cut(pairs, mostTableRows)

	side := dotplot.WholeSide(g, r.Title)
	drawn := cut(pairs, mostDots)
	r.Dots.More = drawn.More
	for _, p := range drawn.Rows {
		dotplot.Lines(side, side, dotplot.MatchOf(p), func(m dotplot.Line) {
			r.Dots.Rows = append(r.Dots.Rows, m)
		})
	}
	return nil
}

func (r *Report) addFamilies(ctx context.Context, g *index.Genome) (err error) {
	var families []Family
	complete := true
	for _, floor := range r.floors() {
		if slices.ContainsFunc(families, func(f Family) bool { return r.futile(floor, f.Covered) }) {
			continue
		}
		if families, complete, err = r.longestFamilies(ctx, g, floor, mostFamilies); err != nil {
			return err
		}
		if !complete {
			break
		}
	}
	if len(families) == 0 {
		if families, _, err = r.longestFamilies(ctx, g, 1, 1); len(families) > 0 {
			r.Longest = families[0].Length
		}
		return err
	}
	r.Longest = families[0].Length
	if !complete {
		r.Ranked = families[len(families)-1].Length
	}
	slices.SortStableFunc(families, func(a, b Family) int { return cmp.Compare(b.Covered, a.Covered) })
	r.Families = cut(families, mostTableRows)
	for i := range r.Families.Rows {
		f := &r.Families.Rows[i]
		start := f.First
		start.End = min(start.End, start.Start+familyLetters)
		f.Letters = string(g.AppendLetters(nil, start))
	}
	return nil
}

// longestFamilies returns up to most families, and whether no other reaches floor.
func (r *Report) longestFamilies(ctx context.Context, g *index.Genome, floor, most int) (families []Family, complete bool, err error) {
	// Long runs have as many families as letters, and as many copies in each. The
	// copies of any one length are no more than the genome's positions.
	opts := repeats.FamilyOptions{MinLength: floor, ForwardOnly: r.Forward, Top: most + 1, MaxRows: max(r.Length, 1<<20)}
	for f, err := range repeats.ExactFamilies(ctx, g, opts) {
		if many, ok := errors.AsType[*repeats.TooManyError](err); ok {
			families, _, err = r.longestFamilies(ctx, g, many.MinLength, most)
			return families, false, err
		}
		if err != nil || len(families) == most {
			return families, false, err
		}
		families = append(families, Family{
			Number: len(families) + 1, Length: f.Length, Copies: len(f.Copies), Covered: r.covered(f.Copies), First: f.Copies[0].Place,
		})
	}
	return families, true, nil
}

// covered counts the positions in copies, which are in genome order.
func (r *Report) covered(copies []repeats.Copy) (positions int) {
	var first, last index.Place // in the current record
	for i, c := range copies {
		if i == 0 || c.Record != first.Record {
			first, last = c.Place, index.Place{}
		}
		// Past the origin of a circle, a copy may run into the first.
		end := min(c.End, first.Start+r.Records[first.Record].Length)
		positions += max(end-max(c.Start, last.End), 0)
		last.End = max(last.End, end)
	}
	return positions
}
