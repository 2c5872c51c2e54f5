package strsort

import (
	"encoding/binary"
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// Multikey quicksort (Bentley and Sedgewick, 1997) splits strings into those
// below, equal to and above a pivot at the current depth, and goes deeper only
// with the equal ones. Here a "letter" is a window of 512 bits, and a suffix
// also notes where in it it left the pivot, and what it holds there:
//
//	| side | bits shared with the pivot | next letters | whole | position |
//
// Below the pivot, sharing more comes later; above it, sooner. One sort of
// these keys orders both sides too, and yields their LCPs. A round takes every
// suffix at least 8 bits deeper, so the depth limit bounds the work on any text.

const (
	window   = 512
	sideBits = 11
	// mirror is the code of a suffix above the pivot that shares nothing.
	mirror = 1<<sideBits - 1
)

// multikey does one round on a tie, and stacks the ties that are left.
func (s *Suffixes) multikey(t tie) {
	entries := s.entries[t.start:t.end]
	lcp := s.Slot(entries[0])
	switch {
	case len(entries) > lsdRun && s.ctx.Err() != nil:
		return
	case t.depth >= s.limit:
		s.deep.Sort(entries, &s.Words)
		entries[0] = s.Entry(lcp, s.Pos(entries[0]))
		return
	}
	keyBits := min(63-sideBits-s.PosBits, 48)
	if s.keysByPivot(entries, t.depth, keyBits) && len(entries) == 2 {
		s.pair(t, lcp)
		return
	}
	s.SortAround(entries, s.PosBits)

	base := len(s.ties)
	for i := t.start; i < t.end; {
		key := s.entries[i]
		shared := sharedWithPivot(key)
		depth := t.depth + shared
		if shared < window {
			depth += int(keyBits)
		}
		var reach int
		if i, reach = s.run(i, t.end, lcp, depth); i == t.end {
			break
		}
		next := s.entries[i]
		if differ := bits.LeadingZeros64(key ^ next); differ >= sideBits {
			shared += differ - sideBits
		} else {
			shared = min(shared, sharedWithPivot(next))
		}
		lcp = min((t.depth+shared)>>s.shift, reach)
		if len(s.ties)-base >= tieBatch {
			s.settle(base)
		}
	}
}

func sharedWithPivot(key uint64) int {
	code := int(key >> (64 - sideBits))
	return min(code, mirror-code)
}

// pair ends a round on two suffixes, the most common tie. The second is the pivot.
func (s *Suffixes) pair(t tie, lcp int) {
	entries := s.entries[t.start:t.end]
	p, q, shared := s.Pos(entries[0]), s.Pos(entries[1]), sharedWithPivot(entries[0])
	if shared == window {
		entries[0] = s.Entry(lcp, p)
		s.ties = append(s.ties, tie{t.start, t.end, t.depth + window})
		return
	}
	swap := (p ^ q) & int(int64(entries[0])>>63)
	entries[0], entries[1] = s.Entry(lcp, p^swap), s.Entry((t.depth+shared)>>s.shift, q^swap)
}

// pivoting is what one round compares its suffixes with.
type pivoting struct {
	text, near     Bits // the letters and the coarse bitmap of a packed.Text
	posBits, shift uint
	depth, pivot   int    // as offsets in bits: from a suffix, and from the text
	key            uint64 // the bits of an entry that take its key
	blocks         uint64 // the bits of near, from a suffix's own, that must be 0
}

// keysByPivot gives each entry its key, and reports whether no barrier was near.
func (s *Suffixes) keysByPivot(entries []uint64, depth int, keyBits uint) bool {
	k, pivot := &s.pivoting, s.Pos(entries[len(entries)/2])
	k.depth, k.pivot = depth, pivot<<s.shift+depth
	k.key = ^(^uint64(0) >> (sideBits + keyBits))
	span := (depth+window+64)>>s.shift + 1
	k.blocks = 1<<(span>>packed.NearShift+2) - 1
	done := pivotKeys(entries, k)
	if done == len(entries) {
		return true
	}
	left := func(p int) int { return s.text.Reach(p, span)<<s.shift - depth }
	pivotLeft := left(pivot)
	if pivotLeft < window {
		done = 0
	}
	for done < len(entries) {
		p := s.Pos(entries[done])
		entries[done] = s.keyNearBarrier(p, left(p), pivotLeft, keyBits)
		if done++; done < len(entries) && pivotLeft >= window {
			done += pivotKeys(entries[done:], k)
		}
	}
	return false
}

// pivotKeysGo gives keys to entries until one is near a barrier, and counts them.
// The keys hold only if the pivot has a whole window before its own barrier.
func pivotKeysGo(entries []uint64, k *pivoting) int {
	whole := uint64(1) << (k.posBits & 63)
	for i, e := range entries {
		p := int(e & (whole - 1))
		block := p >> packed.NearShift
		if binary.LittleEndian.Uint64(k.near.bytes(block>>3))>>(block&7)&k.blocks != 0 {
			return i
		}
		at := p<<(k.shift&7) + k.depth
		var key uint64 = window << (64 - sideBits)
		if shared := k.text.mismatch(at, k.pivot); shared < window {
			// At the first bit that differs, a 1 is above the pivot.
			next := k.text.At(at + shared)
			key = (uint64(shared)^uint64(int64(next)>>63))<<(64-sideBits) | next>>sideBits
		}
		entries[i] = key&k.key | whole | uint64(p)
	}
	return len(entries)
}

// keyNearBarrier returns the entry of any suffix, given how many bits it and the
// pivot have left before their barriers.
func (s *Suffixes) keyNearBarrier(p, left, pivotLeft int, keyBits uint) uint64 {
	at := p<<s.shift + s.pivoting.depth
	shared := min(s.bits.mismatch(at, s.pivoting.pivot), left, pivotLeft)
	if shared == window {
		return s.Key(window<<(64-sideBits), sideBits, true, p)
	}
	next, code := Keep(s.bits.At(at+shared), left-shared), shared
	if shared == pivotLeft || next>>63 != 0 {
		code = mirror - shared
	}
	return s.Key(uint64(code)<<(64-sideBits)|next>>sideBits, sideBits+keyBits, left-shared >= int(keyBits), p)
}

// mismatch returns how many bits from offsets a and b are equal, up to window.
func (t Bits) mismatch(a, b int) int {
	for done := 0; done < window; done += packed.WordBits {
		if differ := (t.At(a+done) ^ t.At(b+done)) >> (64 - packed.WordBits); differ != 0 {
			return min(done+packed.WordBits-bits.Len64(differ), window)
		}
	}
	return window
}
