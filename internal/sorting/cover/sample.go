package cover

// This file sorts the sample by its first letters, and names it.

import (
	"context"
	"math"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
)

// unknownLCP marks the rows that were tied when they were named.
const unknownLCP = math.MaxUint32

// leaveTied is the Tiebreaker of the sample, which has no ranks yet.
type leaveTied struct{ strsort.Layout }

func (leaveTied) Prefetch([]uint64) {}

func (l leaveTied) Sort(entries []uint64, _ *strsort.Words) {
	for i, e := range entries {
		entries[i] = l.Entry(l.MaxSlot(), l.Pos(e))
	}
}

// nameSample sorts the sample by its first period+1 letters or more, and returns
// its rows. A sample's name, kept as its rank, is the first row of its tie. The
// extra letter means that a tied sample always has a sample one period later.
// Suffixes that reach a barrier never tie: their positions decide.
func (s *Sorter) nameSample(ctx context.Context) ([]uint64, error) {
	size := sampleSize(s.text.Len(), s.period)
	b, err := countBuckets(ctx, s.text, newShape(s.text, s.Layout, size, s.threads), s.cover.picker(), s.threads)
	if err != nil {
		return nil, err
	}
	s.buffer = run.Alloc[uint64](s.firstBuffer())
	s.ranks, s.lcps = run.Alloc[uint32](size), run.Alloc[uint32](b.rows())

	c := s.newBucketSorter(ctx, b, s.period+1, leaveTied{s.Layout})
	last := -1
	err = c.sort(ctx, s.buffer, 0, b.buckets(), s.name, func(r batch) error {
		if len(r.entries) == 0 {
			return nil
		}
		if last >= 0 {
			s.lcps[r.row] = uint32(c.shared(last, s.samplePosition(r.entries[0])))
		}
		last = s.samplePosition(r.entries[len(r.entries)-1])
		s.opts.Progress.Report("sorting the sample", r.row+len(r.entries), b.rows())
		return nil
	})
	return s.buffer[:b.rows()], err
}

// name names a batch, and turns its entries into rows of the sample.
func (s *Sorter) name(r batch) batch {
	lcps, name := s.lcps[r.row:], 0
	for i, e := range r.entries {
		number := s.cover.number(s.Pos(e))
		if lcp := s.Slot(e); lcp == s.MaxSlot() {
			r.entries[i], lcps[i] = uint64(number)|Tied, unknownLCP
		} else {
			r.entries[i], lcps[i], name = uint64(number), uint32(lcp), r.row+i
		}
		s.ranks[number] = uint32(name)
	}
	return r
}

func (s *Sorter) samplePosition(row uint64) int {
	return s.cover.position(int(row & NumberMask))
}
