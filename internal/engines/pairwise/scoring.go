package pairwise

// Scoring gives the reward for equal letters and, as positive numbers, the
// penalties. A gap of n letters costs GapOpen + n*GapExtend.
//
// Scores are kept in bytes, so Match may be at most 3 and XDrop at most 160.
type Scoring struct {
	Match, Mismatch    int
	GapOpen, GapExtend int
	XDrop              int // an extension ends once it falls this far below its best score
}

// ScoringFor returns scores for alignments of at least this identity, in
// percent. They break even some way below it, so that an alignment gets through
// its weaker parts and yet ends close to where the likeness does.
func ScoringFor(identity float64) Scoring {
	switch {
	case identity >= 90:
		return Scoring{Match: 2, Mismatch: 5, GapOpen: 6, GapExtend: 2, XDrop: 160}
	case identity >= 80:
		return Scoring{Match: 2, Mismatch: 4, GapOpen: 5, GapExtend: 2, XDrop: 160}
	case identity >= 65:
		return Scoring{Match: 2, Mismatch: 3, GapOpen: 5, GapExtend: 2, XDrop: 130}
	default:
		return Scoring{Match: 2, Mismatch: 2, GapOpen: 7, GapExtend: 2, XDrop: 100}
	}
}

// Of returns the score of one run.
func (s Scoring) Of(op Op) int {
	switch op.Kind() {
	case Match:
		return s.Match * op.Len()
	case Mismatch:
		return -s.Mismatch * op.Len()
	default:
		return -s.GapOpen - s.GapExtend*op.Len()
	}
}

// Score returns the score of an alignment.
func (s Scoring) Score(c Cigar) (score int) {
	for _, op := range c {
		score += s.Of(op)
	}
	return score
}
