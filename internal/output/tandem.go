package output

import (
	"iter"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/gff3"
	"github.com/suffixer/suffixer/repeats"
)

// Runs writes perfect tandem runs as a table or as GFF3.
func (w Writer) Runs(g *index.Genome, runs iter.Seq2[repeats.Run, error]) error {
	if w.Format == GFF3 {
		out := w.gff3(g)
		return writeEach(out, runs, func(_ int, run repeats.Run) error {
			return out.Write(gff3.Feature{Place: run.Place, Type: tandemType(g, run.Period), Strand: '+', Attributes: []gff3.Attribute{
				gff3.Text("unit", string(g.AppendLetters(nil, run.Unit()))), gff3.Int("period", run.Period), gff3.Int("copies", run.Copies()),
			}})
		})
	}
	t := w.Table("chrom", "start", "end", "unit", "length", "strand", "period", "copies")
	return writeEach(t, runs, func(_ int, run repeats.Run) error {
		t.Place(g, run.Place)
		t.Letters(g, run.Unit())
		t.Int(run.End - run.Start)
		t.Strand(false)
		t.Int(run.Period)
		t.Int(run.Copies())
		return t.EndRow()
	})
}

// tandemType returns the term of the Sequence Ontology.
func tandemType(g *index.Genome, period int) string {
	const longestMicrosatelliteUnit = 6
	if period <= longestMicrosatelliteUnit && g.Alphabet() == alphabet.DNA {
		return "microsatellite"
	}
	return "tandem_repeat"
}
