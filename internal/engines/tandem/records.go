package tandem

import (
	"context"

	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// InRecords searches a genome in place of s.Text. It gives yield each run's place
// and period in genome order, until that returns false. On a circle a run is cut
// to the record's length, and judged as cut.
func (s Search) InRecords(ctx context.Context, a *assembly.Assembly, yield func(place assembly.Place, period int) bool) error {
	text, origins, err := strands.TwoLaps(s.Job.Memory.Reserve(spareBytes), a)
	if err != nil {
		return err
	}
	if err := s.Job.Memory.Take(spareBytes, "finding runs"); err != nil {
		return err
	}
	s.Text, s.known = text, s.endlessRuns(a, origins)
	record := 0
	return s.each(ctx, defaultTuning, func(runs []Run) bool {
		for _, r := range runs {
			for record+1 < len(origins) && origins[record+1] <= r.Start {
				record++
			}
			start, size := r.Start-origins[record], a.Records[record].Length
			length := min(r.End-r.Start, size)
			if start < 0 || start >= size || length < s.MinLength(r.Period) {
				continue
			}
			if !yield(assembly.Place{Record: record, Start: start, End: start + length}, r.Period) {
				return false
			}
		}
		return true
	})
}

// spareBytes are left for the runs of the chunks that are being searched.
const spareBytes = 1 << 20

// endlessRuns returns the circles that are whole copies of a wanted unit. The
// search sees them start before the origin, where they are dropped.
func (s Search) endlessRuns(a *assembly.Assembly, origins []int) (runs []Run) {
	for i, r := range a.Records {
		if !r.Circular || a.Text.Reach(r.Offset, r.Length) < r.Length {
			continue
		}
		period := a.Text.Root(r.Offset, r.Length)
		if period < r.Length && s.MinPeriod <= period && period <= s.MaxPeriod {
			runs = append(runs, Run{Start: origins[i], End: origins[i] + r.Length, Period: period})
		}
	}
	return runs
}
