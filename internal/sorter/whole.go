package sorter

import (
	"context"
	"unsafe"

	"github.com/suffixer/suffixer/internal/dc3"
	"github.com/suffixer/suffixer/internal/memory"
	"github.com/suffixer/suffixer/internal/packed"
	"github.com/suffixer/suffixer/internal/rows"
)

// wholeRows runs a classic sorter and Kasai's algorithm on whole arrays.
func wholeRows[P dc3.Int](ctx context.Context, text *packed.Text, opts rows.Options, visit rows.Visitor) error {
	n := text.Len()
	need := int64(n)*(dc3.WordsPerLetter+2)*int64(unsafe.Sizeof(P(0))) + opts.Spare
	if err := memory.Require(opts.Memory, need, "sorting whole arrays"); err != nil {
		return err
	}
	letters, barriers, largest := integers[P](text)
	sa := make([]P, n)
	if err := dc3.Sort(ctx, letters, sa, largest); err != nil {
		return err
	}
	rank, lcp := make([]P, n), make([]P, n)
	for row, p := range sa {
		rank[p] = P(row)
	}
	shared := 0
	for p, row := range rank {
		if row == 0 {
			shared = 0
			continue
		}
		for q := int(sa[row-1]); letters[p+shared] == letters[q+shared]; {
			shared++
		}
		lcp[row] = P(shared)
		shared = max(shared-1, 0)
	}
	batch := rows.NewBatch(visit)
	for row := barriers; row < n; row++ {
		if err := batch.Add(int(sa[row]), int(lcp[row])); err != nil {
			return err
		}
	}
	return batch.Flush()
}

// integers spells text so that each barrier is a letter of its own, below all
// true letters and rising with its position. Plain suffix order is then the
// order of rows, after one leading row for each barrier.
func integers[P dc3.Int](text *packed.Text) (letters []P, barriers, largest int) {
	barriers = text.Len() - text.Letters()
	letters = make([]P, text.Len()+dc3.Padding)
	seen := 0
	for p := range text.Len() {
		if text.Barrier(p) {
			seen++
			letters[p] = P(seen)
		} else {
			letters[p] = P(barriers + 1 + int(text.At(p)))
		}
		largest = max(largest, int(letters[p]))
	}
	return letters, barriers, largest
}
