package output

import (
	"iter"
	"slices"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/table"
	"github.com/suffixer/suffixer/repeats"
)

// MismatchPairs is Pairs with the columns identity, mismatches and gaps.
func (w Writer) MismatchPairs(g *index.Genome, pairs iter.Seq2[repeats.Pair, error], sequence bool) error {
	out := w.pairWriter(g, pairColumns{identity: true, sequence: sequence})
	var cigar ungappedCigar
	return writeEach(out, pairs, func(_ int, p repeats.Pair) error {
		row := pairRow{Pair: p}
		if out.paf && p.Mismatches > 0 {
			row.cigar = cigar.of(g, p)
		}
		return out.write(g, row)
	})
}

// An ungappedCigar holds the buffers for spelling out direct and inverted pairs.
type ungappedCigar struct{ first, second, text []byte }

// of returns the runs of = and X along a pair's first copy, valid until the next call.
func (c *ungappedCigar) of(g *index.Genome, p repeats.Pair) []byte {
	// On a circle a place may be cut shorter than the pair.
	p.First.End, p.Second.End = p.First.Start+p.Length, p.Second.Start+p.Length
	c.first, c.second = g.AppendLetters(c.first[:0], p.First), g.AppendLetters(c.second[:0], p.Second)
	codes, flip := g.Alphabet(), byte(0)
	if p.Kind == repeats.Inverted {
		slices.Reverse(c.second)
		flip = 3 // a base's code to its complement's
	}
	equal := func(i int) bool { return codes.Code(c.first[i]) == codes.Code(c.second[i])^flip }
	c.text = c.text[:0]
	for start, end := 0, 0; start < p.Length; start = end {
		same, operation := equal(start), byte('X')
		for end < p.Length && equal(end) == same {
			end++
		}
		if same {
			operation = '='
		}
		c.text = append(table.AppendInt(c.text, end-start), operation)
	}
	return c.text
}
