package cover

import (
	"context"
	"math/bits"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
)

// A Subset is some of a text's suffixes, counted and ready to sort.
type Subset struct {
	sorter  *Sorter
	buckets *buckets
	lo, hi  int // the buckets that Sort goes through
}

// Subset picks the suffixes whose bits are set in marks, the lowest bit first.
// It returns a *run.MemoryError unless its largest bucket fits in memory
// with perRow more bytes for each of its rows.
func (s *Sorter) Subset(ctx context.Context, marks []uint64, size, perRow int) (Subset, error) {
	b, err := countBuckets(ctx, s.text, newShape(s.text, s.Layout, size, s.threads), marked(marks), s.threads)
	if err != nil {
		return Subset{}, err
	}
	return s.subsetOf(b, perRow)
}

func marked(marks []uint64) picker {
	return func(masks []uint64, p int) { copy(masks, marks[p/chunk:]) }
}

func (s *Sorter) subsetOf(b *buckets, perRow int) (Subset, error) {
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
	return Subset{s, b, 0, b.buckets()}, nil
}

// Layout returns that of the entries.
func (u Subset) Layout() strsort.Layout { return u.sorter.Layout }

// Buckets returns the subset of buckets lo to hi-1.
func (u Subset) Buckets(lo, hi int) Subset { return Subset{u.sorter, u.buckets, lo, hi} }

// WeightedStarts returns, for each bucket and for the end, the sum of the weights
// of the suffixes before it.
func (u Subset) WeightedStarts(ctx context.Context, weight func(p int) int) ([]int, error) {
	b := u.buckets
	starts := make([]int, b.buckets()+1)
	add := func(word uint64, p int) { starts[b.bucket(word)+1] += weight(p) }
	for slice := range b.slices {
		err := b.scan(ctx, slice, nil, func(p int, masks []uint64) {
			for i, mask := range masks {
				for ; mask != 0; mask &= mask - 1 {
					q := p + i*chunk + bits.TrailingZeros64(mask)
					add(b.text.Word(q), q)
				}
			}
		}, func(word, entry uint64) { add(word, b.Pos(entry)) })
		if err != nil {
			return nil, err
		}
	}
	for bucket := range b.buckets() {
		starts[bucket+1] += starts[bucket]
	}
	return starts, nil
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
	for lo := b.holding(b.start(u.lo)); lo < u.hi; {
		hi := min(b.holding(b.start(lo)+len(s.buffer)), u.hi)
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
