package hamming

// This file compares the members of a small group, each with each.

import (
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// A signature holds the low two bits of a window's first letters, up to 112 in
// DNA, as two planes of bits for each half. Windows differ at least as much as
// their signatures, which one XOR and one count of bits compare 56 letters at a time.
type signature struct{ high0, low0, high1, low1 uint64 }

// A leaf is scratch space.
type leaf struct {
	signatures []signature
	close      []uint32
}

func (p *plan) signature(start int) signature {
	const highBits, lowBits = 0xAAAAAAAAAAAAAAAA, 0x5555555555555555
	var words [4]uint64
	text, keep := p.letters, ^uint64(0)
	if text.Shift() != packed.DNAShift {
		keep = 0x0303030303030303
	}
	for i, left := 0, p.Length<<text.Shift(); i < len(words) && left > 0; i, left = i+1, left-packed.WordBits {
		words[i] = text.Word(start+i*text.WordLetters()) & keep &^ (^uint64(0) >> (min(left, packed.WordBits) & 63))
	}
	return signature{
		words[0]&highBits | words[1]&highBits>>1, words[0]&lowBits<<1 | words[1]&lowBits,
		words[2]&highBits | words[3]&highBits>>1, words[2]&lowBits<<1 | words[3]&lowBits,
	}
}

// compare visits the pairs of a leading member and any later one.
func (w *worker) compare(members []uint64, leading int) error {
	l := &w.leaf
	if err := resize(w.budget, &l.signatures, len(members)); err != nil {
		return err
	}
	if err := resize(w.budget, &l.close, len(members)); err != nil {
		return err
	}
	for i, m := range members {
		l.signatures[i] = w.signature(w.start(m))
	}
	for i, m := range members[:leading] {
		a, later := w.class(m), members[i+1:]
		near := closeTo(l.close, &l.signatures[i], l.signatures[i+1:], w.Mismatches)
		for _, j := range near {
			b := w.class(later[j])
			if (a.Label != b.Label || a.Label == NoLabel) && w.belongsHere(int(a.Starts[0]), int(b.Starts[0])) {
				if err := w.visitor.Pair(a, b); err != nil {
					return err
				}
			}
		}
		if err := w.spend(len(later) + len(near)*w.words()); err != nil {
			return err
		}
	}
	return nil
}

// closeTo lists, in dst, the signatures that are within most letters of a.
func closeTo(dst []uint32, a *signature, others []signature, most int) []uint32 {
	s, n := *a, 0
	for i := range others {
		b := &others[i]
		dst[n] = uint32(i)
		n += oneIf(bits.OnesCount64((s.high0^b.high0)|(s.low0^b.low0))+bits.OnesCount64((s.high1^b.high1)|(s.low1^b.low1)) <= most)
	}
	return dst[:n]
}

// belongsHere reports whether two windows are close, and whether at each level the
// part that brought them together is the first in which they agree.
func (w *worker) belongsHere(a, b int) bool {
	var columns [MaxMismatches]int
	text, n := w.letters, 0
	shift, step := text.Shift()&7, text.WordLetters()
	for i, done := 0, 0; done < w.Length; i, done = i+1, done+step {
		for differ := w.mismatchBits(text.Word(a+done)^text.Word(b+done), i); differ != 0; differ &= differ - 1 {
			if n == w.Mismatches {
				return false
			}
			columns[n] = done + (63-bits.TrailingZeros64(differ))>>shift
			n++
		}
	}
	for _, l := range w.levels[:w.depth] {
		var unequal uint16
		for _, column := range columns[:n] {
			unequal |= l.parts[column]
		}
		if bits.TrailingZeros16(^unequal) != l.equal {
			return false
		}
	}
	return true
}
