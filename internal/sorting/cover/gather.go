package cover

// This file collects the suffixes of a range of buckets, in one pass over the text.

import (
	"context"
	"math/bits"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
)

// gather fills entries with the suffixes of buckets lo to hi, bucket by bucket.
func (b *buckets) gather(ctx context.Context, entries []uint64, lo, hi, threads int) error {
	filter := b.filter(lo, hi)
	cursors := make([][]int, threads)
	return run.For(ctx, threads, b.slices, func(worker, slice int) error {
		next := append(cursors[worker][:0], b.starts[slice<<b.bucketBits:][lo:hi]...)
		cursors[worker] = next
		for i := range next {
			next[i] -= b.start(lo)
		}
		to := &placing{b.bits, entries, next, lo, b.text.Shift(), b.bucketBits, ^(^uint64(0) >> b.keyBits), b.Key(0, 0, true, 0)}
		return b.scan(ctx, slice, filter, func(p int, masks []uint64) { place(to, p, masks) },
			func(word, entry uint64) {
				if i := b.bucket(word) - lo; uint(i) < uint(len(next)) {
					entries[next[i]] = entry
					next[i]++
				}
			})
	})
}

// placing is how one thread moves suffixes to their buckets.
type placing struct {
	text              strsort.Bits
	entries           []uint64
	next              []int // for each bucket from lo, its next entry
	lo                int
	shift, bucketBits uint
	key, whole        uint64 // as masks on an entry
}

// place is replaced by its twin in assembly where the processor allows.
var place = placeGo

// placeGo moves the picked positions from p to their buckets, if they have a cursor.
func placeGo(to *placing, p int, masks []uint64) {
	text, entries, next, shift, bucketBits := to.text, to.entries, to.next, to.shift&7, to.bucketBits&63
	for _, mask := range masks {
		for ; mask != 0; mask &= mask - 1 {
			q := p + bits.TrailingZeros64(mask)
			word := text.At(q << shift)
			if i := int(word>>((64-bucketBits)&63)) - to.lo; uint(i) < uint(len(next)) {
				entries[next[i]] = word<<bucketBits&to.key | to.whole | uint64(q)
				next[i]++
			}
		}
		p += chunk
	}
}
