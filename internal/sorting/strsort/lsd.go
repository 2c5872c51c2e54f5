package strsort

// LSD radix sort (Hollerith) orders words by a stable counting pass on each
// digit, the least significant first. No branch depends on the data, so it is
// as fast on a skewed genome as on a random one.

const (
	lsdDigits    = 3
	maxDigitBits = 11
)

type digitCounts [1 << maxDigitBits]uint32

// LSD sorts words, stably, by three digits of a given number of bits, at most
// 11, from bit low up. It takes O(n + 2^digit) time. scratch is twice as long as
// words, and counts is scratch too.
func LSD(words, scratch []uint64, low, digit uint, counts *[lsdDigits]digitCounts) {
	size := 1 << digit
	for i := range counts {
		clear(counts[i][:size])
	}
	countDigits(words, low, digit, counts)
	for i := range counts {
		sumCounts(counts[i][:max(size, 8)])
	}
	n := len(words)
	distribute(scratch[:n], words, low, digit, &counts[0])
	distribute(scratch[n:2*n], scratch[:n], low+digit, digit, &counts[1])
	distribute(words, scratch[n:2*n], low+2*digit, digit, &counts[2])
}

func countDigitsGo(words []uint64, low, digit uint, counts *[lsdDigits]digitCounts) {
	mask := uint64(1<<digit-1) & (1<<maxDigitBits - 1)
	for _, w := range words {
		w >>= low & 63
		counts[0][w&mask]++
		w >>= digit & 63
		counts[1][w&mask]++
		counts[2][w>>(digit&63)&mask]++
	}
}

// sumCountsGo replaces each of a multiple of 8 counts by the sum of those before.
func sumCountsGo(counts []uint32) {
	var sum uint32
	for d, count := range counts {
		counts[d], sum = sum, sum+count
	}
}

func distributeGo(dst, src []uint64, low, digit uint, next *digitCounts) {
	mask := uint64(1<<digit-1) & (1<<maxDigitBits - 1)
	for _, w := range src {
		d := w >> (low & 63) & mask
		dst[next[d]] = w
		next[d]++
	}
}
