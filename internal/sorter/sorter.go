// Package sorter yields the rows of a text with the algorithm that was asked for.
package sorter

import (
	"context"
	"math"

	"github.com/suffixer/suffixer/internal/packed"
	"github.com/suffixer/suffixer/internal/rows"
)

// Rows gives every row of text to visit, in order.
func Rows(ctx context.Context, text *packed.Text, opts rows.Options, visit rows.Visitor) error {
	if text.Len() < math.MaxInt32/2 {
		return wholeRows[int32](ctx, text, opts, visit)
	}
	return wholeRows[int64](ctx, text, opts, visit)
}
