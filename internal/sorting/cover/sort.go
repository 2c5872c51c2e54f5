package cover

// This file sorts gathered buckets on several threads, and passes them on in order.

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
)

// taskRows is the fewest rows worth handing to a thread.
const taskRows = 1 << 14

// A batch is neighbouring rows, sorted, with their LCPs in their slots. The first
// one's LCP is not known, and is 0.
type batch struct {
	row     int
	task    int // its number in this range of buckets
	entries []uint64
}

// A bucketSorter sorts the buckets of one set, on several threads.
type bucketSorter struct {
	*buckets
	sorters []*strsort.Suffixes
	// shared gives the LCP of two suffixes from different buckets.
	shared func(p, q int) int
	// lead is how many batches may be sorted but not yet passed on.
	lead int
}

// newBucketSorter returns threads that compare depth letters, and then turn to deep.
func (s *Sorter) newBucketSorter(ctx context.Context, b *buckets, depth int, deep strsort.Tiebreaker) *bucketSorter {
	c := &bucketSorter{buckets: b, lead: b.buckets(), shared: func(p, q int) int { return s.direct(p, q, chunk) }}
	for range min(s.threads, b.rows()/taskRows+1) {
		c.sorters = append(c.sorters, strsort.NewSuffixes(ctx, s.text, s.Layout, depth, deep))
	}
	return c
}

// sort gathers buckets lo to hi in buffer and sorts them, a few at a time. Each
// batch goes to done on the thread that sorted it, while it is in cache, and what
// that returns goes to next, in order and one at a time.
func (c *bucketSorter) sort(ctx context.Context, buffer []uint64, lo, hi int, done func(batch) batch, next func(batch) error) error {
	if err := c.gather(ctx, buffer, lo, hi, len(c.sorters)); err != nil {
		return err
	}
	edges := []int{lo}
	for bucket := lo + 1; bucket <= hi; bucket++ {
		if bucket == hi || c.start(bucket)-c.start(edges[len(edges)-1]) >= taskRows {
			edges = append(edges, bucket)
		}
	}
	batches := make([]batch, len(edges)-1)
	return run.Ordered(ctx, len(c.sorters), len(batches), c.lead, func(worker, task int) error {
		first, last := edges[task], edges[task+1]
		r := batch{c.start(first), task, buffer[c.start(first)-c.start(lo) : c.start(last)-c.start(lo)]}
		for bucket := first; bucket < last; bucket++ {
			from, to := c.start(bucket)-r.row, c.start(bucket+1)-r.row
			if from == to {
				continue
			}
			c.sorters[worker].Sort(r.entries[from:to], int(c.bucketBits), c.keyBits)
			if from > 0 {
				p := c.Pos(r.entries[from])
				r.entries[from] = c.Entry(c.shared(c.Pos(r.entries[from-1]), p), p)
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		batches[task] = done(r)
		return nil
	}, func(task int) error { return next(batches[task]) })
}
