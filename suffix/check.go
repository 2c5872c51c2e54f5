package suffix

import (
	"context"
	"fmt"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/classic"
)

// Inverse returns the row of each position: rank[sa[r]] is r. It fails unless sa
// is a permutation. It takes O(n) time, and no memory beside the result.
func Inverse[P Position](ctx context.Context, sa []P) (rank []P, err error) {
	return classic.Invert(ctx, sa, len(sa))
}

// Check returns nil if sa is the suffix array of text, and else an error that
// names a row. It takes O(n) time however long the repeats, and n Positions.
//
// A permutation is the suffix array exactly when each row is greater than the
// one above in its first letter or, that being equal, in the row of the suffix
// one letter on (Burkhardt and Kärkkäinen, 2003).
func Check[P Position, L Letter](ctx context.Context, text []L, sa []P) error {
	rank, err := classic.Invert(ctx, sa, len(text))
	if err != nil {
		return err
	}
	var letterAbove L
	var restAbove P
	for row, p := range sa {
		if run.Stopped(ctx, row) {
			return ctx.Err()
		}
		letter, rest := text[p], P(-1)
		if int(p)+1 < len(text) {
			rest = rank[p+1]
		}
		if row > 0 && letter < letterAbove {
			return fmt.Errorf("rows %d and %d of the suffix array are out of order", row-1, row)
		}
		if row > 0 && letter == letterAbove && rest < restAbove {
			return fmt.Errorf("rows %d and %d of the suffix array, or the rows one letter on, are out of order", row-1, row)
		}
		letterAbove, restAbove = letter, rest
	}
	return nil
}
