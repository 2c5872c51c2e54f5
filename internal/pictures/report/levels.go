package report

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/copies"
	"github.com/suffixer/suffixer/internal/pictures/scale"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// addLevels finds the masks of all lengths in one sort.
func (r *Report) addLevels(ctx context.Context, g *index.Genome) error {
	if r.Length == 0 {
		return nil
	}
	lengths := scale.LengthsBetween(r.MinLength, max(r.Longest, r.MinLength))
	levels, err := copies.NewLevels(ctx, (*genome.Genome)(g).Job(), (*genome.Genome)(g), r.Forward, lengths)
	if err != nil {
		return err
	}
	repeated, mask := levels.Repeated(), levels.Mask(0)
	// Levels may stop after one turn of a circle, where a mask goes round again.
	for i, length := range lengths {
		if !slices.ContainsFunc(r.Records, func(c index.Record) bool { return c.Circular && c.Length > 0 && c.Length < length }) {
			continue
		}
		places, err := copies.Question{Genome: (*genome.Genome)(g), K: length, ForwardOnly: r.Forward}.Mask(ctx, (*genome.Genome)(g).Job(), 2)
		if err != nil {
			return err
		}
		repeated[i] = 0
		for p := range places {
			repeated[i] += p.End - p.Start
		}
		if i == 0 {
			mask = places
		}
	}
	if r.Repeated = repeated[0]; r.Repeated == 0 {
		return nil
	}
	for i, length := range lengths {
		r.Levels = append(r.Levels, Level{length, repeated[i]})
	}
	r.addTracks(mask)
	return nil
}

// addTracks bins the mask along the longest records, all in one size of window.
func (r *Report) addTracks(mask iter.Seq[genome.Place]) {
	var shown []int
	for i, record := range r.Records {
		if record.Length > 0 {
			shown = append(shown, i)
		}
	}
	slices.SortStableFunc(shown, func(a, b int) int { return cmp.Compare(r.Records[b].Length, r.Records[a].Length) })
	window := scale.Round(r.Records[shown[0]].Length / trackBins)
	longest := cut(shown, mostTracks)
	slices.Sort(longest.Rows)

	r.Tracks = Cut[Track]{make([]Track, len(longest.Rows)), longest.More}
	for i, record := range longest.Rows {
		bins := make([]int, (r.Records[record].Length+window-1)/window)
		r.Tracks.Rows[i] = Track{Record: r.Records[record], Window: window, Bins: bins}
	}
	for place := range mask {
		if i, ok := slices.BinarySearch(longest.Rows, place.Record); ok {
			r.Tracks.Rows[i].add(place.Start, place.End)
		}
	}
}

func (t *Track) add(start, end int) {
	t.Repeated += end - start
	for bin := start / t.Window; bin*t.Window < end; bin++ {
		t.Bins[bin] += min(end, (bin+1)*t.Window) - max(start, bin*t.Window)
	}
}
