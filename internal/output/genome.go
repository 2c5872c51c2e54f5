package output

import (
	"context"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/dump"
	"github.com/suffixer/suffixer/internal/formats/table"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// Info writes what a genome holds, as keys and values.
func (w Writer) Info(g *index.Genome) error {
	s := g.Summary()
	rows := []fact{
		countFact("records", g.NumRecords()),
		countFact("length", s.Length),
		countFact("barriers", s.Barriers),
		{"alphabet", func(t *table.Writer) { t.Name(g.Alphabet().String()) }},
		{"gc", func(t *table.Writer) { t.Float(float64(s.GC) / float64(max(s.Length-s.Barriers, 1))) }},
	}
	if s.Format > 0 {
		rows = append(rows, countFact("format", s.Format), countFact("bytes", int(s.FileBytes)))
	}
	return w.facts(rows)
}

// Dump writes a genome's suffix and LCP arrays as a table, or else its letters,
// its Burrows-Wheeler transform or its suffix tree.
func (w Writer) Dump(ctx context.Context, g *index.Genome) error {
	switch w.Format {
	case FASTA:
		if err := (*genome.Genome)(g).Job().Memory.Take(0, "the genome"); err != nil {
			return err
		}
		return (&genomeCopy{out: w.fasta(), genome: g}).Flush()
	case BWT:
		return dump.BWT(ctx, w.Out, (*genome.Genome)(g))
	case Dot:
		return dump.Dot(ctx, w.Out, (*genome.Genome)(g))
	}
	t := w.Table("chrom", "start", "lcp")
	err := g.Rows(ctx, func(rows []index.Row) error {
		for _, row := range rows {
			t.Name(g.Record(row.Record).Name)
			t.Int(row.Start)
			t.Int(row.LCP)
			if err := t.EndRow(); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return t.Flush()
}
