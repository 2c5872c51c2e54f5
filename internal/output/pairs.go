package output

import (
	"iter"
	"strconv"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/gff3"
	"github.com/suffixer/suffixer/internal/formats/paf"
	"github.com/suffixer/suffixer/internal/formats/table"
	"github.com/suffixer/suffixer/repeats"
)

// Pairs writes maximal pairs as a table, PAF or GFF3. sequence adds the first
// copy's letters.
func (w Writer) Pairs(g *index.Genome, pairs iter.Seq2[repeats.Pair, error], sequence bool) error {
	out := w.pairWriter(g, pairColumns{sequence: sequence})
	return writeEach(out, pairs, func(_ int, p repeats.Pair) error { return out.write(g, pairRow{Pair: p}) })
}

// A pairRow is two places that match, exactly or not. Its Length counts the
// columns of their alignment.
type pairRow struct {
	repeats.Pair
	gaps  int
	cigar []byte // as PAF's cg tag spells it; nil for an exact match
}

func (r *pairRow) matches() int { return r.Length - r.Mismatches - r.gaps }

// pairColumns say which columns follow those of BEDPE.
type pairColumns struct{ identity, sequence bool }

// secondStrands has the strand of a second copy for each kind.
const secondStrands = "+-.."

// A pairWriter writes every kind of two-place row, in any of their formats.
type pairWriter struct {
	flusher
	pairColumns
	first *index.Genome
	table *table.Writer // for PAF too
	gff3  *gff3.Writer  // nil in other formats
	paf   bool
	line  []byte
	rows  int
}

// pairWriter starts rows whose first copies lie in first.
func (w Writer) pairWriter(first *index.Genome, extra pairColumns) *pairWriter {
	p := &pairWriter{pairColumns: extra, first: first, paf: w.Format == PAF}
	if w.Format == GFF3 {
		p.gff3 = w.gff3(first)
		p.flusher = p.gff3
		return p
	}
	columns := []string{"chrom1", "start1", "end1", "chrom2", "start2", "end2", "kind", "length", "strand1", "strand2"}
	if extra.identity {
		columns = append(columns, "identity", "mismatches", "gaps")
	}
	if extra.sequence {
		columns = append(columns, "sequence")
	}
	w.NoHeader = w.NoHeader || p.paf
	p.table = w.Table(columns...)
	p.flusher = p.table
	return p
}

// write takes a row whose second copy lies in second.
func (w *pairWriter) write(second *index.Genome, r pairRow) error {
	switch {
	case w.gff3 != nil:
		return w.writeGFF3(&r)
	case w.paf:
		return w.writePAF(second, &r)
	}
	t := w.table
	t.Place(w.first, r.First)
	t.Place(second, r.Second)
	t.Name(r.Kind.String())
	t.Int(r.Length)
	t.Name("+")
	t.Name(secondStrands[r.Kind : r.Kind+1])
	if w.identity {
		t.Identity(r.matches(), r.Length)
		t.Int(r.Mismatches)
		t.Int(r.gaps)
	}
	if w.sequence {
		t.Letters(w.first, r.First)
	}
	return t.EndRow()
}

// writePAF makes the second copy the query.
func (w *pairWriter) writePAF(second *index.Genome, r *pairRow) error {
	columns := paf.Line{
		Query: w.pafSide(second, r.Second), Target: w.pafSide(w.first, r.First), Strand: secondStrands[r.Kind],
		Matches: r.matches(), Columns: r.Length, MapQ: paf.NoQuality,
	}
	line := table.AppendInt(append(columns.Append(w.line[:0]), "\tNM:i:"...), r.Mismatches+r.gaps)
	line = append(append(line, "\tcg:Z:"...), r.cigar...)
	if r.cigar == nil {
		line = append(table.AppendInt(line, r.Length), '=')
	}
	if w.sequence {
		line = w.first.AppendLetters(append(line, "\tsq:Z:"...), r.First)
	}
	w.line = line
	w.table.Raw(line)
	return w.table.EndRow()
}

func (w *pairWriter) pafSide(g *index.Genome, p index.Place) paf.Side {
	record := g.Record(p.Record)
	w.table.CheckOrigin(record, p)
	return paf.Side{Name: record.Name, Length: record.Length, Start: p.Start, End: p.End}
}

// writeGFF3 gives each copy a feature whose Target is the other copy, so that a
// genome browser shows both.
func (w *pairWriter) writeGFF3(r *pairRow) error {
	// The second copy's feature has the strand of its kind, and so reads as the
	// first copy's forward strand does.
	const firstStrands = "++.."
	term := [...]string{"direct_repeat", "inverted_repeat", "repeat_region", "repeat_region"}[r.Kind]
	w.rows++
	attributes := []gff3.Attribute{
		gff3.Text("Name", "pair"+strconv.Itoa(w.rows)), w.gff3.Target(r.Second, secondStrands[r.Kind]),
		gff3.Text("kind", r.Kind.String()), gff3.Int("length", r.Length),
	}
	if w.identity {
		attributes = append(attributes, identityAttribute(r.matches(), r.Length), gff3.Int("mismatches", r.Mismatches), gff3.Int("gaps", r.gaps))
	}
	if w.sequence {
		attributes = append(attributes, gff3.Text("sequence", string(w.first.AppendLetters(nil, r.First))))
	}
	err := w.gff3.Write(gff3.Feature{Place: r.First, Type: term, Strand: '+', Attributes: attributes})
	if err != nil || r.Second == r.First {
		return err
	}
	attributes[1] = w.gff3.Target(r.First, firstStrands[r.Kind])
	return w.gff3.Write(gff3.Feature{Place: r.Second, Type: term, Strand: secondStrands[r.Kind], Attributes: attributes})
}

func identityAttribute(matches, columns int) gff3.Attribute {
	return gff3.Text("identity", string(table.AppendIdentity(nil, matches, columns)))
}

// strandKind is the kind of a match between two genomes.
func strandKind(inverted bool) repeats.Kind {
	if inverted {
		return repeats.Inverted
	}
	return repeats.Direct
}
