package naive

import (
	"bytes"
	"cmp"
	"iter"
	"slices"
)

// ShortStrings yields every string of up to 12 letters over two letters, and of
// up to 8 over three. The least and the greatest byte are among the letters.
func ShortStrings() iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		var grow func(text []byte, letters string, longest int) bool
		grow = func(text []byte, letters string, longest int) bool {
			for i := 0; i < len(letters) && len(text) < longest; i++ {
				if !grow(append(text, letters[i]), letters, longest) {
					return false
				}
			}
			return yield(bytes.Clone(text))
		}
		_ = grow(nil, "ab", 12) && grow(nil, "\x00$\xff", 8)
	}
}

// Arrays returns the suffix and LCP arrays of a plain text.
func Arrays[L cmp.Ordered](text []L) (sa, lcp []int) {
	sa, lcp = make([]int, len(text)), make([]int, len(text))
	for p := range sa {
		sa[p] = p
	}
	slices.SortFunc(sa, func(p, q int) int { return slices.Compare(text[p:], text[q:]) })
	for row := 1; row < len(sa); row++ {
		lcp[row] = Shared(text[sa[row-1]:], text[sa[row]:])
	}
	return sa, lcp
}

// Shared returns the length of the longest common prefix of a and b.
func Shared[L comparable](a, b []L) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}
