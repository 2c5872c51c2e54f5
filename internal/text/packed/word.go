package packed

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// ReverseWord reverses the order of the letters in all 64 bits of a word.
func ReverseWord(w uint64, shift uint) uint64 {
	if shift >= MaxShift {
		return bits.RotateLeft64(w, 32)
	}
	w = bits.ReverseBytes64(w)
	if shift > ByteShift {
		return w&0x00FF00FF00FF00FF<<8 | w>>8&0x00FF00FF00FF00FF
	}
	if shift <= 2 {
		w = w&0x0F0F0F0F0F0F0F0F<<4 | w>>4&0x0F0F0F0F0F0F0F0F
	}
	if shift <= 1 {
		w = w&0x3333333333333333<<2 | w>>2&0x3333333333333333
	}
	if shift == 0 {
		w = w&0x5555555555555555<<1 | w>>1&0x5555555555555555
	}
	return w
}

// topBits has, for each shift, the top bit of every letter of a word.
var topBits = [8]uint64{
	0xFFFFFFFFFFFFFFFF, 0xAAAAAAAAAAAAAAAA, 0x8888888888888888, 0x8080808080808080, 0x8000800080008000, 0x8000000080000000,
}

// NonzeroLetters keeps one bit, the top one, of each letter of a word that is not
// zero. Of two words' XOR, it leaves one bit for each mismatch.
func NonzeroLetters(w uint64, shift uint) uint64 {
	top := topBits[shift&7]
	return (w&^top + ^top | w) & top
}

// Kmer returns the k letters from p as a number, the first in its highest digit.
// k is at most WordLetters. It does not look for barriers: see KmerStarts.
func (t *Text) Kmer(p, k int) uint64 { return t.Word(p) >> ((64 - k<<(t.shift&7)) & 63) }

// Kmers fills dst with the Kmer at p, at p+stride, at p+2*stride and so on.
func (t *Text) Kmers(dst []uint64, p, stride, k int) {
	letters, shift := t.letters, t.shift&7
	at, drop := p<<shift, (64-k<<shift)&63
	stride <<= shift
	for i := range dst {
		dst[i] = binary.BigEndian.Uint64(letters[at>>3:at>>3+8:at>>3+8]) << (at & 7) >> drop
		at += stride
	}
}

// AppendCodes unpacks positions start to end, one code a byte, read as how says.
// Barriers become the byte barrier: give two sequences different ones, and their
// barriers match nothing. Letters are at most a byte wide.
func (t *Text) AppendCodes(dst []byte, start, end int, how Orientation, barrier byte) []byte {
	first, n := len(dst), end-start
	dst = slices.Grow(dst, n)[:first+n]
	codes, step, width := dst[first:], t.WordLetters(), 1<<t.shift&63
	var flip uint64
	if how&Complement != 0 {
		flip = ^flip
	}
	done := 0
	for ; t.shift == DNAShift && done+24 <= n; done += 24 { // gapped alignment unpacks much DNA
		word, part := t.Word(start+done)^flip, (*[24]byte)(codes[done:])
		binary.LittleEndian.PutUint64(part[0:], fourCodes[byte(word>>56)]|fourCodes[byte(word>>48)]<<32)
		binary.LittleEndian.PutUint64(part[8:], fourCodes[byte(word>>40)]|fourCodes[byte(word>>32)]<<32)
		binary.LittleEndian.PutUint64(part[16:], fourCodes[byte(word>>24)]|fourCodes[byte(word>>16)]<<32)
	}
	for ; done < n; done += step {
		word, part := t.Word(start+done)^flip, codes[done:min(done+step, n)]
		for i := range part {
			part[i] = byte(word >> ((64 - width) & 63))
			word <<= width
		}
	}
	for p := start + t.Reach(start, n); p < end; p += t.Reach(p, end-p) {
		codes[p-start] = barrier
		p++
	}
	if how&Reverse != 0 {
		ReverseCodes(codes)
	}
	return dst
}

// fourCodes unpacks a byte of DNA, with its first letter in the lowest byte.
var fourCodes = func() (table [256]uint64) {
	for i := range uint64(len(table)) {
		table[i] = i>>6 | i>>4&3<<8 | i>>2&3<<16 | i&3<<24
	}
	return table
}()

// ReverseCodes is slices.Reverse, a word at a time.
func ReverseCodes(codes []byte) {
	for ; len(codes) >= 16; codes = codes[8 : len(codes)-8] {
		first, last := binary.BigEndian.Uint64(codes), binary.BigEndian.Uint64(codes[len(codes)-8:])
		binary.LittleEndian.PutUint64(codes, last)
		binary.LittleEndian.PutUint64(codes[len(codes)-8:], first)
	}
	slices.Reverse(codes)
}
