package compare

import (
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/text/assembly"
)

// A coverage has a bit for each position of a genome.
type coverage struct {
	genome *assembly.Assembly
	words  []uint64
}

type span struct{ start, end int }

func newCoverage(a *assembly.Assembly) coverage {
	return coverage{a, make([]uint64, a.Text.Len()/64+1)}
}

func (c coverage) clear() { clear(c.words) }

func (c coverage) add(p assembly.Place) {
	record := &c.genome.Records[p.Record]
	for from, to := range record.Unwrap(p.Start, p.End) {
		for at, end := record.Offset+from, record.Offset+to; at < end; at = at | 63 + 1 {
			c.words[at/64] |= ^uint64(0) >> (64 - min(end-at, 64)) << (at % 64)
		}
	}
}

func (c coverage) count() (n int) {
	for _, word := range c.words {
		n += bits.OnesCount64(word)
	}
	return n
}

// next returns the first position from at on whose bit is not that of skip, or end.
func (c coverage) next(at, end int, skip uint64) int {
	for ; at < end; at = at | 63 + 1 {
		if word := (c.words[at/64] ^ skip) >> (at % 64); word != 0 {
			return min(at+bits.TrailingZeros64(word), end)
		}
	}
	return end
}

// appendFree appends the uncovered spans of a place, counted from its start, to
// an empty slice.
func (c coverage) appendFree(dst []span, p assembly.Place) []span {
	record, done := &c.genome.Records[p.Record], 0
	for from, to := range record.Unwrap(p.Start, p.End) {
		zero, end := record.Offset+from-done, record.Offset+to
		for at := c.next(record.Offset+from, end, ^uint64(0)); at < end; at = c.next(at, end, ^uint64(0)) {
			start := at - zero
			if last := len(dst) - 1; last >= 0 && dst[last].end == start {
				dst, start = dst[:last], dst[last].start
			}
			at = c.next(at, end, 0)
			dst = append(dst, span{start, at - zero})
		}
		done += to - from
	}
	return dst
}

// mirror turns spans of a place of this length into those of its other strand.
func mirror(spans []span, length int) {
	slices.Reverse(spans)
	for i, s := range spans {
		spans[i] = span{length - s.end, length - s.start}
	}
}

func (c *Comparison) coverAll() {
	c.inRef.clear()
	c.inQuery.clear()
	for i := range c.all {
		c.cover(&c.all[i])
	}
}

// Unaligned yields, in genome order, the stretches of the least length or more
// that no alignment covers, until yield returns false.
func (c *Comparison) Unaligned(inQuery bool, yield func(assembly.Place) bool) {
	c.coverAll()
	covered := c.inRef
	if inQuery {
		covered = c.inQuery
	}
	var free []span
	for i, record := range covered.genome.Records {
		free = covered.appendFree(free[:0], assembly.Place{Record: i, End: record.Length})
		if last := len(free) - 1; record.Circular && last > 0 && free[0].start == 0 && free[last].end == record.Length {
			free[last].end += free[0].end
			free = free[1:]
		}
		for _, s := range free {
			if s.end-s.start >= c.criteria.Limits.MinColumns && !yield(assembly.Place{Record: i, Start: s.start, End: s.end}) {
				return
			}
		}
	}
}
