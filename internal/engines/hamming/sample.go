package hamming

import (
	"iter"
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/kmer"
)

// A Sample keeps the windows that start in one block of the text in Every, chosen
// by a hash. A pair of windows in two blocks is then kept once in Every² times,
// which lets a join estimate the size of its answer at a small part of the cost.
type Sample struct {
	Every int // 0 or 1 keeps all
	Seed  uint64
}

// blockShift makes a block at least a window long.
func (j *Join) blockShift() int { return max(bits.Len(uint(j.Length)), 7) }

// SameBlock reports whether two windows are in or out of the Sample together.
func (j *Join) SameBlock(a, b int) bool { return (a^b)>>j.blockShift() == 0 }

func (j *Join) sampled(start int) bool {
	if j.Sample.Every <= 1 {
		return true
	}
	block := uint64(start>>j.blockShift()) + j.Sample.Seed<<40
	return kmer.Mix(kmer.Mix(block+1))%uint64(j.Sample.Every) == 0
}

// covered yields the ranges, between from and to, that sampled windows may cover.
func (j *Join) covered(from, to int) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		if j.Sample.Every <= 1 {
			yield(from, to)
			return
		}
		size := 1 << j.blockShift()
		for block := from &^ (size - 1); block < to; block += size {
			if (j.sampled(block) || j.sampled(block-size)) && !yield(max(block, from), min(block+size, to)) {
				return
			}
		}
	}
}
