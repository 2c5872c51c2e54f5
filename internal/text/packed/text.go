// Package packed holds a text at a few bits a letter, with its barriers.
//
// Letters form one big-endian bit stream, so comparing 64-bit windows of it as
// integers compares the letters in them. A barrier takes a position, holds
// code 0 and has a bit in a bitmap. A second bitmap, one bit for 256
// positions, says "a barrier is near" and is small enough to stay in cache.
// The position just past the end is a barrier too.
package packed

import (
	"encoding/binary"
	"fmt"
	"iter"
	"math/bits"
)

// Shifts for the usual alphabets: a letter takes 1<<shift bits.
const (
	DNAShift  = 1
	ByteShift = 3
	MaxShift  = 5
)

const (
	// WordBits is how many leading bits of a Word are always text.
	WordBits = 56
	// Padding is the number of zero bytes after the letters, which lets loops
	// read whole words without a test for the end.
	Padding = 128

	// NearShift gives the positions for each bit of the coarse bitmap.
	NearShift = 8

	bitmapPadding = 16
)

// A Text is an immutable sequence of letter codes and barriers.
type Text struct {
	letters []byte
	stops   []byte // bit p&7 of byte p>>3: position p is a barrier
	near    []byte // likewise for each block of 1<<NearShift positions
	n       int
	shift   uint
}

// Sizes returns the lengths of the three slices of a text of n positions.
func Sizes(n int, shift uint) (letters, stops, near int) {
	return (n<<shift+7)>>3 + Padding, n>>3 + bitmapPadding, n>>NearShift>>3 + bitmapPadding
}

// Bytes returns the memory that a text of n positions takes.
func Bytes(n int, shift uint) int64 {
	letters, stops, near := Sizes(n, shift)
	return int64(letters + stops + near)
}

// FromRaw wraps what Raw returned, without a copy, in O(1) time. It checks
// sizes and the final barrier, which is enough to keep every method in bounds.
func FromRaw(n int, shift uint, letters, stops, near []byte) (*Text, error) {
	if n < 0 || n > 1<<48 || shift > MaxShift {
		return nil, fmt.Errorf("no text has %d positions of 2^%d bits", n, shift)
	}
	if l, s, c := Sizes(n, shift); len(letters) != l || len(stops) != s || len(near) != c {
		return nil, fmt.Errorf("the packed text does not have the size of %d positions", n)
	}
	if !bit(stops, n) || !bit(near, n>>NearShift) {
		return nil, fmt.Errorf("the packed text has no barrier at its end, position %d", n)
	}
	return &Text{letters: letters, stops: stops, near: near, n: n, shift: shift}, nil
}

// Raw returns the text's own memory, which is the same on every machine.
func (t *Text) Raw() (letters, stops, near []byte) { return t.letters, t.stops, t.near }

// Len returns the number of positions, barriers included.
func (t *Text) Len() int { return t.n }

// Shift returns the base-2 logarithm of the bits in a letter.
func (t *Text) Shift() uint { return t.shift }

// WordLetters returns how many letters a Word always holds: 28 in DNA.
func (t *Text) WordLetters() int { return WordBits >> (t.shift & 7) }

// Letters counts the positions that are not barriers, in O(n/64) time.
func (t *Text) Letters() int {
	count := 0
	for p := 0; p < t.n; p += 64 {
		count += 64 - bits.OnesCount64(t.Stops(p))
	}
	return count
}

// Word returns the letters from p on, the first in the top bits. At least
// WordBits bits are text. It knows nothing of barriers: see Reach.
func (t *Text) Word(p int) uint64 {
	at := p << (t.shift & 7)
	return binary.BigEndian.Uint64(t.letters[at>>3:]) << (at & 7)
}

// At returns the code at p, which is 0 at a barrier.
func (t *Text) At(p int) uint32 { return uint32(t.Word(p) >> ((64 - 1<<(t.shift&7)) & 63)) }

// Barrier reports whether p, from 0 to Len, is a barrier.
func (t *Text) Barrier(p int) bool { return bit(t.near, p>>NearShift) && bit(t.stops, p) }

// Stops returns one bit for each of the 64 positions from p, a multiple of 64,
// set at barriers and past the end. The lowest bit is p's.
func (t *Text) Stops(p int) uint64 {
	if !bit(t.near, p>>NearShift) {
		return 0
	}
	w := binary.LittleEndian.Uint64(t.stops[p>>3:])
	if left := t.n - p; left < 64 {
		w |= ^uint64(0) << left
	}
	return w
}

// Clear reports whether it is plain from the coarse bitmap alone that the n
// positions from p hold no barrier. False means "ask Reach".
func (t *Text) Clear(p, n int) bool {
	block := p >> NearShift
	w := binary.LittleEndian.Uint64(t.near[block>>3:])>>(block&7) | 1<<56
	return (block+bits.TrailingZeros64(w))<<NearShift >= p+n
}

// Reach returns the number of letters from p to the next barrier, or limit if
// that is less. It takes O(1 + result/14000) time.
func (t *Text) Reach(p, limit int) int {
	end := p + min(limit, t.n-p)
	for q := p; q < end; {
		block := q >> NearShift
		skip := bits.TrailingZeros64(binary.LittleEndian.Uint64(t.near[block>>3:])>>(block&7) | 1<<56)
		if skip > 0 {
			q = (block + skip) << NearShift
			continue
		}
		if w := binary.LittleEndian.Uint64(t.stops[q>>6<<3:]) >> (q & 63); w != 0 {
			return min(q+bits.TrailingZeros64(w), end) - p
		}
		q = q | 63 + 1
	}
	return end - p
}

// ShortReach is Reach for a caller who expects a barrier within a few dozen letters.
// One load then tells, which saves about 6 % of an index of 50-base records.
func (t *Text) ShortReach(p, limit int) int {
	if w := binary.LittleEndian.Uint64(t.stops[p>>3:]) >> (p & 7); w != 0 {
		return min(bits.TrailingZeros64(w), limit)
	}
	return t.Reach(p, limit)
}

// ReachBack returns the number of letters between the last barrier before p and
// p, or limit if that is less.
func (t *Text) ReachBack(p, limit int) int {
	start := p - min(limit, p)
	if t.Clear(start, p-start) {
		return p - start
	}
	for q := p - 1; q >= start; q = q&^63 - 1 {
		if w := t.Stops(q&^63) << (63 - q&63); w != 0 {
			return p - max(q+1-bits.LeadingZeros64(w), start)
		}
	}
	return p - start
}

// NextLetter returns the first position from p on that is no barrier, or Len.
func (t *Text) NextLetter(p int) int { return t.nextLetter(p, t.n) }

// nextLetter may give up at limit, so that a long gap is not crossed once for each
// piece of it. It then returns Len.
func (t *Text) nextLetter(p, limit int) int {
	for ; p < min(limit, t.n); p = p | 63 + 1 {
		if w := ^t.Stops(p&^63) >> (p & 63); w != 0 {
			return p + bits.TrailingZeros64(w)
		}
	}
	return t.n
}

// Stretches yields the start and end of every maximal run of letters.
func (t *Text) Stretches(yield func(start, end int) bool) {
	for p := t.NextLetter(0); p < t.n; {
		end := p + t.Reach(p, t.n)
		if !yield(p, end) {
			return
		}
		p = t.NextLetter(end)
	}
}

// KmerStarts yields the ranges of those positions, between from and to, at which
// k letters follow without a barrier.
func (t *Text) KmerStarts(from, to, k int) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for p := t.nextLetter(from, to); p < min(to, t.n); {
			letters := t.Reach(p, to-p+k-1)
			if letters >= k && !yield(p, p+letters-k+1) {
				return
			}
			p = t.nextLetter(p+letters, to)
		}
	}
}

func bit(bitmap []byte, i int) bool { return bitmap[i>>3]>>(i&7)&1 != 0 }
