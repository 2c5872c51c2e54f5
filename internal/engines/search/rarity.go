package search

import (
	"math"

	"github.com/suffixer/suffixer/internal/text/packed"
)

const rarityLetters = 8

// A rarity holds, for each string of 8 bases, the logarithm of its count on both
// strands. It fits in cache, and two of its entries foretell a k-mer's rows.
type rarity [1 << (2 * rarityLetters)]uint8

// newRarity returns nil for a genome that is too small to gain from one.
func (x *Index) newRarity() *rarity {
	if x.shift != packed.DNAShift || x.k <= rarityLetters {
		return nil
	}
	r := new(rarity)
	starts := make([]int, len(r)+1)
	for i := range starts {
		starts[i] = x.arrays.Start(i * x.keys[rarityLetters])
	}
	for i := range r {
		turned := ^packed.ReverseWord(uint64(i), packed.DNAShift) >> (64 - 2*rarityLetters)
		count := max(starts[i+1]-starts[i]+starts[turned+1]-starts[turned], 0) + 1
		// The top bits of a float are its logarithm, here in steps of a quarter.
		r[i] = uint8(math.Float32bits(float32(count))>>21 - 127<<2)
	}
	return r
}

// rarest returns the offset, from first to last, that starts the rarest bases.
func (r *rarity) rarest(letters bitString, first, last int) int {
	const stride, most = 4, 32
	if r == nil {
		return first
	}
	steps, least := min((last-first)/stride+1, most), math.MaxInt
	for step := 0; step < steps; {
		word := letters.from(2 * (first + step*stride))
		before := int(r[word>>48])
		for end := min(step+(32-rarityLetters)/stride, steps); step < end; step++ {
			word <<= 2 * stride
			after := int(r[word>>48])
			least, before = min(least, (before+after)*most+step), after
		}
	}
	return first + least%most*stride
}
