package hamming

// This file tells, for a word of positions at a time, which of them a pass over the
// text takes. Four letters of the piece decide: the first, the last and the middle two.
//
// They put it in one of four quarters, each with passes of its own. And on both
// strands of DNA they tell a piece from its reverse complement, much as a canonical
// k-mer does. Close windows have close reverse complements, so only one of the two
// pieces is dealt and filtered, and what passes stands for the other too.

import (
	"encoding/binary"
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	quarterBits  = 2
	everyQuarter = -1
)

type selector struct {
	letters []byte
	shift   uint
	offsets [4]int // in bits, of the four letters: outer, outer, inner, inner
	lanes   uint64 // has the lowest bit of each letter of a word
	// The next two are all ones or zero. Empty pieces are all in one quarter.
	quartered, mirrored uint64
}

func newSelector(text *packed.Text, piece int, bothStrands bool) selector {
	s := selector{shift: text.Shift()}
	s.letters, _, _ = text.Raw()
	for lane := 64 - packed.WordBits; lane < 64; lane += 1 << s.shift {
		s.lanes |= 1 << lane
	}
	if piece > 0 {
		last := piece - 1
		s.offsets, s.quartered = [4]int{0, last << s.shift, last / 2 << s.shift, (last - last/2) << s.shift}, ^uint64(0)
		if bothStrands {
			s.mirrored = ^uint64(0)
		}
	}
	return s
}

func (s *selector) word(at int) uint64 {
	return binary.BigEndian.Uint64(s.letters[at>>3:at>>3+8:at>>3+8]) << (at & 7)
}

// strandOrder compares four letters with those of the reverse complement, bit by bit. It
// has a lane's lowest bit in decided if they differ, and in greater if those are less.
func strandOrder(outer0, outer1, inner0, inner1 uint64) (decided, greater uint64) {
	inner, outer := ^(inner0 ^ inner1), ^(outer0 ^ outer1)
	// Each bit is the inner letters' if they decide, and else the outer ones'.
	decided, greater = inner|outer, inner&inner0|outer&outer0&^inner
	return decided | decided>>1, greater>>1 | greater&^(decided>>1)
}

// standsForTwo reports whether the piece at a position is dealt in place of its
// reverse complement. Where four letters cannot tell them apart, both are dealt.
func (s *selector) standsForTwo(pos int) bool {
	at := pos << s.shift
	decided, _ := strandOrder(s.word(at+s.offsets[0]), s.word(at+s.offsets[1]), s.word(at+s.offsets[2]), s.word(at+s.offsets[3]))
	return decided&s.mirrored>>62&1 != 0
}

// choose lists the positions from start to end that are dealt and lie in a quarter,
// each as the number of its letter's last bit. chosen has room for all of them and a word's more.
func (s *selector) choose(chosen []uint64, start, end, quarter int) []uint64 {
	shift, wanted, picky, n := s.shift&7, s.lanes*uint64(quarter&3), s.quartered, 0
	if quarter == everyQuarter {
		picky = 0
	}
	for at, stop := start<<shift, end<<shift; at < stop; at += packed.WordBits {
		outer0, outer1, inner0 := s.word(at), s.word(at+s.offsets[1]), s.word(at+s.offsets[2])
		_, greater := strandOrder(outer0, outer1, inner0, s.word(at+s.offsets[3]))
		other := (outer0 ^ outer1 ^ inner0 ^ wanted) & picky
		taken := s.lanes &^ (other | other>>1 | greater&s.mirrored) &^ (^uint64(0) >> (min(stop-at, 63) & 63))
		// Six at a time, whether there are so many or not: a loop's end is hard to predict.
		// The ones counted are taken's trailing zeros, whose own instruction is slow on AMD.
		count := bits.OnesCount64(taken)
		for rest, last := chosen[n:], uint64(at+63); ; rest = rest[6:] {
			six := (*[6]uint64)(rest)
			six[0], taken = last-uint64(bits.OnesCount64(^taken&(taken-1))), taken&(taken-1)
			six[1], taken = last-uint64(bits.OnesCount64(^taken&(taken-1))), taken&(taken-1)
			six[2], taken = last-uint64(bits.OnesCount64(^taken&(taken-1))), taken&(taken-1)
			six[3], taken = last-uint64(bits.OnesCount64(^taken&(taken-1))), taken&(taken-1)
			six[4], taken = last-uint64(bits.OnesCount64(^taken&(taken-1))), taken&(taken-1)
			six[5], taken = last-uint64(bits.OnesCount64(^taken&(taken-1))), taken&(taken-1)
			if taken == 0 {
				break
			}
		}
		n += count
	}
	return chosen[:n]
}
