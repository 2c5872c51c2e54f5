package search

import (
	"encoding/binary"
	"fmt"
	"iter"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Query is a read or a pattern, packed like the text. It reuses its memory.
type Query struct {
	Len   int
	Plain bool // a read of nothing but ACGT, in upper case

	strands   [2]strand // as given, and reverse-complemented
	sides     int       // strands to search: 0 if nothing can match
	limit     int       // mismatches that a hit may have
	fits      bool      // the whole of it may have a hit
	ambiguous bool      // a wildcard matches something
	mirrored  bool      // both strands might fit one place
}

type strand struct {
	side      int
	letters   bitString
	wildcards []wildcard // in order; their letters are code 0
	definite  bitString  // if there are wildcards: all ones at the other letters
	free      span       // where mismatches may fall: all but a PAM
}

// A span is the letters from from to to-1.
type span struct{ from, to int }

// A wildcard matches the codes in a set, which for a read's N is empty.
type wildcard struct {
	at  int32
	set uint32
}

// A bitString is big-endian, and ends with a spare word.
type bitString []uint64

func (b bitString) from(bit int) uint64 {
	i, r := bit>>6, uint(bit)&63
	return b[i]<<r | b[i+1]>>1>>(63-r)
}

func (b bitString) resized(bits int) bitString {
	const keep = 1 << 12 // one long read must not pin memory in every query of a batch
	n := bits>>6 + 2
	if cap(b) < n || cap(b) > max(keep, 2*n) {
		return make(bitString, n, n+n/8)
	}
	return b[:n]
}

// SetRead makes q a read of DNA, in which all but A, C, G, T and U mismatch.
func (x *Index) SetRead(q *Query, letters []byte) error {
	s := q.start(len(letters), packed.DNAShift)
	odd := packBases(s.letters, letters)
	q.Plain = odd == 0
	if odd&^(0x20*ones) != 0 {
		clear(s.letters)
		for i, letter := range letters {
			switch code := alphabet.DNA.Code(letter); {
			case code == alphabet.Invalid:
				return fmt.Errorf("%s is not a DNA letter", seqio.Character(letters[i:]))
			case code != alphabet.Barrier:
				s.put(i, packed.DNAShift, uint64(code))
			case len(s.wildcards) <= x.Mismatches || x.MinLocal > 0:
				s.wildcards = append(s.wildcards, wildcard{at: int32(i)})
			}
		}
	}
	if fits := len(s.wildcards) <= x.Mismatches; fits || x.MinLocal > 0 {
		x.finish(q)
		q.fits = q.fits && fits
	}
	return nil
}

const ones = 0x0101010101010101

// packBases packs eight letters at a step. It returns the bits in which any of
// them differs from the upper-case base that it was taken for.
func packBases(dst bitString, letters []byte) (odd uint64) {
	pack := func(eight []byte) uint64 {
		// Bits 1 and 2 tell the bases apart: A 0x41, C 0x43, G 0x47, T 0x54.
		w := binary.BigEndian.Uint64(eight)
		odd |= w ^ (0x41*ones | w&(6*ones)) ^ (w>>2&^(w>>1)&ones)*0x11
		w = (w>>1 ^ w>>2) & (3 * ones)
		w = (w | w>>6) & 0x000F000F000F000F
		return w * (1<<12 + 1<<24 + 1<<36 + 1<<48) >> 48
	}
	i := 0
	for ; len(letters) >= 32; i, letters = i+1, letters[32:] {
		dst[i] = pack(letters[:8])<<48 | pack(letters[8:16])<<32 | pack(letters[16:24])<<16 | pack(letters[24:32])
	}
	last, at := uint64(0), uint(48)
	for ; len(letters) >= 8; at, letters = at-16, letters[8:] {
		last |= pack(letters) << (at & 63)
	}
	tail := [8]byte{'A', 'A', 'A', 'A', 'A', 'A', 'A', 'A'}
	copy(tail[:], letters)
	dst[i], dst[i+1] = last|pack(tail[:])<<(at&63), 0
	return odd
}

func (q *Query) start(n int, shift uint) *strand {
	q.Len, q.sides, q.Plain, q.ambiguous, q.mirrored, q.fits = n, 0, false, false, false, false
	s := &q.strands[0]
	s.letters, s.wildcards, s.free = s.letters.resized(n<<shift), s.wildcards[:0], span{0, n}
	return s
}

// setWindow makes the forward strand of q a part of another strand.
func (x *Index) setWindow(q *Query, whole *strand, from, n int) {
	s := q.start(n, x.shift)
	for bit := 0; bit < n<<x.shift; bit += 64 {
		s.letters[bit>>6] = whole.letters.from(from<<x.shift + bit)
	}
	for _, w := range whole.wildcardsFrom(from) {
		if w.at -= int32(from); int(w.at) >= n {
			break
		}
		s.wildcards, q.ambiguous = append(s.wildcards, w), q.ambiguous || w.set != 0
	}
}

// finish derives the rest of a query from its forward strand.
func (x *Index) finish(q *Query) {
	if q.Len == 0 {
		return
	}
	forward, reverse := &q.strands[0], &q.strands[1]
	forward.maskWildcards(q.Len, x.shift)
	if q.sides, q.limit, q.fits = 1, x.Mismatches, true; x.ForwardOnly {
		return
	}
	q.sides = 2
	reverse.reverseComplement(forward, q.Len)
	reverse.maskWildcards(q.Len, x.shift)
	apart := x.differing((forward.letters[0] ^ reverse.letters[0]) & x.mask(q.Len))
	q.mirrored = len(forward.wildcards) > 0 || apart <= 2*x.Mismatches
}

// reverseComplement makes s the reverse complement of n bases.
func (s *strand) reverseComplement(other *strand, n int) {
	s.letters, s.wildcards = s.letters.resized(2*n), s.wildcards[:0]
	s.side, s.free = 1, span{n - other.free.to, n - other.free.from}
	i := 0
	for ; 32*(i+1) <= n; i++ {
		s.letters[i] = ^packed.ReverseWord(other.letters.from(2*n-64*(i+1)), packed.DNAShift)
	}
	s.letters[i], s.letters[i+1] = ^packed.ReverseWord(other.letters[0], packed.DNAShift)<<(64-2*(n&31)), 0
	for _, w := range slices.Backward(other.wildcards) {
		s.wildcards = append(s.wildcards, wildcard{int32(n) - 1 - w.at, bits.Reverse32(w.set) >> 28})
	}
}

func (s *strand) maskWildcards(n int, shift uint) {
	if len(s.wildcards) == 0 {
		return
	}
	s.definite = s.definite.resized(n << shift)
	for i := range s.definite {
		s.definite[i] = ^uint64(0)
	}
	for _, w := range s.wildcards {
		bit := int(w.at) << shift
		letter := ^(^uint64(0) >> (1 << shift)) >> (bit & 63)
		s.definite[bit>>6] &^= letter
		s.letters[bit>>6] &^= letter
	}
}

func (s *strand) put(at int, shift uint, code uint64) {
	bit := at << shift
	s.letters[bit>>6] |= code << (64 - 1<<shift - bit&63)
}

func (s *strand) code(at int, shift uint) int {
	return int(s.letters.from(at<<shift) >> (64 - 1<<shift))
}

// wildcardsFrom returns the wildcards from a position on.
func (s *strand) wildcardsFrom(at int) []wildcard {
	if len(s.wildcards) == 0 {
		return nil
	}
	i, _ := slices.BinarySearchFunc(s.wildcards, at, func(w wildcard, at int) int { return int(w.at) - at })
	return s.wildcards[i:]
}

// spans yields the parts between the wildcards of a strand of n letters.
func (s *strand) spans(n int) iter.Seq[span] {
	return func(yield func(span) bool) {
		from := 0
		for _, w := range s.wildcards {
			if !yield(span{from, int(w.at)}) {
				return
			}
			from = int(w.at) + 1
		}
		yield(span{from, n})
	}
}

// set returns the codes that match at a position.
func (s *strand) set(at int, shift uint) uint32 {
	if rest := s.wildcardsFrom(at); len(rest) > 0 && int(rest[0].at) == at {
		return rest[0].set
	}
	return 1 << s.code(at, shift)
}
