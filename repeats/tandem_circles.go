package repeats

import (
	"github.com/suffixer/suffixer/internal/engines/tandem"
	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// lapCircles returns a text in which each circle is its last letter and then two
// laps, so that a run that starts in the first lap has its true start and room
// for a full turn. origins says where each record's position 0 is.
func lapCircles(g *genome.Genome) (text *packed.Text, origins []int, err error) {
	text, records := g.Text(), g.Records()
	origins = make([]int, len(records))
	added := 0
	for i, r := range records {
		origins[i] = r.Offset + added
		if r.Circular && r.Length > 0 {
			origins[i]++
			added += r.Length + 1
		}
	}
	if added == 0 {
		return text, origins, nil
	}
	letters, stops, near := packed.Sizes(text.Len()+added, text.Shift())
	if err := memory.Require(g.Options().Memory, int64(letters+stops+near), "unrolling the circles"); err != nil {
		return nil, nil, err
	}
	laps := packed.NewBuilder(text.Shift(), text.Len()+added)
	for _, r := range records {
		end := r.Offset + r.Length
		if r.Circular && r.Length > 0 {
			laps.AppendText(text, end-1, end, packed.Forward)
			laps.AppendText(text, r.Offset, end, packed.Forward)
		}
		laps.AppendText(text, r.Offset, end+1, packed.Forward)
	}
	return laps.Text(), origins, nil
}

// endlessRuns returns the circles that are whole copies of a wanted unit. The
// search sees them start before the origin, where they are dropped.
func endlessRuns(g *genome.Genome, search tandem.Search, origins []int) []tandem.Run {
	var runs []tandem.Run
	for i, r := range g.Records() {
		if !r.Circular || g.Text().Reach(r.Offset, r.Length) < r.Length {
			continue
		}
		period := tandem.Root(g.Text(), r.Offset, r.Length)
		if period < r.Length && search.MinPeriod <= period && period <= search.MaxPeriod {
			runs = append(runs, tandem.Run{Start: origins[i], End: origins[i] + r.Length, Period: period})
		}
	}
	return runs
}
