package search

import (
	"context"
	"math/bits"
	"slices"
)

// Sort lists all hits if there is room, which spares Between its scans.
func (h *Hits) Sort() {
	if h.sorted || h.total > h.searcher.MaxListed {
		return
	}
	h.list = slices.Grow(h.list, h.total-len(h.list))
	for _, r := range h.ranges {
		for lo := r.lo; lo < r.hi; lo += filterSize {
			rows := h.searcher.pending.rows[:min(filterSize, r.hi-lo)]
			for i := range rows {
				rows[i] = lo + i
			}
			h.searcher.rows.Locate(rows)
			for _, pos := range rows {
				h.list = append(h.list, r.hit.movedTo(pos))
			}
		}
	}
	if h.sorted = true; len(h.list) > 1 {
		h.searcher.sorter.sort(h.list, h.searcher.text.Len())
	}
}

// A sorter orders the hits of one query, which differ in their position or strand.
type sorter struct{ scratch []Hit }

// sort is a radix sort if the hits are many, which is five times faster for a million.
func (s *sorter) sort(hits []Hit, textLen int) {
	const digitBits, few = 11, 1 << 10
	if len(hits) < few {
		slices.Sort(hits)
		return
	}
	s.scratch = slices.Grow(s.scratch[:0], len(hits))
	from, to := hits, s.scratch[:len(hits)]
	for shift := posShift - 1; shift < posShift+bits.Len(uint(textLen)); shift += digitBits {
		var next [1 << digitBits]int
		for _, hit := range from {
			next[hit>>(shift&63)%(1<<digitBits)]++
		}
		sum := 0
		for digit, count := range &next {
			next[digit], sum = sum, sum+count
		}
		for _, hit := range from {
			slot := &next[hit>>(shift&63)%(1<<digitBits)]
			to[*slot] = hit
			*slot++
		}
		from, to = to, from
	}
	copy(hits, from)
}

// Each visits the hits in order, shadowed ones too, until visit returns false.
func (h *Hits) Each(ctx context.Context, visit func(Hit) bool) error {
	h.Sort()
	return h.Between(ctx, 0, h.searcher.text.Len(), visit)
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
	if h.Local() {
		h.window = h.scanLocal(h.window[:0], h.from, h.to)
	} else {
		h.window = h.searcher.scan(h.window[:0], &h.scanner, h.query, h.from, h.to)
	}
	crossing := startingAt(h.crossing, h.from)
	if n := len(crossing) - len(startingAt(crossing, h.to)); n > 0 {
		h.window = append(h.window, crossing[:n]...)
		slices.Sort(h.window)
	}
	return h.window
}

func startingAt(hits []Hit, pos int) []Hit {
	i, _ := slices.BinarySearch(hits, newHit(min(pos, maxTextLen), 0, 0))
	return hits[i:]
}

// A Tally counts the hits of one strand in a window. The zero value is empty.
type Tally struct {
	Counts   [MaxMismatches + 1]int // by mismatches
	from, to int
	// If the hits are sorted, the window is the first few of the rest.
	rest   []Hit
	inside int
}

// Slide moves a tally's window to the starts from from to to-1. A short way
// forward costs only the hits that enter and leave.
func (h *Hits) Slide(ctx context.Context, t *Tally, reverse bool, from, to int) error {
	if from < t.from || from >= t.to || to < t.to {
		if *t = (Tally{from: from, to: from}); h.sorted {
			t.rest = startingAt(h.list, from)
		}
	}
	if !h.sorted {
		return h.slideByScan(ctx, t, reverse, from, to)
	}
	rest, inside := t.rest, t.inside
	for ; inside < len(rest) && rest[inside].Pos() < to; inside++ {
		if rest[inside].Reverse() == reverse {
			t.Counts[rest[inside].Mismatches()]++
		}
	}
	for ; inside > 0 && rest[0].Pos() < from; rest, inside = rest[1:], inside-1 {
		if rest[0].Reverse() == reverse {
			t.Counts[rest[0].Mismatches()]--
		}
	}
	t.from, t.to, t.rest, t.inside = from, to, rest, inside
	return nil
}

func (h *Hits) slideByScan(ctx context.Context, t *Tally, reverse bool, from, to int) error {
	if t.from < t.to && to-t.from <= scanChunk {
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
