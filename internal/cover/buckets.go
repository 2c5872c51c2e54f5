package cover

import (
	"context"
	"math/bits"
	"sort"
	"unsafe"

	"github.com/suffixer/suffixer/internal/packed"
	"github.com/suffixer/suffixer/internal/parallel"
	"github.com/suffixer/suffixer/internal/strsort"
)

// buckets split a set of suffixes by their first bits, zeros standing for what
// lies past a barrier. One scan of the text counts them, and one more for each
// range of buckets gathers its entries. Threads scan a slice of the text each.
type buckets struct {
	shape
	text *packed.Text
	bits strsort.Bits
	set  picker
	// starts[slice<<bucketBits+bucket] is the row of the first suffix that a
	// slice gives to a bucket. One last element holds the number of rows.
	starts []int
}

// countBuckets sizes the buckets of a set of suffixes.
func countBuckets(ctx context.Context, text *packed.Text, s shape, set picker, threads int) (*buckets, error) {
	b := newBuckets(text, s, set, make([]int, s.slices<<s.bucketBits+1))
	err := parallel.For(ctx, threads, s.slices, func(_, slice int) error {
		counts := b.starts[slice<<s.bucketBits:][:s.buckets()]
		return b.scan(ctx, slice, everything, func(p int, masks []uint64) { b.count(counts, p, masks) },
			func(word, _ uint64) { counts[b.bucket(word)]++ })
	})
	row := 0
	for bucket := range s.buckets() {
		for at := bucket; at < len(b.starts)-1; at += s.buckets() {
			b.starts[at], row = row, row+b.starts[at]
		}
	}
	b.starts[len(b.starts)-1] = row
	return b, err
}

func newBuckets(text *packed.Text, s shape, set picker, starts []int) *buckets {
	letters, _, _ := text.Raw()
	return &buckets{shape: s, text: text, bits: strsort.BitsOf(letters), set: set, starts: starts}
}

func (b *buckets) rows() int { return b.starts[len(b.starts)-1] }

// start returns a bucket's first row; the last bucket is followed by all rows.
func (b *buckets) start(bucket int) int {
	if bucket == b.buckets() {
		return b.rows()
	}
	return b.starts[bucket]
}

// holding returns the bucket of a row, or the one past the last.
func (b *buckets) holding(row int) int {
	return sort.Search(b.buckets(), func(bucket int) bool { return b.start(bucket+1) > row })
}

func (b *buckets) largest() (rows int) {
	for bucket := range b.buckets() {
		rows = max(rows, b.start(bucket+1)-b.start(bucket))
	}
	return rows
}

// gather fills entries with the suffixes of buckets lo to hi, bucket by bucket.
func (b *buckets) gather(ctx context.Context, entries []uint64, lo, hi, threads int) error {
	sieve := b.sieve(lo, hi)
	cursors := make([][]int, threads)
	return parallel.For(ctx, threads, b.slices, func(worker, slice int) error {
		next := append(cursors[worker][:0], b.starts[slice<<b.bucketBits:][lo:hi]...)
		cursors[worker] = next
		for i := range next {
			next[i] -= b.start(lo)
		}
		to := &placing{b.bits, entries, next, lo, b.text.Shift(), b.bucketBits, ^(^uint64(0) >> b.keyBits), b.Key(0, 0, true, 0)}
		return b.scan(ctx, slice, sieve, func(p int, masks []uint64) { place(to, p, masks) },
			func(word, entry uint64) {
				if i := b.bucket(word) - lo; uint(i) < uint(len(next)) {
					entries[next[i]] = entry
					next[i]++
				}
			})
	})
}

// count adds the picked positions from p to their buckets' counts.
func (b *buckets) count(counts []int, p int, masks []uint64) {
	text, shift, drop := b.bits, b.text.Shift()&7, (64-b.bucketBits)&63
	base := unsafe.Pointer(unsafe.SliceData(counts))
	add := func(word uint64) { *(*int)(unsafe.Add(base, word>>drop*8))++ }
	for _, mask := range masks {
		if mask == ^uint64(0) && shift == packed.DNAShift {
			for at := 2 * p; at < 2*(p+chunk); at += 16 {
				w := text.At(at)
				add(w)
				add(w << 2)
				add(w << 4)
				add(w << 6)
				add(w << 8)
				add(w << 10)
				add(w << 12)
				add(w << 14)
			}
		} else {
			for ; mask != 0; mask &= mask - 1 {
				add(text.At((p + bits.TrailingZeros64(mask)) << shift))
			}
		}
		p += chunk
	}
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
