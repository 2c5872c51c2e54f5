package homology

import (
	"bytes"
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// finish appends the parts of a piece that are within the limits, unless it may
// be chance.
func (w *worker) finish(dst []Alignment, p *piece) []Alignment {
	if best, score := w.scoring.Best(p.Path); score < w.plan.minScore || score < 10*w.plan.minScore && w.owesToComposition(p.Frame, best) {
		return dst
	}
	r, q := w.Records(p.Frame)
	if !r.Circular && !q.Circular {
		return w.plan.AppendParts(dst, p.Frame, p.Path)
	}
	path, from, to := p.Path, p.RefStart, math.MaxInt/2
	if p.loop { // it is read from the reference's origin
		path = pairwise.NewPath(p.RefStart, p.QueryStart, slices.Clone(p.Cigar).Concat(p.Cigar))
		from = r.LapStart(p.RefStart + r.Length - 1)
		to = from + p.RefEnd - p.RefStart
	}
	// A part ends when it has gone once round either circle.
	refEnd, queryEnd, started := 0, 0, false
	for part := range path.Divide(func(step pairwise.Step) (int, bool) {
		switch {
		case step.Ref < from:
			return step.Room(from, math.MaxInt/2), false
		case step.Ref >= to:
			return step.Len(), false
		case !started:
			refEnd, queryEnd = min(lapEnd(r, step.Ref), to), lapEnd(q, step.Query)
		}
		n := step.Room(refEnd, queryEnd)
		started = n > 0
		return n, started
	}) {
		dst = w.plan.AppendParts(dst, p.Frame, part)
	}
	return dst
}

// lapEnd returns the coordinate at which a circle is back at p.
func lapEnd(r *assembly.Record, p int) int {
	if !r.Circular {
		return math.MaxInt / 2
	}
	return p + r.Length
}

// owesToComposition reports whether a path's letters are so skewed, as in the
// spacers of an A+T-rich genome, that chance explains its identity after all.
func (w *worker) owesToComposition(f Frame, p pairwise.Path) bool {
	w.refCodes, w.queryCodes = w.AppendRef(w.refCodes[:0], f, p.RefStart, p.RefEnd), w.AppendQuery(w.queryCodes[:0], f, p.QueryStart, p.QueryEnd)
	equal := 0.0
	for code := range byte(4) {
		equal += float64(bytes.Count(w.refCodes, []byte{code})*bytes.Count(w.queryCodes, []byte{code})) / float64(len(w.refCodes)*len(w.queryCodes))
	}
	if equal < 0.3 {
		return false
	}
	// The log-likelihood ratio of the columns, less what it takes to place each gap.
	n := p.Cigar.Counts()
	matches, mismatches := float64(n[pairwise.Match]), float64(n[pairwise.Mismatch])
	identity := matches / (matches + mismatches)
	evidence := matches * math.Log(identity/equal)
	if mismatches > 0 {
		evidence += mismatches * math.Log((1-identity)/(1-equal))
	}
	for _, op := range p.Cigar {
		if op.Kind() >= pairwise.Insertion {
			evidence -= 5
		}
	}
	return evidence < w.plan.minEvidence
}
