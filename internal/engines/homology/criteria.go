package homology

import "github.com/suffixer/suffixer/internal/engines/pairwise"

// Criteria say how a search scored its alignments, and which it reported.
type Criteria struct {
	Scoring pairwise.Scoring
	Limits  pairwise.Limits
}

// chooseScoring is given the chance that two unrelated letters are equal.
func chooseScoring(identity, equal float64) pairwise.Scoring {
	switch {
	case identity >= 90:
		return pairwise.ScoringFor(identity)
	case equal > 0.27: // milder scores would run on through sequence that only shares its A and T
		return pairwise.ScoringFor(70)
	}
	// These follow a much weaker likeness. Between human and mouse they align a
	// sixth more than 2 and -3 do, and between two H. pylori 6,000 letters more.
	return pairwise.Scoring{Match: 3, Mismatch: 3, GapOpen: 10, GapExtend: 2, XDrop: 160}
}

// AppendParts appends the parts of a path that are within the limits.
func (c Criteria) AppendParts(dst []Alignment, f Frame, p pairwise.Path) []Alignment {
	for _, part := range c.Scoring.Split(nil, p, c.Limits) {
		if trimmed := trimEnds(part); len(trimmed.Cigar) < len(part.Cigar) {
			if parts := c.Scoring.Split(nil, trimmed, c.Limits); len(parts) == 1 {
				part = parts[0]
			}
		}
		dst = append(dst, Alignment{f, part, c.Scoring.Score(part.Cigar)})
	}
	return dst
}

// trimEnds drops what chance has added to the ends of a nearly exact alignment.
// Mild scores take in a few dozen letters of the flanks, with false differences.
func trimEnds(p pairwise.Path) pairwise.Path {
	const reach = 64 // columns
	if n := p.Cigar.Counts(); 100*n[pairwise.Match] < 96*(n.Columns()-n.Gaps()) {
		return p
	}
	strict := pairwise.ScoringFor(100)
	// worst returns how many runs from one end have the lowest score in sum.
	worst := func(at, step int) (runs int) {
		for i, columns, sum, lowest := 0, 0, 0, 0; 2*(i+1) < len(p.Cigar) && columns <= reach; i++ {
			op := p.Cigar[at+i*step]
			if columns, sum = columns+op.Len(), sum+strict.Of(op); sum <= lowest {
				runs, lowest = i+1, sum
			}
		}
		return runs
	}
	return p.Runs(worst(0, 1), len(p.Cigar)-worst(len(p.Cigar)-1, -1))
}
