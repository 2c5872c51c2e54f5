package mems

import (
	"context"
	"math"
	"math/bits"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Only every (l-k+1)-th k-mer of the reference is stored: no match of l letters
// fits between two of them (Khiste and Ilie, 2015).

// A seedTable maps the hash of a k-mer to the places where it may stand. It is
// made of shards, which are built in cache and side by side.
type seedTable struct {
	text    *packed.Text
	k, step int
	// A k-mer is hashed by its first and its last word, which may be one.
	word int // letters

	bucketBits int
	buckets    []uint64 // the first entry, above a filter of the bucket's hashes
	entries    []uint64 // a position, below a tag
}

const (
	posBits = 40
	posMask = 1<<posBits - 1
	// Seeds closer than this would take more memory than a sort.
	leastStep = 3
)

// newSeedTable returns nil if seeds would not pay, or would not fit.
func newSeedTable(text layout, minLength int, budget run.Budget) *seedTable {
	shift, letters := text.Packed().Shift(), text.Packed().Len()-(text.queryTo-text.queryFrom)
	letterBits := min(1<<shift, 4) // of information: no protein uses a whole byte
	// Chance hits should be rare. Long seeds also pass over simple repeats.
	k := max((bits.Len(uint(letters))+3+letterBits-1)/letterBits, minLength*3/5)
	t := &seedTable{text: text.Packed(), k: k, step: minLength - k + 1}
	if t.step < leastStep || k > text.Packed().Len() {
		return nil
	}
	t.word = min(k, t.text.WordLetters())
	seeds := letters/t.step + 2
	t.bucketBits = max(bits.Len(uint(seeds/4)), shardBits)
	if need := int64(seeds)*8 + 8<<t.bucketBits; seeds > math.MaxInt32 || !budget.Reserve(need).TryTake(need) {
		return nil
	}
	return t
}

func (t *seedTable) hash(pos int) uint64 {
	word := t.text.Kmer(pos, t.word)
	if t.k > t.word {
		word = word*kmer.Golden ^ t.text.Kmer(pos+t.k-t.word, t.word)
	}
	return word * kmer.Golden
}

// filter picks two of 32 bits. Most k-mers of a query find one of them clear in
// their bucket, and so never touch the entries.
func filter(hash uint64) uint64 {
	return 1<<(hash>>32&31) | 1<<(hash>>37&31)
}

func (t *seedTable) bucket(hash uint64) int { return int(hash >> ((64 - t.bucketBits) & 63)) }

// An entry's tag is the rest of the top 32 bits of its hash, after the shard.
func tag(hash uint64) uint64 { return hash << shardBits &^ posMask }

const shardBits = 8

// seeds yields the positions to store, from part of parts of the reference.
func (t *seedTable) seeds(text layout, part, parts int, yield func(pos int)) {
	for _, strand := range [][2]int{{0, text.queryFrom}, {text.queryTo, t.text.Len()}} {
		from, to := run.Split(strand[1]-strand[0], parts, part)
		for start, end := range t.text.KmerStarts(strand[0]+from, strand[0]+to, t.k) {
			for pos := (start + t.step - 1) / t.step * t.step; pos < end; pos += t.step {
				yield(pos)
			}
		}
	}
}

// build deals the seeds into shards, and each shard into its buckets.
func (t *seedTable) build(ctx context.Context, text layout, threads int) error {
	const shards = 1 << shardBits
	parts := 1 + t.text.Len()/t.step>>17
	next := make([][shards]int, parts)
	err := run.For(ctx, threads, parts, func(_, part int) error {
		t.seeds(text, part, parts, func(pos int) { next[part][t.hash(pos)>>(64-shardBits)]++ })
		return nil
	})
	if err != nil {
		return err
	}
	var starts [shards + 1]int
	for shard := range shards {
		total := starts[shard]
		for part := range next {
			next[part][shard], total = total, total+next[part][shard]
		}
		starts[shard+1] = total
	}
	t.entries, t.buckets = run.Alloc[uint64](starts[shards]), run.Alloc[uint64](1<<t.bucketBits+1)
	t.buckets[1<<t.bucketBits] = uint64(len(t.entries)) << 32
	err = run.For(ctx, threads, parts, func(_, part int) error {
		t.seeds(text, part, parts, func(pos int) {
			hash := t.hash(pos)
			at := &next[part][hash>>(64-shardBits)]
			t.entries[*at] = tag(hash) | uint64(pos)
			*at++
		})
		return nil
	})
	if err != nil {
		return err
	}
	scratch := make([][]uint64, run.Threads(threads))
	return run.For(ctx, threads, shards, func(worker, shard int) error {
		scratch[worker] = append(scratch[worker][:0], t.entries[starts[shard]:starts[shard+1]]...)
		t.fillShard(shard, scratch[worker], starts[shard])
		return nil
	})
}

func (t *seedTable) fillShard(shard int, entries []uint64, first int) {
	known := func(entry uint64) uint64 { return uint64(shard)<<(64-shardBits) | entry&^posMask>>shardBits }
	for _, entry := range entries {
		hash := known(entry)
		bucket := &t.buckets[t.bucket(hash)]
		*bucket = (*bucket + 1<<32) | filter(hash)
	}
	end, size := uint64(first)<<32, 1<<(t.bucketBits-shardBits)
	for b := shard * size; b < (shard+1)*size; b++ {
		t.buckets[b] += end
		end = t.buckets[b] >> 32 << 32
	}
	for _, entry := range entries {
		bucket := &t.buckets[t.bucket(known(entry))]
		*bucket -= 1 << 32
		t.entries[*bucket>>32] = entry
	}
}
