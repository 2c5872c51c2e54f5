package compare

import (
	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// A Summary converts to a match.ComparisonSummary, which explains its fields.
type Summary struct {
	ReferenceLength, QueryLength   int
	ReferenceAligned, QueryAligned int
	Alignments                     int
	Matches, Columns               int
	SNPs, Indels, Inversions       int
}

// Summary counts what is aligned, and the differences.
func (c *Comparison) Summary() Summary {
	c.coverAll()
	s := Summary{
		ReferenceLength: length(c.Ref), QueryLength: length(c.Query),
		ReferenceAligned: c.inRef.count(), QueryAligned: c.inQuery.count(),
	}
	// An inversion changes the strand on its way in and, unless it reaches the end
	// of a record, on its way out. A record that is turned as a whole has none.
	type records struct{ ref, query int }
	type strand struct{ inverted, changed bool }
	strands := map[records]strand{}
	var codes []byte
	for _, a := range c.OneToOne() {
		s.Alignments++
		counts := a.Cigar.Counts()
		s.Matches, s.Columns = s.Matches+counts[pairwise.Match], s.Columns+counts.Columns()
		for step := range a.Steps {
			switch n := step.Len(); step.Kind() {
			case pairwise.Insertion, pairwise.Deletion:
				s.Indels++
			case pairwise.Mismatch:
				codes = c.AppendQuery(c.AppendRef(codes[:0], a.Frame, step.Ref, step.Ref+n), a.Frame, step.Query, step.Query+n)
				for i := range n {
					if codes[i] != alphabet.Barrier && codes[n+i] != alphabet.Barrier {
						s.SNPs++
					}
				}
			}
		}
		key := records{a.RefRecord, a.QueryRecord}
		last, seen := strands[key]
		if seen && last.inverted != a.Inverted {
			if last.changed = !last.changed; last.changed {
				s.Inversions++
			}
		}
		strands[key] = strand{a.Inverted, last.changed}
	}
	return s
}

func length(a *assembly.Assembly) (n int) {
	for i := range a.Records {
		n += a.Records[i].Length
	}
	return n
}
