package search

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"

	biogo "github.com/biogo/biogo/alphabet"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// MaxPattern is the most letters that a pattern may have.
const MaxPattern = 1 << 24

// A Query is a read or a pattern, packed like the text. It reuses its memory.
type Query struct {
	Len   int
	Plain bool // a read of nothing but ACGT, in upper case

	strands   [2]strand // as given, and reverse-complemented
	sides     int       // strands to search: 0 if nothing can match
	ambiguous bool      // a wild letter matches something
	mirrored  bool      // both strands might fit one place
}

type strand struct {
	letters bitString
	wild    []wild    // in order; their letters are code 0
	tame    bitString // if there are wild letters: all ones at the others
}

// A wild letter matches the codes in a set, which for a read's N is empty.
type wild struct {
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
			case len(s.wild) <= x.Mismatches:
				s.wild = append(s.wild, wild{at: int32(i)})
			}
		}
	}
	if len(s.wild) <= x.Mismatches {
		x.finish(q)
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

// CheckPattern says what is wrong with a pattern, if anything is.
func CheckPattern(a alphabet.Alphabet, letters string) error {
	if len(letters) > MaxPattern {
		return fmt.Errorf("its %d letters are more than the limit of %d: use align or mems", len(letters), MaxPattern)
	}
	for i := range len(letters) {
		if patternSets[a][letters[i]] == 0 {
			kind := "a base or an IUPAC code (N is any base)"
			if a != alphabet.DNA {
				kind = "an amino acid (X is any)"
			}
			return fmt.Errorf("%s is not %s", seqio.Character([]byte(letters[i:])), kind)
		}
	}
	return nil
}

// patternSets holds the codes that each letter of a pattern stands for.
var patternSets = func() (sets [alphabet.Protein + 1][256]uint32) {
	for b := range 256 {
		// The index of a redundant base has a bit for each of A, C, G and T.
		sets[alphabet.DNA][b] = uint32(max(biogo.DNAredundant.IndexOf(biogo.Letter(b)), 0))
		for _, a := range []alphabet.Alphabet{alphabet.DNA, alphabet.Protein} {
			if code := a.Code(byte(b)); int(code) < a.Size() {
				sets[a][b] = 1 << code
			}
		}
	}
	protein := &sets[alphabet.Protein]
	for letter, others := range map[byte]string{'B': "DN", 'J': "IL", 'Z': "EQ", 'X': "ABCDEFGHIJKLMNOPQRSTUVWYZ"} {
		for _, other := range others {
			protein[letter] |= 1 << alphabet.Protein.Code(byte(other))
		}
		protein[letter|0x20] = protein[letter]
	}
	return sets
}()

// SetPattern makes q a pattern that CheckPattern has passed.
func (x *Index) SetPattern(q *Query, letters string) {
	s, sets := q.start(len(letters), x.shift), &patternSets[x.genome.Alphabet()]
	clear(s.letters)
	for i := range len(letters) {
		if set := sets[letters[i]]; bits.OnesCount32(set) == 1 {
			s.put(i, x.shift, uint64(bits.TrailingZeros32(set)))
		} else {
			s.wild, q.ambiguous = append(s.wild, wild{int32(i), set}), true
		}
	}
	x.finish(q)
}

func (q *Query) start(n int, shift uint) *strand {
	q.Len, q.sides, q.Plain, q.ambiguous, q.mirrored = n, 0, false, false, false
	s := &q.strands[0]
	s.letters, s.wild = s.letters.resized(n<<shift), s.wild[:0]
	return s
}

// finish derives the rest of a query from its forward strand.
func (x *Index) finish(q *Query) {
	if q.Len == 0 {
		return
	}
	forward, reverse := &q.strands[0], &q.strands[1]
	forward.markWild(q.Len, x.shift)
	if q.sides = 1; x.ForwardOnly {
		return
	}
	q.sides = 2
	reverse.turn(forward, q.Len)
	reverse.markWild(q.Len, x.shift)
	apart := x.differing((forward.letters[0] ^ reverse.letters[0]) & x.mask(q.Len))
	q.mirrored = len(forward.wild) > 0 || apart <= 2*x.Mismatches
}

// turn makes s the reverse complement of n bases.
func (s *strand) turn(other *strand, n int) {
	s.letters, s.wild = s.letters.resized(2*n), s.wild[:0]
	i := 0
	for ; 32*(i+1) <= n; i++ {
		s.letters[i] = ^packed.ReverseWord(other.letters.from(2*n-64*(i+1)), packed.DNAShift)
	}
	s.letters[i], s.letters[i+1] = ^packed.ReverseWord(other.letters[0], packed.DNAShift)<<(64-2*(n&31)), 0
	for _, w := range slices.Backward(other.wild) {
		s.wild = append(s.wild, wild{int32(n) - 1 - w.at, bits.Reverse32(w.set) >> 28})
	}
}

func (s *strand) markWild(n int, shift uint) {
	if len(s.wild) == 0 {
		return
	}
	s.tame = s.tame.resized(n << shift)
	for i := range s.tame {
		s.tame[i] = ^uint64(0)
	}
	for _, w := range s.wild {
		bit := int(w.at) << shift
		letter := ^(^uint64(0) >> (1 << shift)) >> (bit & 63)
		s.tame[bit>>6] &^= letter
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

// wildFrom returns the wild letters from a position on.
func (s *strand) wildFrom(at int) []wild {
	if len(s.wild) == 0 {
		return nil
	}
	i, _ := slices.BinarySearchFunc(s.wild, at, func(w wild, at int) int { return int(w.at) - at })
	return s.wild[i:]
}

// set returns the codes that match at a position.
func (s *strand) set(at int, shift uint) uint32 {
	if rest := s.wildFrom(at); len(rest) > 0 && int(rest[0].at) == at {
		return rest[0].set
	}
	return 1 << s.code(at, shift)
}
