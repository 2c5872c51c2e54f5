package cover

import (
	"context"
	"math/bits"
)

// A long run of one letter fills a single bucket, which the memory cap may not
// let the buffer hold. Each pass over the text then selects the smallest suffixes
// that are left, at least half a buffer of them. The buffer is as long as the
// sample, so the number of passes does not grow with the text.

// sortOversize gives the batches of one bucket to next, until it reaches row end.
func (s *Sorter) sortOversize(ctx context.Context, c *bucketSorter, bucket, end int, next func(batch) error) error {
	floor := -1
	for row := c.start(bucket); row < min(c.start(bucket+1), end); {
		entries, err := s.smallest(ctx, c, bucket, floor)
		if err != nil {
			return err
		}
		floor = s.Pos(entries[len(entries)-1])
		if err := next(batch{row: row, entries: entries}); err != nil {
			return err
		}
		row += len(entries)
	}
	return nil
}

// smallest returns, sorted, the first suffixes of a bucket that follow the one
// at floor, if that is not negative.
func (s *Sorter) smallest(ctx context.Context, c *bucketSorter, bucket, floor int) ([]uint64, error) {
	entries, ceiling := s.buffer[:0], -1
	sort := func() {
		for i, e := range entries {
			entries[i] = c.entry(s.Pos(e))
		}
		c.sorters[0].Sort(entries, int(c.bucketBits), c.keyBits)
	}
	offer := func(word, entry uint64) {
		p := s.Pos(entry)
		if c.bucket(word) != bucket || floor >= 0 && s.compare(p, floor) <= 0 || ceiling >= 0 && s.compare(p, ceiling) > 0 {
			return
		}
		if entries = append(entries, entry); len(entries) == len(s.buffer) {
			sort()
			entries = entries[:(len(entries)+1)/2]
			ceiling = s.Pos(entries[len(entries)-1])
		}
	}
	offerAll := func(p int, masks []uint64) {
		for i, mask := range masks {
			for ; mask != 0; mask &= mask - 1 {
				q := p + i*chunk + bits.TrailingZeros64(mask)
				offer(s.text.Word(q), uint64(q))
			}
		}
	}
	// Slices are visited in bit-reversed order. In text order every suffix of
	// a run would be the smallest so far, and the buffer would fill again and again.
	filter, width := c.filter(bucket, bucket+1), bits.Len(uint(c.slices))
	for i := range uint(1) << width {
		if slice := int(bits.Reverse(i) >> (bits.UintSize - width)); slice < c.slices {
			if err := c.scan(ctx, slice, filter, offerAll, offer); err != nil {
				return nil, err
			}
		}
	}
	sort()
	return entries, ctx.Err()
}
