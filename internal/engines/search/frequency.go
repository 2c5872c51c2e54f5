package search

import (
	"math"

	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const frequencyLetters = 8

// frequencies hold, for each string of 8 bases, the logarithm of its count on both
// strands. They fit in cache, and two of them foretell a k-mer's rows.
type frequencies [1 << (2 * frequencyLetters)]uint8

// newFrequencies returns nil for a genome that is too small to gain from one.
func (x *Index) newFrequencies() *frequencies {
	if x.shift != packed.DNAShift || x.k <= frequencyLetters {
		return nil
	}
	r := new(frequencies)
	starts := make([]int, len(r)+1)
	for i := range starts {
		starts[i] = i * x.keys[frequencyLetters]
	}
	x.rows.Starts(starts)
	for i := range r {
		other := kmer.ReverseComplement(uint64(i), frequencyLetters)
		count := max(starts[i+1]-starts[i]+starts[other+1]-starts[other], 0) + 1
		// The top bits of a float are its logarithm, here in steps of a quarter.
		r[i] = uint8(math.Float32bits(float32(count))>>21 - 127<<2)
	}
	return r
}

// rarest returns the offset, from first to last, that starts the rarest bases.
func (r *frequencies) rarest(letters bitString, first, last int) int {
	const stride, most = 4, 32
	if r == nil {
		return first
	}
	steps, least := min((last-first)/stride+1, most), math.MaxInt
	for step := 0; step < steps; {
		word := letters.from(2 * (first + step*stride))
		before := int(r[word>>48])
		for end := min(step+(32-frequencyLetters)/stride, steps); step < end; step++ {
			word <<= 2 * stride
			after := int(r[word>>48])
			least, before = min(least, (before+after)*most+step), after
		}
	}
	return first + least%most*stride
}
