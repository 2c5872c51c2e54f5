package suffix

import (
	"context"
	"fmt"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/classic"
)

// The Burrows-Wheeler transform ("A Block-sorting Lossless Data Compression
// Algorithm", 1994) lists the letter before each suffix, in suffix order. Equal
// letters keep that order when they are put in front of their suffixes, so a
// stable sort of the transform leads from each row to the row one letter on.

// BWT returns the Burrows-Wheeler transform of text, given its suffix array.
//
// The textbook's transform has n+1 letters, one of them a sentinel. Here every
// value may be a letter, so the sentinel is left out and primary is where it
// would stand: banana gives annbaa and 4, for annb$aa. It takes O(n) time, and n
// Positions to verify that sa is a permutation.
func BWT[P Position, L Letter](ctx context.Context, text []L, sa []P) (bwt []L, primary int, err error) {
	if _, err := classic.Invert(ctx, sa, len(text)); err != nil || len(text) == 0 {
		return nil, 0, err
	}
	bwt = append(make([]L, 0, len(text)), text[len(text)-1])
	for row, p := range sa {
		switch {
		case run.Stopped(ctx, row):
			return nil, 0, ctx.Err()
		case p == 0:
			primary = row + 1
		default:
			bwt = append(bwt, text[p-1])
		}
	}
	return bwt, primary, nil
}

// InverseBWT returns the text that BWT turned into bwt and primary, or an error
// if there is none. It takes O(n) time, and 12 bytes a letter beside the result;
// 24 from 2^31 letters on.
func InverseBWT[L Letter](ctx context.Context, bwt []L, primary int) ([]L, error) {
	if primary < min(1, len(bwt)) || primary > len(bwt) {
		return nil, fmt.Errorf("a transform of %d letters cannot have its sentinel at %d", len(bwt), primary)
	}
	if fits[int32](len(bwt)) == nil {
		return invertBWT[int32](ctx, bwt, primary)
	}
	return invertBWT[int64](ctx, bwt, primary)
}

func invertBWT[P Position, L Letter](ctx context.Context, bwt []L, primary int) ([]L, error) {
	least, span := spanOf(bwt)
	order, err := byLetter[P](ctx, bwt, least, span)
	if err != nil {
		return nil, err
	}
	// Rows count as in the textbook: 0 is the empty suffix, primary the text.
	text, row := make([]L, len(bwt)), primary
	for p := range text {
		if run.Stopped(ctx, p) {
			return nil, ctx.Err()
		}
		if row == 0 {
			return nil, fmt.Errorf("no text has this transform: it ends after %d of %d letters", p, len(bwt))
		}
		row = int(order[row-1])
		text[p] = bwt[row]
		if row >= primary {
			row++
		}
	}
	return text, nil
}
