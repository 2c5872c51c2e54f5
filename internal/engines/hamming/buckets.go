package hamming

// This file deals the positions into buckets by the piece that starts there, a range
// of buckets in each pass over the text. A bucket's number is the piece's quarter
// (see selector.go) above some bits of its hash. An entry is
//
//	| more bits of that hash | position |

import (
	"context"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	mostBucketBits = 16
	mostPasses     = 64
	// scanBatch positions stay in the nearest cache.
	scanBatch = 64 * 28
)

type buckets struct {
	*plan
	threads  int
	hashBits uint    // in a bucket's number
	cursors  [][]int // for each slice of the text and each bucket: its count, then its place in buffer
	sizes    []int
	buffer   []uint64
}

// countBuckets sizes the buckets, and takes the memory for them and for the threads.
func (p *plan) countBuckets(ctx context.Context, job run.Job) (*buckets, error) {
	entries := p.letters.Len() / max(p.Sample.Every/2, 1) >> (p.selector.mirrored & 1)
	b := &buckets{plan: p, hashBits: uint(min(bits.Len(uint(entries/p.bucketSize>>quarterBits)), mostBucketBits-quarterBits))}
	b.threads, b.sizes = min(job.Workers(), 1<<b.hashBits, 64), make([]int, 1<<quarterBits<<b.hashBits)
	for range b.threads {
		b.cursors = append(b.cursors, make([]int, len(b.sizes)))
	}
	if err := b.scan(ctx, everyQuarter, b.count); err != nil {
		return nil, err
	}
	var quarters [1 << quarterBits]int
	for _, counts := range b.cursors {
		for bucket, n := range counts {
			b.sizes[bucket] += n
			quarters[bucket>>b.hashBits] += n
		}
	}
	largest := slices.Max(b.sizes)
	perThread := threadBytes(largest, p.filtered)
	least := 8 * int64(max(entries/mostPasses, largest))
	most := 8 * int64(min(slices.Max(quarters[:]), max(p.letters.Len()/p.bufferShare, 1)+largest))
	// Fewer threads may fit where all do not.
	b.threads = int(max(min(int64(b.threads), (job.Memory.Left()-least)/perThread), 1))
	room, err := job.Memory.Reserve(int64(b.threads)*perThread).TakeBetween(least, min(most, job.Memory.Left()/2), searching)
	b.buffer = run.Alloc[uint64](int(room / 8))
	return b, err
}

// scan gives visit the positions of a quarter at which a piece fits, as choose lists
// them, with their hashes. It does so a batch at a time, with one slice of the text on each thread.
func (b *buckets) scan(ctx context.Context, quarter int, visit func(cursors []int, chosen, hashes []uint64)) error {
	return run.For(ctx, len(b.cursors), len(b.cursors), func(_, slice int) error {
		batches, room, hashes := 0, make([]uint64, scanBatch+64), make([]uint64, scanBatch)
		for from, to := range b.covered(run.Split(b.letters.Len(), len(b.cursors), slice)) {
			for start, end := range b.letters.KmerStarts(from, to, max(b.piece, 1)) {
				for ; start < end; start += scanBatch {
					if batches++; batches%1024 == 0 && ctx.Err() != nil {
						return ctx.Err()
					}
					chosen := b.selector.choose(room, start, min(start+scanBatch, end), quarter)
					b.hashPieces(hashes, chosen)
					visit(b.cursors[slice], chosen, hashes)
				}
			}
		}
		return nil
	})
}

// hashPieces fills hashes with those of the chosen pieces.
func (b *buckets) hashPieces(hashes, chosen []uint64) {
	s, firstBit, pieceBits := b.selector, -1<<b.shift, b.piece<<b.shift
	mask := ^(^uint64(0) >> min(pieceBits, packed.WordBits))
	for i, bit := range chosen {
		word := s.word(int(bit)&firstBit) & mask
		hashes[i] = (word ^ word>>32) * kmer.Golden
	}
	if rest := pieceBits - packed.WordBits; rest > 0 {
		for i, bit := range chosen {
			hashes[i] = kmer.Mix(hashes[i] ^ s.word(int(bit)&firstBit+rest)&mask)
		}
	}
}

func (b *buckets) count(counts []int, chosen, hashes []uint64) {
	s, hashBits, firstBit := b.selector, b.hashBits&63, -1<<b.shift
	outer, inner, drop := s.offsets[1], s.offsets[2], (64-1<<(s.shift&7))&63
	inOneWord := outer < packed.WordBits
	for i, bit := range chosen {
		// The quarter is the sum of three letters, as in selector.choose.
		at := int(bit) & firstBit
		sum := s.word(at)
		if inOneWord {
			sum ^= sum<<(outer&63) ^ sum<<(inner&63)
		} else {
			sum ^= s.word(at+outer) ^ s.word(at+inner)
		}
		counts[sum&s.quartered>>drop&3<<hashBits|hashes[i]>>1>>((63-hashBits)&63)]++
	}
}

// each gives every bucket to visit, on several threads.
func (b *buckets) each(ctx context.Context, progress run.Progress, visit func(thread int, entries []uint64) error) error {
	for low, high := 0, 0; low < len(b.sizes); low = high {
		quarter, used := low>>b.hashBits, 0
		for ; high>>b.hashBits == quarter && used+b.sizes[high] <= len(b.buffer); high++ {
			for _, cursors := range b.cursors {
				cursors[high], used = used, used+cursors[high]
			}
		}
		if used > 0 {
			if err := b.scan(ctx, quarter, func(cursors []int, chosen, hashes []uint64) { b.deal(cursors[low:high], low, chosen, hashes) }); err != nil {
				return err
			}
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

// deal puts entries in their places, if they belong to the buckets of the cursors,
// which begin with bucket low.
func (b *buckets) deal(cursors []int, low int, chosen, hashes []uint64) {
	buffer, posMask, shift, hashBits := b.buffer, b.posMask(), b.shift&7, b.hashBits&63
	first := uint64(low & (1<<hashBits - 1))
	for j, hash := range hashes[:len(chosen)] {
		if i := hash>>1>>(63-hashBits) - first; i < uint64(len(cursors)) {
			buffer[cursors[i]] = hash<<hashBits&^posMask | chosen[j]>>shift
			cursors[i]++
		}
	}
}
