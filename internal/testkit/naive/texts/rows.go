// Package texts is the part of package naive that knows nothing of genomes, so
// that the sorters beneath them can import it in their tests.
package texts

import (
	"slices"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// Rows returns the rows of a text by sorting its suffixes as plain slices.
func Rows(text *packed.Text) (pos, lcp []int) {
	codes := make([]uint32, text.Len())
	suffixes := make([][]uint32, text.Len())
	end := text.Len()
	for p := end - 1; p >= 0; p-- {
		if text.Barrier(p) {
			end = p
			continue
		}
		codes[p], suffixes[p] = text.At(p), codes[p:end]
		pos = append(pos, p)
	}
	slices.Reverse(pos)
	slices.SortStableFunc(pos, func(p, q int) int { return slices.Compare(suffixes[p], suffixes[q]) })
	lcp = make([]int, len(pos))
	for row := 1; row < len(pos); row++ {
		a, b := suffixes[pos[row-1]], suffixes[pos[row]]
		for lcp[row] < min(len(a), len(b)) && a[lcp[row]] == b[lcp[row]] {
			lcp[row]++
		}
	}
	return pos, lcp
}
