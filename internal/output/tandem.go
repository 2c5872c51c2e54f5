package output

import (
	"iter"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/gff3"
	"github.com/suffixer/suffixer/repeats"
)

// tandemColumns are those of arrays. Perfect runs lack the last.
var tandemColumns = []string{"chrom", "start", "end", "unit", "length", "strand", "period", "copies", "identity"}

// Runs writes perfect tandem runs as a table or as GFF3.
func (w Writer) Runs(g *index.Genome, runs iter.Seq2[repeats.Run, error]) error {
	if w.Format == GFF3 {
		out := w.gff3(g)
		return writeEach(out, runs, func(_ int, run repeats.Run) error {
			return out.Write(tandemFeature(g, run.Place, string(g.AppendLetters(nil, run.Unit())), run.Copies()))
		})
	}
	t := w.Table(tandemColumns[:len(tandemColumns)-1]...)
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

// TandemArrays writes imperfect arrays as a table or as GFF3.
func (w Writer) TandemArrays(g *index.Genome, arrays iter.Seq2[repeats.TandemArray, error]) error {
	if w.Format == GFF3 {
		out := w.gff3(g)
		return writeEach(out, arrays, func(_ int, a repeats.TandemArray) error {
			feature := tandemFeature(g, a.Place, a.Unit, a.Copies())
			feature.Attributes = append(feature.Attributes, identityAttribute(a.Matches, a.Matches+a.Mismatches+a.Gaps))
			return out.Write(feature)
		})
	}
	t := w.Table(tandemColumns...)
	return writeEach(t, arrays, func(_ int, a repeats.TandemArray) error {
		t.Place(g, a.Place)
		t.Text(a.Unit)
		t.Int(a.End - a.Start)
		t.Strand(false)
		t.Int(a.Period())
		t.Int(a.Copies())
		t.Identity(a.Matches, a.Matches+a.Mismatches+a.Gaps)
		return t.EndRow()
	})
}

// tandemFeature returns a feature whose type is a term of the Sequence Ontology.
func tandemFeature(g *index.Genome, place index.Place, unit string, copies int) gff3.Feature {
	const longestMicrosatelliteUnit = 6
	feature := gff3.Feature{Place: place, Type: "tandem_repeat", Strand: '+', Attributes: []gff3.Attribute{
		gff3.Text("unit", unit), gff3.Int("period", len(unit)), gff3.Int("copies", copies),
	}}
	if len(unit) <= longestMicrosatelliteUnit && g.Alphabet() == alphabet.DNA {
		feature.Type = "microsatellite"
	}
	return feature
}
