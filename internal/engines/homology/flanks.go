package homology

// A seed hit is judged by the letters around it, which are compared without gaps, a
// word at a time. That costs far less than a chain, and few chance hits pass.

import (
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// isSimple reports whether 28 letters are nearly a microsatellite. Those match
// all over a genome, and say nothing of descent.
func isSimple(word uint64) bool {
	const compared, allowed = 22, 4
	for period := 1; period <= 6; period++ {
		x := word ^ word<<(2*period)
		if bits.OnesCount64((x|x>>1)&lowBits>>(64-2*compared)) <= allowed {
			return true
		}
	}
	return false
}

// scoreHit returns the matches less the mismatches in a hit's window and in the
// best part of each flank. Barriers pass for A: this only sifts.
func scoreHit(ref, query *packed.Text, h hit, span int) int {
	left, middle, right := outwards(ref, h.ref, span)
	if h.inverted {
		left, middle, right = ^right, packed.ReverseWord(^middle, packed.DNAShift)<<((64-2*span)&63), ^left
	}
	a, b, c := outwards(query, h.query, span)
	b ^= middle
	return span - 2*bits.OnesCount64((b|b>>1)&lowBits>>((64-2*span)&63)) + scoreFlank(a^left) + scoreFlank(c^right)
}

// outwards returns a window's letters, and its flanks' as read away from it.
func outwards(text *packed.Text, p, span int) (left, middle, right uint64) {
	if p >= flank {
		left = packed.ReverseWord(text.Word(p-flank), packed.DNAShift) << (64 - 2*flank)
	}
	return left, text.Word(p), text.Word(p + span)
}

// scoreFlank returns the best score of a prefix, given two flanks' XOR.
func scoreFlank(x uint64) int {
	x = (x | x>>1) & lowBits
	x |= x >> 7
	a, b, c := eightLetters[uint8(x>>48)], eightLetters[uint8(x>>32)], eightLetters[uint8(x>>16)]
	return max(int(a.best), int(a.sum)+max(int(b.best), int(b.sum)+int(c.best)))
}
