package hamming

// This file compares the members of a small group, each with each.

import (
	"cmp"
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
	near       []uint32
	mismatches columns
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

// mismatches returns the first two blocks of the columns in which signatures differ.
func (a *signature) mismatches(b *signature) (uint64, uint64) {
	return (a.high0 ^ b.high0) | (a.low0 ^ b.low0), (a.high1 ^ b.high1) | (a.low1 ^ b.low1)
}

// compare visits the pairs of a leading member and any later one.
func (w *worker) compare(members []uint64, leading int) error {
	l := &w.leaf
	err := cmp.Or(resize(w.budget, &l.signatures, len(members)), resize(w.budget, &l.near, len(members)), resize(w.budget, &l.mismatches, w.blocks()))
	if err != nil {
		return err
	}
	for i, m := range members {
		l.signatures[i] = w.signatures[uint32(m)]
	}
	wholeInSignature := w.shift == packed.DNAShift && len(l.mismatches) == 2
	for i, m := range members[:leading] {
		a, later, signatures := w.class(m), members[i+1:], l.signatures[i+1:]
		near := closeTo(l.near, &l.signatures[i], signatures, w.most)
		if err := w.spend(len(later) + len(near)*len(l.mismatches)); err != nil {
			return err
		}
		if wholeInSignature {
			near = w.path.admitted(near, &l.signatures[i], signatures)
		}
		for _, j := range near {
			b := w.class(later[j])
			if (a.Label != b.Label || a.Label == NoLabel) && (wholeInSignature || w.isPair(int(a.Starts[0]), int(b.Starts[0]))) {
				if err := w.visitor.Pair(a, b); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// closeTo lists, in dst, the signatures that are within most letters of a.
//
//go:noinline
func closeTo(dst []uint32, a *signature, others []signature, most int) []uint32 {
	s, n := *a, 0
	for i := range others {
		first, second := s.mismatches(&others[i])
		dst[n] = uint32(i)
		n += oneIf(bits.OnesCount64(first)+bits.OnesCount64(second) <= most)
	}
	return dst[:n]
}

// admitted keeps those of the near signatures that the path admits with a, for
// windows that lie whole in their signatures. It is admits without a branch.
func (p *path) admitted(near []uint32, a *signature, others []signature) []uint32 {
	keep := func(part []uint64, unequal bool) {
		s, n, part0, part1 := *a, 0, part[0], part[1]
		for _, i := range near {
			first, second := s.mismatches(&others[i])
			near[n] = i
			n += oneIf(first&part0|second&part1 != 0 == unequal)
		}
		near = near[:n]
	}
	for rest := p.unequal; len(rest) > 0 && len(near) > 0; rest = rest[2:] {
		keep(rest, true)
	}
	keep(p.equal[len(p.equal)-2:], false)
	return near
}

// isPair reports whether two windows are close, and the path admits them.
func (w *worker) isPair(a, b int) bool {
	text, mismatches, count := w.letters, w.leaf.mismatches, 0
	clear(mismatches)
	for i, done := 0, 0; done < w.Length; i, done = i+1, done+text.WordLetters() {
		differ := w.mismatchBits(text.Word(a+done)^text.Word(b+done), i)
		if count += bits.OnesCount64(differ); count > w.most {
			return false
		}
		mismatches.add(i, differ)
	}
	return w.path.admits(mismatches)
}
