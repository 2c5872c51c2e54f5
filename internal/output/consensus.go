package output

import (
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/gff3"
	"github.com/suffixer/suffixer/repeats"
)

// ConsensusFamilies writes each copy as a row or a GFF3 feature, or each consensus
// as FASTA. Families from a library keep their names, and others are numbered.
func (w Writer) ConsensusFamilies(g *index.Genome, families iter.Seq2[repeats.ConsensusFamily, error], fromLibrary bool) error {
	switch w.Format {
	case FASTA:
		return w.consensusFASTA(families, fromLibrary)
	case GFF3:
		return w.consensusGFF3(g, families)
	}
	t := w.Table("chrom", "start", "end", "family", "length", "strand", "copies", "identity", "from", "to")
	return writeEach(t, families, func(number int, family repeats.ConsensusFamily) error {
		for _, c := range family.Copies {
			if t.Place(g, c.Place); fromLibrary {
				t.Text(family.Name)
			} else {
				t.Int(number)
			}
			t.Int(len(family.Consensus))
			t.Strand(c.Inverted)
			t.Int(len(family.Copies))
			t.Identity(c.Matches, c.Matches+c.Mismatches+c.Gaps)
			t.Int(c.From)
			t.Int(c.To)
			if err := t.EndRow(); err != nil {
				return err
			}
		}
		return nil
	})
}

// consensusFASTA writes a library for RepeatMasker, which reads a class after the #.
func (w Writer) consensusFASTA(families iter.Seq2[repeats.ConsensusFamily, error], fromLibrary bool) error {
	out := w.fasta()
	return writeEach(out, families, func(_ int, family repeats.ConsensusFamily) error {
		name := family.Name
		if !fromLibrary {
			name += "#Unknown"
		}
		if err := out.WriteHeader(name); err != nil {
			return err
		}
		_, err := out.Write([]byte(family.Consensus))
		return err
	})
}

func (w Writer) consensusGFF3(g *index.Genome, families iter.Seq2[repeats.ConsensusFamily, error]) error {
	out := w.gff3(g)
	return writeEach(out, families, func(_ int, family repeats.ConsensusFamily) error {
		for _, c := range family.Copies {
			if err := out.Write(gff3.Feature{Place: c.Place, Type: "repeat_region", Strand: strand(c.Inverted), Attributes: []gff3.Attribute{
				gff3.Text("Name", family.Name), gff3.TargetIn(family.Name, c.From, c.To),
				gff3.Int("length", len(family.Consensus)), gff3.Int("copies", len(family.Copies)),
				identityAttribute(c.Matches, c.Matches+c.Mismatches+c.Gaps),
			}}); err != nil {
				return err
			}
		}
		return nil
	})
}
