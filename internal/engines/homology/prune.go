package homology

import (
	"slices"

	"github.com/suffixer/suffixer/internal/engines/pairwise"
)

// This file holds the tests that spare work which would give no row.

// mayGiveRow reports whether the pieces of one chain may, once joined, hold a part
// within the limits. In an old family of repeats most do not, and need not be kept.
func (w *worker) mayGiveRow(pieces []piece) bool {
	share := w.Limits
	share.MinColumns /= max(len(pieces), 1)
	return slices.ContainsFunc(pieces, func(p piece) bool { return p.openStart || p.openEnd || share.MetIn(p.Cigar) })
}

// tooShort reports whether a chain cannot give an alignment of the least length.
// Near the edge of a block, or on a circle, it may be only a part of one.
func (w *worker) tooShort(c *chain, from, to int) bool {
	span, parts := c.end-c.start+w.plan.seed.span()+2*flank, 1
	if c.start-from < w.plan.minSpan || to-c.end < w.plan.minSpan || w.circles {
		parts = 2
	}
	return parts*span < w.plan.minSpan || parts*c.score < w.plan.minTotal
}

const claimSize = 32

// claim notes the score, as a chain counts it, of a piece's parts within the limits.
func (w *worker) claim(p *piece, from int) {
	offset := w.Query.Records[p.QueryRecord].Offset - from
	for _, part := range w.scoring.Split(nil, p.Path, w.Limits) {
		n := part.Cigar.Counts()
		start, end := p.forward(part.QueryStart, part.QueryEnd)
		for i := (offset + start + claimSize - 1) / claimSize; i < (offset+end)/claimSize; i++ {
			w.claims[i] = max(w.claims[i], int32(2*n[pairwise.Match]-n.Columns()))
		}
	}
}

// outdone reports whether far better alignments cover a chain and its
// surroundings. A chain's score counts only the letters around its seeds, hence
// the wide margins.
func (w *worker) outdone(c *chain, from int) bool {
	const margin = 128
	// Pieces stop short of the block's edges.
	first, last := max(c.start-from-margin, margin)/claimSize, min(c.end-from+margin, blockSize-margin)/claimSize
	return first <= last && int(slices.Min(w.claims[first:last+1])) > max(3*c.score, (c.end-c.start)*9/10+2*margin)
}

// promising reports whether a quick extension lifts a weak anchor above chance.
func (w *worker) promising(f Frame, ref, query, before, after int) bool {
	const reach = 128
	before, after = min(before, reach), min(after, reach)
	w.refCodes, w.queryCodes = w.AppendRef(w.refCodes[:0], f, ref-before, ref+after), w.AppendQuery(w.queryCodes[:0], f, query-before, query+after)
	xDrop := w.scoring.XDrop / 4
	score := w.aligner.Scout(w.refCodes[:before], w.queryCodes[:before], pairwise.Leftwards, xDrop) +
		w.aligner.Scout(w.refCodes[before:], w.queryCodes[before:], pairwise.Rightwards, xDrop)
	return 3*score >= 2*w.plan.minScore
}
