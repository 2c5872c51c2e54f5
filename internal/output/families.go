package output

import (
	"fmt"
	"iter"
	"strconv"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/gff3"
	"github.com/suffixer/suffixer/repeats"
)

// Families writes each copy as a row or a GFF3 feature, or each family as FASTA.
func (w Writer) Families(g *index.Genome, families iter.Seq2[repeats.Family, error]) error {
	switch w.Format {
	case FASTA:
		return w.familiesFASTA(g, families)
	case GFF3:
		return w.familiesGFF3(g, families)
	}
	t := w.Table("chrom", "start", "end", "family", "length", "strand", "copies")
	return writeEach(t, families, func(number int, family repeats.Family) error {
		for _, c := range family.Copies {
			t.Place(g, c.Place)
			t.Int(number)
			t.Int(family.Length)
			t.Strand(c.Inverted)
			t.Int(len(family.Copies))
			if err := t.EndRow(); err != nil {
				return err
			}
		}
		return nil
	})
}

func (w Writer) familiesFASTA(g *index.Genome, families iter.Seq2[repeats.Family, error]) error {
	out := w.fasta()
	return writeEach(out, families, func(number int, family repeats.Family) error {
		first := family.Copies[0].Place
		header := fmt.Sprintf("family%d length=%d copies=%d chrom=%s start=%d end=%d",
			number, family.Length, len(family.Copies), g.Record(first.Record).Name, first.Start, first.End)
		first.End = first.Start + family.Length // more than once round a small circle
		return out.record(header, g, first)
	})
}

func (w Writer) familiesGFF3(g *index.Genome, families iter.Seq2[repeats.Family, error]) error {
	out := w.gff3(g)
	return writeEach(out, families, func(number int, family repeats.Family) error {
		attributes := []gff3.Attribute{
			gff3.Text("Name", "family"+strconv.Itoa(number)), gff3.Int("length", family.Length), gff3.Int("copies", len(family.Copies)),
		}
		for _, c := range family.Copies {
			if err := out.Write(gff3.Feature{Place: c.Place, Type: "repeat_region", Strand: strand(c.Inverted), Attributes: attributes}); err != nil {
				return err
			}
		}
		return nil
	})
}

func strand(inverted bool) byte {
	if inverted {
		return '-'
	}
	return '+'
}
