package output

import (
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/match"
)

// Hits writes the places of patterns, which have these names, as a table.
func (w Writer) Hits(g *index.Genome, hits iter.Seq2[match.Hit, error], names []string, sequence bool) error {
	columns := []string{"chrom", "start", "end", "pattern", "mismatches", "strand"}
	if sequence {
		columns = append(columns, "sequence")
	}
	t := w.Table(columns...)
	return writeEach(t, hits, func(_ int, hit match.Hit) error {
		t.Place(g, hit.Place)
		t.Name(names[hit.Pattern])
		t.Int(hit.Mismatches)
		t.Strand(hit.Inverted)
		if sequence {
			t.Text(hit.Sequence)
		}
		return t.EndRow()
	})
}

// Counts writes how many places each pattern has.
func (w Writer) Counts(names []string, counts []int) error {
	t := w.Table("pattern", "count")
	for i, count := range counts {
		t.Text(names[i])
		t.Int(count)
		if err := t.EndRow(); err != nil {
			return err
		}
	}
	return t.Flush()
}
