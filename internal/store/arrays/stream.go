package arrays

import (
	"context"

	"github.com/suffixer/suffixer/internal/sorting/rows"
)

// Stream gives the rows to visit. Those that share fewer than minLCP letters
// with both neighbours are left out, as rows.Options allows.
//
// Even from damaged bytes, the first LCP is 0, and no LCP leads past the end of
// the text from its row or from the one that was given before it.
func (a *Arrays) Stream(ctx context.Context, minLCP int, visit rows.Visitor) error {
	return newStream(a.layout, minLCP, visit).send(ctx, a, a.Len())
}

type stream struct {
	pos, lcp []int
	above    int // the position that was given last
	minLCP   int
	visit    rows.Visitor
}

func newStream(layout Layout, minLCP int, visit rows.Visitor) *stream {
	return &stream{make([]int, rows.BlockRows), make([]int, rows.BlockRows+1), layout.TextLen, minLCP, visit}
}

// send passes on the rows of a that are before end.
func (s *stream) send(ctx context.Context, a *Arrays, end int) error {
	for row := 0; row < end; row += rows.BlockRows {
		if err := ctx.Err(); err != nil {
			return err
		}
		n := min(rows.BlockRows, end-row)
		a.readLCPs(s.lcp[:n], row)
		if s.minLCP > 0 {
			n = a.keepLong(s.pos[:n], s.lcp, row, s.minLCP)
		} else {
			a.positions.read(s.pos[:n], row)
		}
		if n == 0 {
			continue
		}
		pos, lcp, above, textLen := s.pos[:n], s.lcp[:n], s.above, a.layout.TextLen
		for i, p := range pos {
			lcp[i], above = min(lcp[i], textLen-max(p, above)), p
		}
		s.above = above
		if err := s.visit(rows.Block{Pos: pos, LCP: lcp}); err != nil {
			return err
		}
	}
	return nil
}

// readLCPs fills dst with the values from a row that starts a block.
func (a *Arrays) readLCPs(dst []int, row int) {
	for i := 0; i < len(dst); i += blockRows {
		block := dst[i:min(i+blockRows, len(dst))]
		offset, width := a.block((row + i) >> blockShift)
		if offset+int(width)*8+padding > len(a.values) {
			clear(block)
			continue
		}
		values := newVector(a.values[offset:], int(width), a.layout.TextLen)
		values.read(block, 0)
	}
}

// keepLong moves to the front those of len(pos) rows that share minLCP letters
// with a neighbour, fills in their positions and returns their number. A row
// that follows a dropped one has a small LCP, which it keeps as 0.
func (a *Arrays) keepLong(pos, lcp []int, row, minLCP int) int {
	n, kept := len(pos), 0
	lcp[n] = 0
	if row+n < a.Len() {
		lcp[n] = a.LCP(row + n)
	}
	for i := range n {
		pos[kept] = i
		kept += int(uint(minLCP-1-max(lcp[i], lcp[i+1])) >> 63)
	}
	for j, i := range pos[:kept] {
		pos[j], lcp[j] = a.Pos(row+i), lcp[i]
		if lcp[j] < minLCP {
			lcp[j] = 0
		}
	}
	return kept
}
