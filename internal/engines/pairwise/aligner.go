// Package pairwise aligns two DNA sequences base by base, outwards from a point
// where they are known to match.
//
// Equal letters are skipped a word at a time. From the first difference on,
// dynamic programming with affine gaps (Gotoh 1982) runs in a band of 128
// diagonals that follows the best cell (Suzuki and Kasahara 2017), until the
// score drops too far (X-drop; Zhang et al. 2000) or the letters are equal for
// long again. The band is traced back and restarted every 2,000 letters, so
// time is linear in the alignment's length and memory is constant.
//
// Sequences are codes: 0 to 3 are letters, and any other byte matches nothing.
// A gap of up to about 50 letters is crossed. A longer one may end the alignment.
package pairwise

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"
)

// An Aligner holds the memory for one alignment at a time. Once its Cigars have
// grown, it allocates nothing.
type Aligner struct {
	scoring Scoring
	matrix  matrix
	traced  Cigar // of one restart, last column first
	joined  Cigar // Through's, before its gaps are moved
	result  Cigar
}

// AlignerSize is the memory that an Aligner takes, in bytes.
const AlignerSize = int(unsafe.Sizeof(Aligner{}))

// New returns an Aligner for one goroutine.
func New(scoring Scoring) *Aligner { return &Aligner{scoring: scoring} }

// Through returns the best local alignment found by extending both ways from
// the point before ref[i] and query[j], with its score. It starts and ends with
// equal letters, or is empty, and its gaps are left-aligned. The Cigar is valid
// until the next call.
func (al *Aligner) Through(ref, query []byte, i, j int) (p Path, score int) {
	c, _ := al.Extend(al.joined[:0], ref[:i], query[:j], Leftwards)
	slices.Reverse(c)
	r, q := c.Counts().Span()
	al.joined, _ = al.Extend(c, ref[i:], query[j:], Rightwards)
	al.result = LeftAlign(al.result[:0], al.joined, ref[i-r:], query[j-q:])
	return al.scoring.Best(NewPath(i-r, j-q, al.result))
}

// A Direction says from which end two sequences are aligned.
type Direction bool

// The directions.
const (
	Rightwards Direction = false // from their starts
	Leftwards  Direction = true  // from their ends
)

// Retrace is how many columns to take back (Cigar.Retreat) before going on with
// an open extension: its last columns were chosen blind to what follows.
const Retrace = 48

// Extend appends to dst the best-scoring alignment that starts at one end of
// both sequences, in the order in which it meets the columns. It is open if a
// sequence ran out before the score dropped, so that more letters might help.
func (al *Aligner) Extend(dst Cigar, ref, query []byte, dir Direction) (c Cigar, open bool) {
	a, b := reader{ref, dir}, reader{query, dir}
	for {
		same := commonPrefix(a, b)
		dst = dst.Append(Match, same)
		a, b = a.skip(same), b.skip(same)
		if len(a.codes) == 0 || len(b.codes) == 0 {
			return dst, true
		}

		why := al.matrix.fill(al.scoring, a, b)
		al.traced = al.matrix.traceBack(al.scoring, al.traced[:0])
		slices.Reverse(al.traced)
		if why == full {
			al.traced, _, _ = al.traced.Retreat(Retrace)
		}
		dst = dst.Concat(al.traced)
		if why == dropped || why == ranOut || len(al.traced) == 0 {
			return dst, why == ranOut
		}
		r, q := al.traced.Counts().Span()
		a, b = a.skip(r), b.skip(q)
	}
}

// Scout returns the score that Extend reaches if it gives up after a drop of
// xDrop, for much less than Extend costs. It may stop early at a long exact match.
func (al *Aligner) Scout(ref, query []byte, dir Direction, xDrop int) int {
	s := al.scoring
	s.XDrop = xDrop
	al.matrix.fill(s, reader{ref, dir}, reader{query, dir})
	return al.matrix.best
}

// A reader gives a sequence's codes in the order of an extension.
type reader struct {
	codes []byte
	dir   Direction
}

func (r reader) skip(n int) reader {
	if r.dir == Leftwards {
		return reader{r.codes[:len(r.codes)-n], r.dir}
	}
	return reader{r.codes[n:], r.dir}
}

const eachByte = 0x0101010101010101

// word returns eight codes from the i-th on, the first in the lowest byte.
// Those past the end are no letters.
func (r reader) word(i int) uint64 {
	left := len(r.codes) - i
	switch {
	case left >= 8 && r.dir == Leftwards:
		return binary.BigEndian.Uint64(r.codes[left-8:])
	case left >= 8:
		return binary.LittleEndian.Uint64(r.codes[i:])
	}
	w := ^uint64(0)
	for k := range left {
		if r.dir == Leftwards {
			w = w<<8 | uint64(r.codes[k])
		} else {
			w = w<<8 | uint64(r.codes[len(r.codes)-1-k])
		}
	}
	return w
}

func commonPrefix(a, b reader) int {
	for i := 0; ; i += 8 {
		x := a.word(i)
		if differ := x ^ b.word(i) | x&(0xFC*eachByte); differ != 0 {
			return i + bits.TrailingZeros64(differ)/8
		}
	}
}
