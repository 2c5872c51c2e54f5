package strsort

import "math/bits"

// MSD radix sort splits words by their first digit and goes on in each bin.
// This is the in-place form, "American flag sort" (McIlroy, Bostic and
// McIlroy, 1993), for runs too long for any scratch space.

// MSD orders words by their bits from the top down to bit low, until a bin has
// at most small words or only one key. It hands each such bin to rest, in
// order, with the number of leading bits that its words share. It takes O(n)
// time for each 8 bits.
func MSD(words []uint64, low uint, small int, rest func(bin []uint64, shared uint)) {
	var differ uint64
	for _, w := range words {
		differ |= w ^ words[0]
	}
	shared := uint(bits.LeadingZeros64(differ))
	if len(words) <= small || differ>>low == 0 {
		rest(words, shared)
		return
	}
	shift := max(int(56)-int(shared), int(low)) & 63
	var next, end [256]int
	for _, w := range words {
		end[byte(w>>shift)]++
	}
	sum := 0
	for d, count := range end {
		next[d] = sum
		sum += count
		end[d] = sum
	}
	// Each swap puts one word in its bin. Sweeping a bin, rather than chasing
	// one word's cycle, keeps the swaps independent of each other.
	for d := range end {
		for next[d] < end[d] {
			for i := next[d]; i < end[d]; i++ {
				w := words[i]
				to := &next[byte(w>>shift)]
				words[i], words[*to] = words[*to], w
				*to++
			}
		}
	}
	start := 0
	for _, stop := range end {
		if stop > start {
			MSD(words[start:stop], low, small, rest)
		}
		start = stop
	}
}
