package strsort

import (
	"math/bits"
	"slices"
)

// Words sorts 64-bit words, choosing a method by their number. It is scratch
// space for one goroutine.
type Words struct {
	scratch []uint64
	counts  [lsdDigits]digitCounts
}

const (
	smallRun = 24
	// lsdRun is the longest run for LSD: it and its scratch stay near the cache.
	lsdRun = 1 << 16
	// WordsBytes bounds the memory of a Words.
	WordsBytes = 2*8*lsdRun + lsdDigits*4<<maxDigitBits
)

// Sort orders words by their bits from the top down to bit low. The order of
// words that are equal in those is not defined.
func (s *Words) Sort(words []uint64, low uint) {
	switch {
	case len(words) <= smallRun:
		insertion(words)
	case len(words) < 200:
		slices.Sort(words)
	default:
		MSD(words, low, lsdRun, func(bin []uint64, shared uint) { s.sortBin(bin, shared, low) })
	}
}

// SortAround is Sort for words of which most may have one key, as in a family of
// near copies. It sets those aside in one step of three-way quicksort.
func (s *Words) SortAround(words []uint64, low uint) {
	if len(words) <= 12 {
		insertion(words)
		return
	}
	low &= 63
	a, b, c := words[0]>>low, words[len(words)/2]>>low, words[len(words)-1]>>low
	if a != b && b != c && a != c {
		s.Sort(words, low)
		return
	}
	pivot := max(min(a, b), min(max(a, b), c))
	below, above := 0, len(words)
	for i := 0; i < above; {
		switch w := words[i]; {
		case w>>low == pivot:
			i++
		case w>>low < pivot:
			words[i], words[below] = words[below], w
			below++
			i++
		default:
			above--
			words[i], words[above] = words[above], w
		}
	}
	s.Sort(words[:below], low)
	s.Sort(words[above:], low)
}

func (s *Words) sortBin(words []uint64, shared, low uint) {
	if shared+low >= 64 {
		return
	}
	if len(words) < 200 {
		s.Sort(words, low)
		return
	}
	if len(s.scratch) < 2*len(words) {
		s.scratch = make([]uint64, 2<<bits.Len(uint(len(words)-1)))
	}
	left := 64 - shared - low
	digit := min(maxDigitBits, uint(bits.Len(uint(len(words))))-1, (left+2)/3)
	if shared > 0 {
		for i, w := range words {
			words[i] = bits.RotateLeft64(w, int(shared))
		}
	}
	LSD(words, s.scratch, digit, &s.counts)
	if shared > 0 {
		for i, w := range words {
			words[i] = bits.RotateLeft64(w, -int(shared))
		}
	}
	if 3*digit >= left {
		return
	}
	done := (64 - shared - 3*digit) & 63
	for i := 1; i < len(words); i++ {
		if (words[i]^words[i-1])>>done == 0 {
			start := i - 1
			for i++; i < len(words) && (words[i]^words[start])>>done == 0; {
				i++
			}
			s.Sort(words[start:i], low)
		}
	}
}

func insertion(words []uint64) {
	for i := 1; i < len(words); i++ {
		w, j := words[i], i
		for ; j > 0 && words[j-1] > w; j-- {
			words[j] = words[j-1]
		}
		words[j] = w
	}
}
