package strands

import (
	"context"
	"math"

	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/sorter"
)

// Rows gives the row of every start to visit, in order: leads and tails have
// none. opts are the first genome's, with the caller's MinLCP and Spare.
func (t *Text) Rows(ctx context.Context, opts rows.Options, visit rows.Visitor) error {
	switch {
	case t.packed == t.genomes[0].Text():
		return t.genomes[0].Rows(ctx, opts, visit)
	case len(t.pieces) == 0:
		return ctx.Err()
	case !t.rings:
		return sorter.Rows(ctx, t.packed, opts, visit)
	}
	batch := rows.NewBatch(visit)
	shared := 0
	err := sorter.Rows(ctx, t.packed, opts, func(block rows.Block) error {
		for i, pos := range block.Pos {
			if shared = min(shared, block.LCP[i]); !t.Primary(pos) {
				continue
			}
			if err := batch.Add(pos, shared); err != nil {
				return err
			}
			shared = math.MaxInt
		}
		return nil
	})
	if err != nil {
		return err
	}
	return batch.Flush()
}
