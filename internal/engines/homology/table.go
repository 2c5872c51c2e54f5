package homology

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A table lists the reference's windows by their hash. It is built by two
// passes of a radix sort: into partitions that fit the cache, then within each.
//
// The top bits of a hash pick a bucket. An entry holds, from the top, the bits of
// the hash after the partition's, its exactBits, and the window's place.
type table struct {
	entries []uint64
	starts  []uint32 // of each bucket, and the end

	partitionBits, bucketBits, placeBits uint
}

const (
	localBits = 12 // a partition has this many bits of buckets
	// A bucket with more entries is sorted. Others are in the order of the text.
	smallBucket = 16
	// windowBatch letters are hashed at a time.
	windowBatch = 2048
)

func (t *table) entry(w window) uint64 {
	low := t.placeBits + exactBits
	return w.hash<<(t.partitionBits&63)>>(low&63)<<(low&63) | w.hash&(1<<exactBits-1)<<(t.placeBits&63) | w.place
}

func (t *table) bucket(w window) int { return int(w.hash >> ((64 - t.bucketBits) & 63)) }

func newTable(ctx context.Context, job run.Job, text *packed.Text, s seed) (*table, error) {
	t := &table{placeBits: uint(bits.Len(uint(text.Len()))) + 1}
	t.bucketBits = uint(max(bits.Len(uint(text.Len()>>s.thinning/4)), localBits+1))
	t.partitionBits = t.bucketBits - localBits
	partitions, shares := 1<<t.partitionBits, job.Workers()
	const scratchSize = 16 << localBits

	// next[share][partition] first counts entries, then says where the next goes.
	next := make([][]int, shares)
	scan := func(visit func(next []int, windows []window)) error {
		return run.For(ctx, shares, shares, func(_, share int) error {
			var windows []window
			for from, to := run.Split(text.Len(), shares, share); from < to && ctx.Err() == nil; from += windowBatch {
				windows = s.windows(windows[:0], text, from, min(from+windowBatch, to))
				visit(next[share], windows)
			}
			return nil
		})
	}
	for i := range next {
		next[i] = make([]int, partitions)
	}
	drop := (64 - t.partitionBits) & 63
	job.Progress.Report("seeding", 0, 3)
	if err := scan(func(counts []int, windows []window) {
		for _, w := range windows {
			counts[w.hash>>drop]++
		}
	}); err != nil {
		return nil, err
	}
	bounds, total := make([]int, partitions+1), 0
	for p := range partitions {
		for _, counts := range next {
			counts[p], total = total, total+counts[p]
		}
		bounds[p+1] = total
	}
	if total > math.MaxUint32 {
		return nil, errors.New("the reference has too many letters for one table of seeds: align to a part of its records at a time")
	}
	if err := job.Memory.Take(int64(8*total+4<<t.bucketBits+8*shares*scratchSize), "the table of seeds"); err != nil {
		return nil, err
	}
	// The spare entry lets a look-up touch an empty bucket at the end.
	t.entries, t.starts = run.Alloc[uint64](total+1), run.Alloc[uint32](1<<t.bucketBits+1)
	t.starts[1<<t.bucketBits] = uint32(total)
	job.Progress.Report("seeding", 1, 3)
	if err := scan(func(next []int, windows []window) {
		for _, w := range windows {
			t.entries[next[w.hash>>drop]] = t.entry(w)
			next[w.hash>>drop]++
		}
	}); err != nil {
		return nil, err
	}

	job.Progress.Report("seeding", 2, 3)
	scratch := make([][]uint64, shares)
	err := run.For(ctx, shares, partitions, func(worker, p int) error {
		entries := t.entries[bounds[p]:bounds[p+1]]
		t.countBuckets(entries, p, bounds[p])
		if len(entries) > scratchSize { // a satellite's
			slices.Sort(entries)
			return nil
		}
		scratch[worker] = append(scratch[worker][:0], entries...)
		t.fillBuckets(scratch[worker], p)
		return nil
	})
	job.Progress.Report("seeding", 3, 3)
	return t, err
}

func (t *table) partition(p int) *[1 << localBits]uint32 {
	return (*[1 << localBits]uint32)(t.starts[p<<localBits:])
}

// countBuckets sets the starts of a partition's buckets.
func (t *table) countBuckets(entries []uint64, p, first int) {
	starts := t.partition(p)
	for _, e := range entries {
		starts[e>>(64-localBits)]++
	}
	at := uint32(first)
	for i, count := range starts {
		starts[i], at = at, at+count
	}
}

// fillBuckets moves a copy of a partition's entries to their buckets.
func (t *table) fillBuckets(entries []uint64, p int) {
	starts := t.partition(p)
	next := *starts
	for _, e := range entries {
		t.entries[next[e>>(64-localBits)]] = e
		next[e>>(64-localBits)]++
	}
	for i, end := range next {
		if end-starts[i] > smallBucket {
			slices.Sort(t.entries[starts[i]:end])
		}
	}
}

// narrow returns the entries of a sorted bucket that equal e above its low bits.
func narrow(sorted []uint64, e uint64, low uint) []uint64 {
	from, _ := slices.BinarySearch(sorted, e>>low<<low)
	n, _ := slices.BinarySearch(sorted[from:], e|(1<<low-1))
	return sorted[from : from+n]
}
