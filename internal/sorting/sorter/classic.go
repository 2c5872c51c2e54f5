package sorter

import (
	"context"
	"fmt"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A classicSorter holds text and suffix array whole, as integers.
type classicSorter[P rows.Int] struct {
	sort           func(ctx context.Context, text, sa []P, largest int) error
	wordsPerLetter int
}

func classicOf[P rows.Int](algorithm run.Algorithm) (classicSorter[P], error) {
	switch algorithm {
	case run.DC3:
		return classicSorter[P]{classic.DC3[P], classic.DC3Words}, nil
	case run.Doubling:
		return classicSorter[P]{classic.LarssonSadakane[P], classic.DoublingWords}, nil
	case run.ManberMyers:
		return classicSorter[P]{classic.ManberMyers[P], classic.DoublingWords}, nil
	}
	return classicSorter[P]{}, fmt.Errorf("no algorithm has the number %d", algorithm)
}

// wholeArrays runs a classic sorter and, if asked, Kasai's algorithm.
func wholeArrays[P rows.Int](ctx context.Context, text *packed.Text, opts rows.Options, withLCP bool) (sa, lcp []P, err error) {
	c, err := classicOf[P](opts.Algorithm)
	if err != nil {
		return nil, nil, err
	}
	n, size := text.Len(), int64(unsafe.Sizeof(P(0)))
	const job = "sorting whole arrays"
	if err := opts.Memory.Take(int64(n)*int64(c.wordsPerLetter+2)*size, job); err != nil {
		return nil, nil, err
	}
	opts.Progress.Report(job, 0, 0)
	letters, barriers, largest, err := integers[P](ctx, text)
	if err != nil {
		return nil, nil, err
	}
	n = len(letters) - classic.DC3Padding
	sa = run.Alloc[P](n)
	if err := c.sort(ctx, letters, sa, largest); err != nil {
		return nil, nil, err
	}
	if !withLCP {
		return sa[barriers:], nil, nil
	}
	// Kasai's two arrays fit where the sorter's were, once those are collected.
	opts.Memory.TakeUpTo(2 * int64(n) * size)
	lcp = run.Alloc[P](n)
	if err := classic.Kasai(ctx, letters[:n], sa, lcp); err != nil {
		return nil, nil, err
	}
	return sa[barriers:], lcp[barriers:], nil
}

// wholeRows gives the rows of a classic sorter to visit.
func wholeRows[P rows.Int](ctx context.Context, text *packed.Text, opts rows.Options, visit rows.Visitor) error {
	sa, lcp, err := wholeArrays[P](ctx, text, opts, true)
	if err != nil {
		return err
	}
	batch := rows.NewBatch(visit)
	for row, p := range sa {
		if run.Stopped(ctx, row) {
			return ctx.Err()
		}
		if err := batch.Add(int(p), int(lcp[row])); err != nil {
			return err
		}
	}
	return batch.Flush()
}

// integers spells text so that each barrier is a letter of its own, below all
// true letters and rising with its position. Plain suffix order is then the
// order of rows, after one leading row for each barrier.
func integers[P rows.Int](ctx context.Context, text *packed.Text) (letters []P, barriers, largest int, err error) {
	n, count := text.Len(), text.Letters()
	if count < n {
		n++ // the end is then the highest barrier, not the lowest
	}
	barriers = n - count
	letters = run.Alloc[P](n + classic.DC3Padding)
	seen := 0
	for p := range n {
		switch {
		case run.Stopped(ctx, p):
			return nil, 0, 0, ctx.Err()
		case text.Barrier(p):
			seen++
			letters[p] = P(seen)
		default:
			letters[p] = P(barriers + 1 + int(text.At(p)))
		}
		largest = max(largest, int(letters[p]))
	}
	return letters, barriers, largest, nil
}
