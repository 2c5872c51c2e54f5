package homology

import (
	"slices"

	"github.com/suffixer/suffixer/internal/engines/pairwise"
)

// An extension goes in stages, for each of which letters are unpacked. Most
// extensions are in vain, so the first stage is short.
const (
	firstStage = 256
	lastStage  = 4096
)

// A room is how far an extension may go in one sequence.
type room struct {
	letters int
	more    bool // the sequence goes on past them
}

// extend appends the columns of an extension from a point, in the order in which
// it meets them. It stops where it runs into an alignment of the grid. It is
// open if it came to the end of a room that is not the end of the sequence.
func (w *worker) extend(dst pairwise.Cigar, f Frame, ref, query int, dir pairwise.Direction, refRoom, queryRoom room) (c pairwise.Cigar, open bool) {
	for size := firstStage; ; size = min(2*size, lastStage) {
		// If one sequence ends, the other needs letters to spare for a last gap.
		const spare = 64
		refEnds, queryEnds := refRoom.letters <= size, queryRoom.letters <= size
		n, m := min(refRoom.letters, size+spare), min(queryRoom.letters, size+spare)
		goesOn := !refEnds && !queryEnds
		more := goesOn || refEnds && refRoom.more || queryEnds && queryRoom.more

		stage, open := w.alignStage(f, ref, query, n, m, dir, more)
		first, last, meets := w.grid.overlap(f, stage, w.trivial(f))
		own, sign := first-ref, 1
		if dir == pairwise.Leftwards {
			own, sign = ref-last-1, -1
			slices.Reverse(stage.Cigar)
		}
		if meets {
			stage, open = pairwise.NewPath(0, 0, stage.Cigar.Head(own)), false
		}
		r, q := stage.RefEnd-stage.RefStart, stage.QueryEnd-stage.QueryStart
		refRoom.letters, queryRoom.letters = refRoom.letters-r, queryRoom.letters-q
		dst, ref, query = dst.Concat(stage.Cigar), ref+sign*r, query+sign*q
		if !open || !goesOn || r == 0 && size == lastStage {
			return dst, open && !goesOn
		}
	}
}

// alignStage aligns up to n and m letters on one side of a point. If there are
// more and the score has not dropped, it is open, and leaves its last columns to
// the next stage. The path is valid until the next call.
func (w *worker) alignStage(f Frame, ref, query, n, m int, dir pairwise.Direction, more bool) (p pairwise.Path, open bool) {
	if dir == pairwise.Leftwards {
		ref, query = ref-n, query-m
	}
	w.refCodes, w.queryCodes = w.AppendRef(w.refCodes[:0], f, ref, ref+n), w.AppendQuery(w.queryCodes[:0], f, query, query+m)
	w.stage, open = w.aligner.Extend(w.stage[:0], w.refCodes, w.queryCodes, dir)
	if open = open && more; open {
		w.stage, _, _ = w.stage.Retreat(pairwise.Retrace)
	}
	r, q := w.stage.Counts().Span()
	i, j := 0, 0
	if dir == pairwise.Leftwards {
		slices.Reverse(w.stage)
		i, j = n-r, m-q
	}
	w.moved = pairwise.LeftAlign(w.moved[:0], w.stage, w.refCodes[i:], w.queryCodes[j:])
	return pairwise.Path{RefStart: ref + i, RefEnd: ref + i + r, QueryStart: query + j, QueryEnd: query + j + q, Cigar: w.moved}, open
}

// trivial returns the alignment of a record with itself, if it is in the frame.
// An extension in a tandem array would stray onto it, and never leave it.
func (w *worker) trivial(f Frame) pairwise.Path {
	if !w.Self || f.Inverted || f.RefRecord != f.QueryRecord {
		return pairwise.Path{}
	}
	w.whole = w.whole[:0].Append(pairwise.Match, w.Ref.Records[f.RefRecord].Length)
	return pairwise.NewPath(0, 0, w.whole)
}
