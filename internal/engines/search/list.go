package search

import (
	"context"
	"slices"
)

// Sort lists all hits if there is room, which spares Between its scans.
func (h *Hits) Sort() {
	if h.sorted || h.total > h.index.MaxListed {
		return
	}
	for _, r := range h.ranges {
		for row := r.lo; row < r.hi; row++ {
			h.list = append(h.list, r.hit.movedTo(h.index.arrays.Pos(row)))
		}
	}
	if h.sorted = true; len(h.list) > 1 {
		slices.Sort(h.list)
	}
}

// Each visits the hits in order, shadowed ones too, until visit returns false.
func (h *Hits) Each(ctx context.Context, visit func(Hit) bool) error {
	h.Sort()
	return h.Between(ctx, 0, h.index.text.Len(), visit)
}

// Between is Each for the hits that start from from to to-1.
func (h *Hits) Between(ctx context.Context, from, to int, visit func(Hit) bool) error {
	for from < to {
		end, hits := to, h.list
		if !h.sorted {
			if err := ctx.Err(); err != nil {
				return err
			}
			end = min(to, from+scanChunk)
			hits = h.cover(from, end)
		}
		for _, hit := range startingAt(hits, from) {
			if hit.Pos() >= end {
				break
			}
			if !visit(hit) {
				return nil
			}
		}
		from = end
	}
	return nil
}

// cover returns hits that include all from from to to-1. It scans some more on
// both sides, since calls tend to come close together.
func (h *Hits) cover(from, to int) []Hit {
	if h.from <= from && to <= h.to {
		return h.window
	}
	margin := min(to-from, scanChunk/16)
	h.from, h.to = max(from-margin, 0), to+margin
	h.window = h.index.scan(h.window[:0], &h.scanner, h.query, h.from, h.to)
	crossing := startingAt(h.crossing, h.from)
	if n := len(crossing) - len(startingAt(crossing, h.to)); n > 0 {
		h.window = append(h.window, crossing[:n]...)
		slices.Sort(h.window)
	}
	return h.window
}

func startingAt(hits []Hit, pos int) []Hit {
	i, _ := slices.BinarySearch(hits, Hit(pos)<<posShift)
	return hits[i:]
}

// A Tally counts the hits of one strand in a window. The zero value is empty.
type Tally struct {
	Counts   [MaxMismatches + 1]int // by mismatches
	from, to int
}

// Slide moves a tally's window to the starts from from to to-1. A short way
// forward costs only the hits that enter and leave.
func (h *Hits) Slide(ctx context.Context, t *Tally, reverse bool, from, to int) error {
	if from < t.from || from >= t.to || to < t.to {
		*t = Tally{from: from, to: from}
	} else if !h.sorted && to-t.from <= scanChunk {
		h.cover(t.from, to) // or its two ends would each be scanned anew
	}
	change := -1
	count := func(hit Hit) bool {
		if hit.Reverse() == reverse {
			t.Counts[hit.Mismatches()] += change
		}
		return true
	}
	if err := h.Between(ctx, t.from, from, count); err != nil {
		return err
	}
	change = 1
	err := h.Between(ctx, t.to, to, count)
	t.from, t.to = from, to
	return err
}
