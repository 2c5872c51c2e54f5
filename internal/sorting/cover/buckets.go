package cover

// This file counts a set of suffixes by their first letters.

import (
	"context"
	"math/bits"
	"sort"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A shape says how the suffixes of a set are split and packed.
type shape struct {
	strsort.Layout
	bucketBits uint // a suffix's first bits choose its bucket
	keyBits    uint // the next ones travel in its entry
	slices     int  // of the text, for threads to scan
}

// newShape aims at buckets of some thousand entries, which sort in cache.
func newShape(text *packed.Text, layout strsort.Layout, suffixes, threads int) shape {
	// Past 2^13 buckets a gather outgrows the cache too, so they grow fourfold first.
	size := bits.Len(uint(suffixes))
	bucketBits := max(min(size-13, 13), size-15)
	if text.Shift() > packed.DNAShift {
		// Wide letters seldom use all their codes.
		bucketBits += 5
	}
	s := shape{Layout: layout, bucketBits: uint(min(max(bucketBits, 1), 18))}
	s.keyBits = min(packed.WordBits-s.bucketBits, 63-layout.PosBits)
	s.slices = min(max(min(suffixes>>s.bucketBits/256, 64), 2*threads), suffixes>>14+1)
	return s
}

func (s shape) buckets() int { return 1 << s.bucketBits }

func (s shape) bucket(word uint64) int { return int(word >> (64 - s.bucketBits)) }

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
	err := run.For(ctx, threads, s.slices, func(_, slice int) error {
		counts := b.starts[slice<<s.bucketBits:][:s.buckets()]
		return b.scan(ctx, slice, nil, func(p int, masks []uint64) { b.count(counts, p, masks) },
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
