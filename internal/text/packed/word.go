package packed

import "math/bits"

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
