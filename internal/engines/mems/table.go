package mems

import (
	"context"
	"math"
	"math/bits"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/run/parallel"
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
	wordShift, lastWord int

	bucketBits int
	buckets    []uint64 // the first entry, above a filter of the bucket's hashes
	entries    []uint64 // a position, below a tag
}

const (
	golden  = 0x9E3779B97F4A7C15
	posBits = 40
	posMask = 1<<posBits - 1
	// Seeds closer than this would take more memory than a sort.
	leastStep = 3
)

// newSeedTable returns nil if seeds would not pay, or would not fit.
func newSeedTable(text joint, minLength int, limit run.Budget) *seedTable {
	shift, letters := text.Packed().Shift(), text.Packed().Len()-(text.queryTo-text.queryFrom)
	letterBits := min(1<<shift, 4) // of information: no protein uses a whole byte
	// Chance hits should be rare. Long seeds also pass over simple repeats.
	k := max((bits.Len(uint(letters))+3+letterBits-1)/letterBits, minLength*3/5)
	t := &seedTable{text: text.Packed(), k: k, step: minLength - k + 1}
	if t.step < leastStep || k > text.Packed().Len() {
		return nil
	}
	word := min(k, packed.WordBits>>shift)
	t.wordShift, t.lastWord = 64-word<<shift, k-word
	seeds := letters/t.step + 2
	t.bucketBits = max(bits.Len(uint(seeds/4)), shardBits)
	if need := int64(seeds)*8 + 8<<t.bucketBits; seeds > math.MaxInt32 || memory.Room(limit, 2*need) < 2*need {
		return nil
	}
	return t
}

func (t *seedTable) hash(pos int) uint64 {
	word := t.text.Word(pos) >> (t.wordShift & 63)
	if t.lastWord > 0 {
		word = word*golden ^ t.text.Word(pos+t.lastWord)>>(t.wordShift&63)
	}
	return word * golden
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
func (t *seedTable) seeds(text joint, part, parts int, yield func(pos int)) {
	for _, strand := range [][2]int{{0, text.queryFrom}, {text.queryTo, t.text.Len()}} {
		from, to := parallel.Share(strand[1]-strand[0], parts, part)
		eachStretch(t.text, strand[0]+from, strand[0]+to, t.k, func(start, end int) bool {
			for pos := (start + t.step - 1) / t.step * t.step; pos < end; pos += t.step {
				yield(pos)
			}
			return true
		})
	}
}

// eachStretch visits the ranges, between from and to, of starts of k letters.
func eachStretch(text *packed.Text, from, to, k int, visit func(start, end int) bool) {
	for pos := text.NextLetter(from); pos < to; {
		letters := text.Reach(pos, to-pos+k-1)
		if letters >= k && !visit(pos, pos+letters-k+1) {
			return
		}
		pos = text.NextLetter(pos + letters)
	}
}

// build deals the seeds into shards, and each shard into its buckets.
func (t *seedTable) build(ctx context.Context, text joint, threads int) error {
	const shards = 1 << shardBits
	parts := 1 + t.text.Len()/t.step>>17
	next := make([][shards]int, parts)
	err := parallel.For(ctx, threads, parts, func(_, part int) error {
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
	t.entries, t.buckets = memory.Alloc[uint64](starts[shards]), memory.Alloc[uint64](1<<t.bucketBits+1)
	t.buckets[1<<t.bucketBits] = uint64(len(t.entries)) << 32
	err = parallel.For(ctx, threads, parts, func(_, part int) error {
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
	scratch := make([][]uint64, parallel.Threads(threads))
	return parallel.For(ctx, threads, shards, func(worker, shard int) error {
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
