package repeats

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/tandem"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Run is a stretch that repeats a unit back to back, at least twice and for
// as long as it can. The last copy may be partial.
type Run struct {
	index.Place
	Period int // the length of the shortest such unit
}

// Unit returns the place of the run's first copy, in O(1) time.
func (r Run) Unit() index.Place {
	return index.Place{Record: r.Record, Start: r.Start, End: r.Start + r.Period}
}

// Copies returns the number of whole copies, in O(1) time.
func (r Run) Copies() int { return (r.End - r.Start) / max(r.Period, 1) }

// TandemOptions choose runs. The zero value asks for all of 20 letters or more.
type TandemOptions struct {
	MinLength int // 0: 20
	MinCopies int // whole ones; 0: 2
	MinPeriod int
	MaxPeriod int // 0: no limit

	// CopiesByPeriod, unless empty, holds the least whole copies for the periods
	// 1, 2, … and no longer period is wanted. The other fields must then be 0.
	CopiesByPeriod []int
}

// Microsatellites returns the options for simple sequence repeats as MISA
// defines them by default: 10 copies of one letter, 6 of two, 5 of three to six.
func Microsatellites() TandemOptions {
	return TandemOptions{CopiesByPeriod: []int{10, 6, 5, 5, 5, 5}}
}

// Tandem yields every perfect run in genome order, or an error as its last
// item. On a circle a run is cut to the record's length, and judged as cut; one
// that never ends starts at 0.
//
// It takes O(n log n) time, or O(n) for a fixed MaxPeriod, and sorts nothing.
// Beside the genome it holds the runs with periods of 128 and more.
func Tandem(ctx context.Context, g *index.Genome, opts TandemOptions) iter.Seq2[Run, error] {
	return genome.Ask(ctx, func(yield func(Run) bool) error {
		search, err := opts.search(inner(g).Text().Len())
		if err != nil {
			return err
		}
		search.Job = inner(g).Job()
		return search.InRecords(ctx, inner(g).Assembly(), func(place genome.Place, period int) bool {
			return yield(Run{index.Place(place), period})
		})
	}, inner(g))
}

// search checks the options, and restates them for a text of n positions.
func (o TandemOptions) search(n int) (tandem.Search, error) {
	byPeriod := len(o.CopiesByPeriod) > 0
	switch {
	case min(o.MinLength, o.MinCopies, o.MinPeriod, o.MaxPeriod) < 0:
		return tandem.Search{}, errors.New("a run's length, copies and period cannot be negative")
	case o.MinCopies == 1 || byPeriod && slices.Min(o.CopiesByPeriod) < 2:
		return tandem.Search{}, errors.New("a run has at least 2 copies")
	case o.MaxPeriod > 0 && o.MinPeriod > o.MaxPeriod:
		return tandem.Search{}, fmt.Errorf("the least period, %d, is above the greatest, %d", o.MinPeriod, o.MaxPeriod)
	case byPeriod && max(o.MinLength, o.MinCopies, o.MinPeriod, o.MaxPeriod) > 0:
		return tandem.Search{}, errors.New("copies by period replace the other limits on runs: give one or the other")
	}
	// More copies than fit in the text are as good as any, and cannot overflow.
	lengthOf := func(copies, period int) int { return min(copies, n/period+2) * period }
	search := tandem.Search{MinPeriod: max(o.MinPeriod, 1), MaxPeriod: cmp.Or(o.MaxPeriod, len(o.CopiesByPeriod), n)}
	search.MinLength = func(period int) int {
		if byPeriod {
			return lengthOf(o.CopiesByPeriod[period-1], period)
		}
		return max(cmp.Or(o.MinLength, 20), lengthOf(cmp.Or(o.MinCopies, 2), period))
	}
	return search, nil
}
