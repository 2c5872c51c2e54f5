// Package lcp builds the LCP array of a text, and what it makes possible: the
// longest common extension of two positions, the walk over repeats, and the
// suffix tree.
//
// For a suffix array sa from package suffix, lcp[r] counts the letters that the
// suffixes at sa[r-1] and sa[r] have in common, and lcp[0] is 0.
// suffix.SortWithLCP gives both arrays in one call.
//
// Arrays of the wrong length or range are errors here. Arrays that are merely
// out of order give wrong answers, and suffix.Check finds those.
package lcp

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/suffix"
)

// Kasai returns the LCP array of text, given its suffix array. It takes O(n)
// time however long the repeats, and n positions beside the result.
func Kasai[P suffix.Position, L suffix.Letter](ctx context.Context, text []L, sa []P) ([]P, error) {
	lcp := run.Alloc[P](len(text))
	if err := classic.Kasai(ctx, text, sa, lcp); err != nil {
		return nil, err
	}
	return lcp, nil
}
