package tandemarrays

// An array is told from chance by how many bits it saves: each letter that the
// unit predicts saves its information, -log2 of its share of the genome, while the
// unit itself and each difference must be paid for. Chance then yields an array
// of b bits about once in 2^b letters, whatever the composition.

import (
	"math"

	"github.com/suffixer/suffixer/internal/text/assembly"
)

// Real genomes hold far more ragged stretches of few letters than chance would
// make. So an array must have a core that is nearly perfect, as TRF asks, or else
// be longer and further from chance.
const (
	corePenalty = 7  // for any difference in a core
	coreScore   = 46 // TRF asks for 50, but tries more periods on each stretch
	coreBits    = 22
	raggedScore = 70
	raggedBits  = 36
)

// A composition gives the information of a letter, in bits.
type composition struct{ at, gc float64 }

func compositionOf(genome *assembly.Assembly) composition {
	// A short input says little about its genome, and may be all array.
	const prior, rarest = 2000, 0.1
	gc := (float64(genome.CountGC()) + prior/2) / (float64(genome.Text.Letters()) + prior)
	gc = min(max(gc, rarest), 1-rarest)
	return composition{at: -math.Log2((1 - gc) / 2), gc: -math.Log2(gc / 2)}
}

// isGC returns 1 for the codes of C and G, else 0.
func isGC(code byte) int { return int((code ^ code>>1) & 1) }

// information returns the bits in some letters, of which gc are C or G.
func (c composition) information(letters, gc int) float64 {
	// The conversions stop a fused multiply-add, which rounds differently.
	return float64(float64(letters-gc)*c.at) + float64(float64(gc)*c.gc)
}

// leastCore returns the score that a core must have. It is lower for a caller who
// asks for very short arrays.
func (f *fitter) leastCore() int { return min(coreScore, matchScore*(f.opts.MinLength-2)) }

// hasCore reports whether the alignment in f.tally has a core of two copies.
func (f *fitter) hasCore() bool {
	core := f.tally.core
	return core.score >= f.leastCore() && core.end-core.start.pos >= shortestArray(len(f.tally.unit))
}

// significant reports whether the alignment in f.tally is more than chance.
func (f *fitter) significant() bool {
	columns, gc := f.tally.counts()
	for _, letter := range f.tally.unit {
		gc -= isGC(letter)
	}
	bits := f.composition.information(columns.Matches-len(f.tally.unit), gc) - float64(columns.penalty())
	return bits >= coreBits && f.hasCore() || bits >= raggedBits && columns.score() >= raggedScore
}
