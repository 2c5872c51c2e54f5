package homology

import (
	"math/bits"
	"strings"

	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A spaced seed (Ma, Tromp and Li 2002) compares only some letters of a window,
// so neighbouring windows fail less often together. Ours is symmetric, and so
// one look-up serves both strands. seedShape is its right half: 1 is a letter
// that must be equal, 0 one that is ignored, and t one that may differ by a
// transition (Noé and Kucherov 2004), the commonest mutation.
const (
	seedShape    = "1t0110t101t111"
	shortestHalf = 7
)

// Windows are sampled by the purines (R) and pyrimidines (Y) at their centre,
// which picks the same ones in both genomes and on both strands, and spaces
// them more evenly than a hash does (Frith, Noé and Kucherov 2020):
//
//	1/2: RY or YR   1/4: RY   1/8: RRYY or YRYR   1/16: RRYY
const maxThinning = 4

// A seed is a shape and a way to sample.
type seed struct {
	half     int // letters of seedShape
	thinning int // one window in 2^thinning is used
}

func (s seed) span() int { return 2 * s.half }

// weight is the number of letters that must be equal. A t counts a half.
func (s seed) weight() float64 {
	shape := seedShape[:s.half]
	return float64(2*strings.Count(shape, "1") + strings.Count(shape, "t"))
}

// mask has the bits of a window that count. A transition flips a code's high bit.
func (s seed) mask() (mask uint64) {
	for i, class := range seedShape[:s.half] {
		bits := uint64(strings.IndexRune("0t 1", class))
		mask |= bits<<(2*(s.half+i)) | bits<<(2*(s.half-1-i))
	}
	return mask
}

// A window is a sampled place. The hash is the same on both strands.
type window struct {
	hash  uint64 // of the letters under the shape; its low exactBits, of all letters
	place uint64 // position<<1, plus 1 if the other strand was hashed
}

const exactBits = 12

// lowBits has the bit of each letter that is set in a pyrimidine.
const lowBits = 0x5555555555555555

// windows appends those that start between from and to.
func (s seed) windows(dst []window, text *packed.Text, from, to int) []window {
	const step = packed.WordBits/2 - 3 // the centres that one word holds
	span, mask := s.span(), s.mask()
	drop := (64 - 2*span) & 63
	for start, end := range text.KmerStarts(from, to, span) {
		for ; start < end; start += step {
			chosen := s.sample(text.Word(start+s.half-2)) & lowBits &^ (^uint64(0) >> (2 * min(step, end-start)))
			for chosen = bits.Reverse64(chosen); chosen != 0; chosen &= chosen - 1 {
				p := start + bits.TrailingZeros64(chosen)/2
				word := text.Word(p) >> drop
				other := kmer.ReverseComplement(word, span)
				_, flipped := bits.Sub64(other&mask, word&mask, 0)
				word ^= (word ^ other) & -flipped
				hash := (word&mask+1)*kmer.Golden>>exactBits<<exactBits | word*kmer.Golden>>(64-exactBits)
				dst = append(dst, window{hash, uint64(p)<<1 | flipped})
			}
		}
	}
	return dst
}

// sample sets the low bit of each letter that starts a chosen centre of four.
func (s seed) sample(word uint64) uint64 {
	a, b, c, d := word, word<<2, word<<4, word<<6
	switch s.thinning {
	case 0:
		return ^uint64(0)
	case 1:
		return b ^ c
	case 2:
		return ^b & c
	case 3:
		return ^b & c & (a ^ d)
	default:
		return ^a & ^b & c & d
	}
}
