package hamming

// This file deals the positions into buckets by a hash of the piece that starts
// there, a range of buckets in each pass over the text. An entry is
//
//	| more bits of that hash | position |

import (
	"context"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/kmer"
)

const (
	mostBucketBits = 16
	mostPasses     = 64
	// scanBatch positions stay in the nearest cache.
	scanBatch = 1024
)

type buckets struct {
	*plan
	threads int
	bits    uint
	cursors [][]int // for each slice of the text and each bucket: its count, then its place in buffer
	sizes   []int
	buffer  []uint64
}

// countBuckets sizes the buckets, and takes the memory for them and for the threads.
func (p *plan) countBuckets(ctx context.Context, job run.Job) (*buckets, error) {
	entries := p.letters.Len() / max(p.Sample.Every/2, 1)
	b := &buckets{plan: p, bits: uint(min(bits.Len(uint(entries/p.bucketSize)), mostBucketBits))}
	b.threads, b.sizes = min(job.Workers(), 1<<b.bits, 64), make([]int, 1<<b.bits)
	for range b.threads {
		b.cursors = append(b.cursors, make([]int, len(b.sizes)))
	}
	if err := b.scan(ctx, b.count); err != nil {
		return nil, err
	}
	total := 0
	for _, counts := range b.cursors {
		for bucket, n := range counts {
			b.sizes[bucket] += n
			total += n
		}
	}
	largest := slices.Max(b.sizes)
	perThread := threadBytes(largest, p.filtered)
	least, most := 8*int64(max(total/mostPasses, largest)), 8*int64(min(total/p.passes+largest, total))
	// Fewer threads may fit where all do not.
	b.threads = int(max(min(int64(b.threads), (job.Memory.Left()-least)/perThread), 1))
	room, err := job.Memory.Reserve(int64(b.threads)*perThread).TakeBetween(least, min(most, job.Memory.Left()/2), searching)
	b.buffer = run.Alloc[uint64](int(room / 8))
	return b, err
}

// scan gives visit the positions at which a piece fits, a batch at a time and one
// slice of the text on each thread.
func (b *buckets) scan(ctx context.Context, visit func(cursors []int, start, end int)) error {
	return run.For(ctx, len(b.cursors), len(b.cursors), func(_, slice int) error {
		batches := 0
		for from, to := range b.covered(run.Split(b.letters.Len(), len(b.cursors), slice)) {
			for start, end := range b.letters.KmerStarts(from, to, max(b.piece, 1)) {
				for ; start < end; start += scanBatch {
					if batches++; batches%1024 == 0 && ctx.Err() != nil {
						return ctx.Err()
					}
					visit(b.cursors[slice], start, min(start+scanBatch, end))
				}
			}
		}
		return nil
	})
}

// hash hashes the piece at a position.
func (b *buckets) hash(pos int) uint64 {
	return b.letters.Word(pos) >> (64 - b.piece<<b.letters.Shift()) * kmer.Golden
}

func (b *buckets) count(counts []int, start, end int) {
	drop := 64 - b.bits
	for pos := start; pos < end; pos++ {
		counts[b.hash(pos)>>drop]++
	}
}

// each gives every bucket to visit, on several threads.
func (b *buckets) each(ctx context.Context, progress run.Progress, visit func(thread int, entries []uint64) error) error {
	for low, high := 0, 0; low < len(b.sizes); low = high {
		used := 0
		for ; high < len(b.sizes) && used+b.sizes[high] <= len(b.buffer); high++ {
			for _, cursors := range b.cursors {
				cursors[high], used = used, used+cursors[high]
			}
		}
		if err := b.scan(ctx, func(cursors []int, start, end int) { b.deal(cursors, start, end, low, high) }); err != nil {
			return err
		}
		ends := b.cursors[len(b.cursors)-1]
		err := run.Ordered(ctx, b.threads, high-low, high-low, func(thread, i int) error {
			return visit(thread, b.buffer[ends[low+i]-b.sizes[low+i]:ends[low+i]])
		}, func(i int) error {
			progress.Report(b.Phase, low+i+1, len(b.sizes))
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// deal puts the entries of the buckets from low to high in their places.
func (b *buckets) deal(cursors []int, start, end, low, high int) {
	var chosen [scanBatch]uint16
	letters, _, _ := b.letters.Raw()
	shift, drop := b.letters.Shift()&7, 64-b.bits
	at := start << shift
	n := choose(&chosen, letters[at>>3:], at&7, 1<<shift, end-start, uint(64-b.piece<<shift), uint64(low)<<drop, uint64(high-low)<<drop-1)
	posMask := b.posMask()
	for _, i := range chosen[:n] {
		pos := start + int(i)
		hash := b.hash(pos)
		cursor := &cursors[hash>>drop]
		b.buffer[*cursor] = hash<<b.bits&^posMask | uint64(pos)
		*cursor++
	}
}

// choose lists those of n pieces whose hashes are from low to low+span. Piece i
// is the word at bit at+i*stride, less its low drop bits.
func choose(chosen *[scanBatch]uint16, letters []byte, at, stride, n int, drop uint, low, span uint64) (count int) {
	for i := range n {
		hash := binary.BigEndian.Uint64(letters[at>>3:at>>3+8:at>>3+8]) << (at & 7) >> drop * kmer.Golden
		chosen[count%scanBatch] = uint16(i)
		count += oneIf(hash-low <= span)
		at += stride
	}
	return count
}
