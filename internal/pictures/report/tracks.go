package report

import (
	"cmp"
	"iter"
	"slices"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/pictures/scale"
)

const trackBins = 1000 // along the longest record, roughly at most

// A Track is the density of repeats along a record.
type Track struct {
	index.Record
	Repeated int
	Window   int   // positions in a bin; the last may have fewer
	Bins     []int // letters in repeats
}

// union returns what places cover, in genome order and split at the origins of circles.
func (r *Report) union(places []index.Place) (joined []index.Place) {
	split := make([]index.Place, 0, len(places))
	for _, p := range places {
		if length := r.Records[p.Record].Length; p.End > length {
			split, p.End = append(split, index.Place{Record: p.Record, End: p.End - length}), length
		}
		split = append(split, p)
	}
	slices.SortFunc(split, func(a, b index.Place) int { return cmp.Or(a.Record-b.Record, a.Start-b.Start) })
	joined = split[:0]
	for _, p := range split {
		if last := len(joined) - 1; last >= 0 && joined[last].Record == p.Record && p.Start <= joined[last].End {
			joined[last].End = max(joined[last].End, p.End)
		} else {
			joined = append(joined, p)
		}
	}
	return joined
}

func letters(places []index.Place) (n int) {
	for _, p := range places {
		n += p.End - p.Start
	}
	return n
}

// addTracks bins the mask along the longest records, all in one size of window.
func (r *Report) addTracks(mask iter.Seq[index.Place]) {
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
