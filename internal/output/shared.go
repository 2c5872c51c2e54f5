package output

import (
	"fmt"
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

// Members are the genomes that share sequence, or the records of a single one.
type Members struct {
	Genomes []*index.Genome
	Names   []string // of the genomes
}

func (m Members) at(member int) (genome *index.Genome, name string) {
	if len(m.Genomes) == 1 {
		return m.Genomes[0], m.Genomes[0].Record(member).Name
	}
	return m.Genomes[member], m.Names[member]
}

// Shared writes a row for each member that holds a sequence, or each sequence as FASTA.
func (w Writer) Shared(m Members, found iter.Seq2[repeats.Shared, error]) error {
	if w.Format == FASTA {
		return w.sharedFASTA(m, found)
	}
	t := w.Table("chrom", "start", "end", "id", "length", "strand", "member")
	return writeEach(t, found, func(id int, shared repeats.Shared) error {
		for _, holder := range shared.Holders {
			g, name := m.at(holder.Member)
			t.Place(g, holder.Place)
			t.Int(id)
			t.Int(shared.Length)
			t.Strand(holder.Inverted)
			t.Text(name)
			if err := t.EndRow(); err != nil {
				return err
			}
		}
		return nil
	})
}

func (w Writer) sharedFASTA(m Members, found iter.Seq2[repeats.Shared, error]) error {
	out := w.fasta()
	return writeEach(out, found, func(id int, shared repeats.Shared) error {
		first := shared.Holders[0].Place
		g, name := m.at(shared.Holders[0].Member)
		header := fmt.Sprintf("lcs%d length=%d members=%d chrom=%s start=%d end=%d member=%s",
			id, shared.Length, len(shared.Holders), g.Record(first.Record).Name, first.Start, first.End, PlainText(name))
		first.End = first.Start + shared.Length // more than once round a small circle
		return out.record(header, g, first)
	})
}
