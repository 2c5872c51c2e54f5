package strsort

import "math/bits"

// Words sorts different 64-bit words, choosing a method by their number. It is
// scratch space for one goroutine.
type Words struct {
	scratch []uint64
	counts  [lsdDigits]digitCounts
}

const (
	// smallRun is the longest run for a quadratic sort.
	smallRun = 80
	// lsdRun is the longest run for LSD: it and its scratch stay near the cache.
	lsdRun = 1 << 16
	// WordsBytes bounds the memory of a Words.
	WordsBytes = 2*8*lsdRun + lsdDigits*4<<maxDigitBits
)

// Sort orders words by their bits from the top down to bit low. The order of
// words that are equal in those is not defined.
func (s *Words) Sort(words []uint64, low uint) {
	if len(words) <= smallRun {
		sortSmall(words)
		return
	}
	MSD(words, low, lsdRun, func(bin []uint64, shared uint) {
		done := s.rough(bin, shared, low)
		for i := 1; i < len(bin) && done > low; i++ {
			if (bin[i]^bin[i-1])>>done == 0 {
				start := i - 1
				i = endOfRun(bin, start, done)
				s.Sort(bin[start:i], low)
			}
		}
	})
}

// rough orders at most lsdRun words, whose top bits are shared, by as many more
// as nearly always tell them apart. It returns the lowest bit that is in order.
func (s *Words) rough(words []uint64, shared, low uint) uint {
	if shared+low >= 64 {
		return low
	}
	if len(words) <= smallRun {
		sortSmall(words)
		return low
	}
	if len(s.scratch) < 2*len(words) {
		s.scratch = make([]uint64, 2<<bits.Len(uint(len(words)-1)))
	}
	digit := min(maxDigitBits, uint(bits.Len(uint(len(words))))+1, (64-shared-low+2)/3)
	done := uint(max(int(64-shared)-int(lsdDigits*digit), 0))
	LSD(words, s.scratch, done, digit, &s.counts)
	return max(done, low)
}

// endOfRun returns the end of the words from start that are equal down to bit low.
func endOfRun(words []uint64, start int, low uint) int {
	end := start + 1
	for end < len(words) && (words[end]^words[start])>>(low&63) == 0 {
		end++
	}
	return end
}

// SortAround is Sort for words of which most may have one key, as in a family of
// near copies. It sets those aside in one step of three-way quicksort.
func (s *Words) SortAround(words []uint64, low uint) {
	if len(words) <= smallRun/4 {
		sortSmall(words)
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

func insertion(words []uint64) {
	for i := 1; i < len(words); i++ {
		w, j := words[i], i
		for ; j > 0 && words[j-1] > w; j-- {
			words[j] = words[j-1]
		}
		words[j] = w
	}
}
