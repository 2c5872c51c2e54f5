package homology

import (
	"context"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
)

// A meter asks the budget for the memory of pieces, a megabyte at a time.
type meter struct {
	budget run.Budget
	owed   int64
}

// add counts a piece and its segments in a grid, and notices a cancellation.
func (m *meter) add(ctx context.Context, p *piece) error {
	segments := 2 * int64((p.QueryEnd-p.QueryStart)>>binBits+1)
	if m.owed += 4*int64(len(p.Cigar)) + 2*int64(unsafe.Sizeof(*p)) + 2*segments*int64(unsafe.Sizeof(segment{})); m.owed < 1<<20 {
		return nil
	}
	owed := m.owed
	m.owed = 0
	if err := ctx.Err(); err != nil {
		return err
	}
	return m.budget.Take(owed, "the alignments")
}
