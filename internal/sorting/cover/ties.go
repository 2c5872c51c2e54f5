package cover

// This file orders suffixes that share a whole period, by the ranks of the sample.

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run/prefetch"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// byRanks is the Tiebreaker for suffixes that share a whole period. Each two of
// them meet in the sample at their own distance, so no one key orders them all:
// they are sorted by comparisons, of constant time.
type byRanks struct {
	*Sorter
	ctx context.Context
}

func (r byRanks) Prefetch(entries []uint64) {
	bytesPerLetter := r.cover.reciprocal >> 3 * 4 * uint64(len(r.cover.members))
	prefetch.Each(unsafe.Pointer(&r.ranks[0]), 0, 4*len(r.cover.members), entries, r.PosBits, bytesPerLetter)
}

func (r byRanks) Sort(entries []uint64, words *strsort.Words) {
	if !r.mergeRuns(entries, words) {
		r.quicksort(entries, 2*bits.Len(uint(len(entries))))
	}
	if r.opts.SkipLCP {
		return
	}
	above := r.cover.site(r.Pos(entries[0]))
	for i := 1; i < len(entries) && (i%taskRows != 0 || r.ctx.Err() == nil); i++ {
		p := r.Pos(entries[i])
		at := r.cover.site(p)
		entries[i], above = r.Entry(min(r.sampledLCP(above, at), r.longest), p), at
	}
}

// quicksort partitions without a branch, so that its loads of ranks overlap.
// After too many levels it leaves the rest to a sort with a better worst case.
func (r byRanks) quicksort(entries []uint64, levels int) {
	for ; len(entries) > 1; levels-- {
		if len(entries) >= taskRows && r.ctx.Err() != nil {
			return
		}
		if levels == 0 {
			slices.SortFunc(entries, r.compareRanks)
			return
		}
		last := len(entries) - 1
		if last > 8 {
			// Fixed places would fall in step with a periodic text.
			third, draw := uint64(last/3), entries[last]*kmer.Golden>>32
			at := int(draw * third >> 32)
			entries[last], entries[last-at] = entries[last-at], entries[last]
			r.medianLast(&entries[at], &entries[at+int(third)], &entries[last])
		}
		pivot, below := r.cover.site(r.Pos(entries[last])), 0
		for i, e := range entries[:last] {
			mine, its, _ := r.cover.meet(r.cover.site(r.Pos(e)), pivot)
			entries[i], entries[below] = entries[below], e
			below += int((r.ranks[mine] - r.ranks[its]) >> 31)
		}
		entries[below], entries[last] = entries[last], entries[below]
		r.quicksort(entries[:below], levels-1)
		entries = entries[below+1:]
	}
}

func (r byRanks) medianLast(a, b, c *uint64) {
	if r.compareRanks(*a, *b) > 0 {
		a, b = b, a
	}
	if r.compareRanks(*c, *a) < 0 {
		*a, *c = *c, *a
	} else if r.compareRanks(*b, *c) < 0 {
		*b, *c = *c, *b
	}
}

// compareRanks orders two entries whose suffixes share a period.
func (s *Sorter) compareRanks(a, b uint64) int {
	i, j, _ := s.cover.meet(s.cover.site(s.Pos(a)), s.cover.site(s.Pos(b)))
	return int(s.ranks[i]) - int(s.ranks[j])
}

// sampledLCP returns the LCP of two suffixes that share a period. A result of
// s.longest or more is only a lower bound.
func (s *Sorter) sampledLCP(a, b site) int {
	i, j, letters := s.cover.meet(a, b)
	x, y := int(s.ranks[i]), int(s.ranks[j])
	return letters + int(s.minima.Min(min(x, y)+1, max(x, y)+1))
}

// direct compares up to limit letters of two suffixes.
func (s *Sorter) direct(p, q, limit int) int { return packed.Match(s.text, p, s.text, q, limit) }

// LCP returns the LCP of any two different suffixes. Many goroutines may call it.
func (s *Sorter) LCP(p, q int) int {
	for done := 0; ; done += s.longest {
		shared := s.direct(p+done, q+done, s.period)
		if shared < s.period {
			return done + shared
		}
		if shared = s.sampledLCP(s.cover.site(p+done), s.cover.site(q+done)); shared < s.longest {
			return done + shared
		}
	}
}

// compare orders any two suffixes.
func (s *Sorter) compare(p, q int) int {
	shared := s.direct(p, q, s.period)
	if shared == s.period {
		return s.compareRanks(uint64(p), uint64(q))
	}
	next := func(p int) int {
		if s.text.Barrier(p) {
			return -1
		}
		return int(s.text.At(p))
	}
	return cmp.Or(next(p+shared)-next(q+shared), p-q)
}
