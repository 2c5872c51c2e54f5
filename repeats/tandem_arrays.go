package repeats

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/engines/tandemarrays"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A TandemArray is a stretch of DNA that aligns, with substitutions and indels,
// to a unit repeated back to back.
type TandemArray struct {
	index.Place
	// Unit is the consensus of the copies, in upper case, turned to start where the
	// array does.
	Unit string
	// The columns of the array's alignment to Unit repeated, by kind.
	Matches, Mismatches, Gaps int
}

// Period returns the length of the unit.
func (a TandemArray) Period() int { return len(a.Unit) }

// Copies returns the array's length over its period, rounded down. It is at least
// 2, since a second copy that lacks only its last few letters counts as whole.
func (a TandemArray) Copies() int { return max((a.End-a.Start)/max(a.Period(), 1), 2) }

// Identity returns the percentage of the alignment's columns that are matches.
func (a TandemArray) Identity() float64 {
	return pairwise.Identity(a.Matches, a.Matches+a.Mismatches+a.Gaps)
}

// TandemArrayOptions choose arrays. The zero value finds about what Tandem
// Repeats Finder does with its usual parameters.
type TandemArrayOptions struct {
	MinIdentity float64 // a percentage from 50 to 100; 0: 70
	MinLength   int     // 0: 25
	MinCopies   int     // 0: 2
	MinPeriod   int     // 0: 1
	MaxPeriod   int     // at most 100,000; 0: 2,000
}

// TandemArrays yields the imperfect tandem arrays of a genome of DNA in genome
// order, each once, or an error as its last item. Arrays that chance could make,
// at the genome's share of G and C, are left out. They are found from exact seeds,
// so a short and weak one can be missed. Circles are treated as by Tandem.
//
// It takes O(n) time, however long the arrays are, and sorts nothing. Beside the
// genome it holds a few megabytes for each thread, and the arrays of one record.
func TandemArrays(ctx context.Context, g *index.Genome, opts TandemArrayOptions) iter.Seq2[TandemArray, error] {
	return genome.Ask(ctx, func(yield func(TandemArray) bool) error {
		if err := opts.check(); err != nil {
			return err
		}
		if inner(g).Alphabet() != alphabet.DNA {
			return errors.New("TandemArrayOptions.MinIdentity is for DNA, and this genome is protein")
		}
		search := tandemarrays.Options{MinIdentity: opts.MinIdentity, MinLength: opts.MinLength, MaxPeriod: opts.MaxPeriod}
		return tandemarrays.Each(ctx, inner(g).Job(), inner(g).Assembly(), search, func(found tandemarrays.Array) bool {
			a := TandemArray{index.Place(found.Place), found.Unit, found.Matches, found.Mismatches, found.Gaps}
			return a.Copies() < opts.MinCopies || a.Period() < opts.MinPeriod || yield(a)
		})
	}, inner(g))
}

func (o TandemArrayOptions) check() error {
	switch maxPeriod := cmp.Or(o.MaxPeriod, tandemarrays.DefaultMaxPeriod); {
	case min(o.MinLength, o.MinCopies, o.MinPeriod, o.MaxPeriod) < 0:
		return errors.New("an array's length, copies and period cannot be negative")
	case o.MinCopies == 1:
		return errors.New("an array has at least 2 copies")
	case maxPeriod > tandemarrays.LongestPeriod:
		return fmt.Errorf("TandemArrayOptions.MaxPeriod is at most %d for imperfect arrays", tandemarrays.LongestPeriod)
	case o.MinPeriod > maxPeriod:
		return fmt.Errorf("TandemArrayOptions.MinPeriod=%d is above TandemArrayOptions.MaxPeriod=%d", o.MinPeriod, maxPeriod)
	case o.MinIdentity != 0:
		return pairwise.CheckIdentity("TandemArrayOptions", o.MinIdentity)
	}
	return nil
}
