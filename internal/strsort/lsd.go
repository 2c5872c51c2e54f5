package strsort

import "unsafe"

// LSD radix sort (Hollerith) orders words by a stable counting pass on each
// digit, the least significant first. No branch depends on the data, so it is
// as fast on a skewed genome as on a random one.

const (
	lsdDigits    = 3
	maxDigitBits = 11
	// LSDBits is the most bits that one call of LSD can order.
	LSDBits = lsdDigits * maxDigitBits
)

type digitCounts [1 << maxDigitBits]uint32

// LSD sorts words, stably, by their top 3*digit bits, in O(n + 2^digit) time.
// digit is at most 11, and scratch is twice as long as words.
func LSD(words, scratch []uint64, digit uint, counts *[lsdDigits]digitCounts) {
	size := 1 << digit
	low, middle, high := &counts[0], &counts[1], &counts[2]
	clear(low[:size])
	clear(middle[:size])
	clear(high[:size])
	mask := uint64(size-1) & (1<<maxDigitBits - 1)
	for _, w := range words {
		w >>= (64 - 3*digit) & 63
		low[w&mask]++
		w >>= digit & 63
		middle[w&mask]++
		high[w>>(digit&63)&mask]++
	}
	var a, b, c uint32
	for d := range low[:size] {
		low[d], a = a, a+low[d]
		middle[d], b = b, b+middle[d]
		high[d], c = c, c+high[d]
	}
	n := len(words)
	distribute(scratch[:n], words, 64-3*digit, mask, low)
	distribute(scratch[n:2*n], scratch[:n], 64-2*digit, mask, middle)
	distribute(words, scratch[n:2*n], 64-digit, mask, high)
}

//go:noinline
func distribute(dst, src []uint64, shift uint, mask uint64, next *digitCounts) {
	mask &= 1<<maxDigitBits - 1
	out := unsafe.Pointer(unsafe.SliceData(dst))
	for _, w := range src {
		d := w >> (shift & 63) & mask
		at := next[d]
		next[d] = at + 1
		*(*uint64)(unsafe.Add(out, uintptr(at)*8)) = w
	}
}
