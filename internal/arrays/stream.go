package arrays

import (
	"context"

	"github.com/suffixer/suffixer/internal/rows"
)

// Stream gives the rows from start to end-1 to visit. start is a multiple of
// 64. Rows that share fewer than minLCP letters with both neighbours are left
// out, as rows.Options allows.
//
// Even from damaged bytes, no LCP leads past the end of the text from its row
// or from the one that was given before it.
func (a *Arrays) Stream(ctx context.Context, start, end, minLCP int, visit rows.Visitor) error {
	pos, lcp := make([]int, rows.BlockRows), make([]int, rows.BlockRows+1)
	above := a.layout.TextLen
	if start > 0 {
		above = a.Pos(start - 1)
	}
	for row := start; row < end; row += rows.BlockRows {
		if err := ctx.Err(); err != nil {
			return err
		}
		n := min(rows.BlockRows, end-row)
		a.readLCPs(lcp[:n], row)
		if minLCP > 0 {
			n = a.keepLong(pos[:n], lcp, row, minLCP)
		} else {
			a.positions.read(pos[:n], row)
		}
		for i, p := range pos[:n] {
			lcp[i], above = min(lcp[i], a.layout.TextLen-max(p, above)), p
		}
		if n > 0 {
			if err := visit(rows.Block{Pos: pos[:n], LCP: lcp[:n]}); err != nil {
				return err
			}
		}
	}
	return nil
}

// Consumed returns how many bytes of each section lie wholly before a row.
func (a *Arrays) Consumed(row int) (done [NumSections]int) {
	if row >= a.Len() {
		for i, section := range a.Sections() {
			done[i] = len(section)
		}
		return done
	}
	offset, _ := a.block(row >> blockShift)
	done[Positions] = row * a.layout.PosBits / 8
	done[LCPBlocks] = row >> blockShift * entryBytes
	done[LCPValues] = min(offset, len(a.values))
	return done
}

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
