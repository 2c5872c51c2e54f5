package cover

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
)

// A Subset is some of a text's suffixes, counted and ready to sort.
type Subset struct {
	sorter  *Sorter
	buckets *buckets
}

// Subset picks the suffixes whose bits are set in marks, the lowest bit first.
// It returns a *run.MemoryError unless its largest bucket fits in memory
// with perRow more bytes for each of its rows.
func (s *Sorter) Subset(ctx context.Context, marks []uint64, size, perRow int) (Subset, error) {
	pick := func(masks []uint64, p int) { copy(masks, marks[p/chunk:]) }
	b, err := countBuckets(ctx, s.text, newShape(s.text, s.Layout, size, s.threads), pick, s.threads)
	if err != nil {
		return Subset{}, err
	}
	s.growBuffer(b, b.rows())
	largest := b.largest()
	need := int64(perRow * largest)
	if largest > len(s.buffer) {
		s.buffer = nil
		need += 8 * int64(largest)
	}
	if err := s.opts.Memory.Take(need, "sorting"); err != nil {
		return Subset{}, err
	}
	if s.buffer == nil {
		s.buffer = run.Alloc[uint64](largest)
	}
	return Subset{s, b}, nil
}

// Sort gives the rows to prepare in batches, as entries in the Sorter's Layout, on
// the thread that sorted them. Then finish gets each batch, in order and one at a
// time. Batches that are under way together have different numbers, below lead. No
// batch is empty, its first LCP is 0, and two suffixes that are equal, or share
// 18 bits, are in one batch.
func (u Subset) Sort(ctx context.Context, lead int, prepare func(number int, entries []uint64), finish func(number int, entries []uint64) error) error {
	s, b := u.sorter, u.buckets
	c := s.newBucketSorter(ctx, b, s.period, byRanks{s, ctx})
	c.lead = lead
	for lo := b.holding(0); lo < b.buckets(); {
		hi := b.holding(b.start(lo) + len(s.buffer))
		err := c.sort(ctx, s.buffer, lo, hi, func(r batch) batch {
			if len(r.entries) > 0 {
				prepare(r.task%lead, r.entries)
			}
			return r
		}, func(r batch) error {
			if len(r.entries) == 0 {
				return nil
			}
			return finish(r.task%lead, r.entries)
		})
		if err != nil {
			return err
		}
		lo = hi
	}
	return ctx.Err()
}
