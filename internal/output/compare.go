package output

import (
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/table"
	"github.com/suffixer/suffixer/internal/formats/vcf"
	"github.com/suffixer/suffixer/match"
	"github.com/suffixer/suffixer/repeats"
)

// GappedAlignments writes the alignments of two genomes as a table or PAF.
func (w Writer) GappedAlignments(reference, query *index.Genome, alignments iter.Seq2[match.GappedAlignment, error]) error {
	out := w.pairWriter(reference, pairColumns{identity: true})
	return writeEach(out, alignments, func(_ int, a match.GappedAlignment) error {
		pair := repeats.Pair{First: a.Reference, Second: a.Query, Kind: strandKind(a.Inverted), Length: a.Length, Mismatches: a.Mismatches}
		return out.write(query, pairRow{pair, a.Gaps, []byte(a.Cigar)})
	})
}

// Differences writes VCF with one sample.
func (w Writer) Differences(reference *index.Genome, sample string, differences iter.Seq2[match.Difference, error]) error {
	out, err := vcf.NewWriter(w.Out, reference, sample)
	if err != nil {
		return err
	}
	return writeEach(out, differences, func(_ int, d match.Difference) error { return out.Write(d.Place, d.Ref, d.Alt) })
}

// ComparisonSummary writes a table of keys and values.
func (w Writer) ComparisonSummary(s match.ComparisonSummary) error {
	return w.facts([]fact{
		countFact("reference_length", s.ReferenceLength),
		countFact("query_length", s.QueryLength),
		countFact("reference_aligned", s.ReferenceAligned),
		countFact("query_aligned", s.QueryAligned),
		{"identity", func(t *table.Writer) { t.Identity(s.Matches, max(s.Columns, 1)) }},
		countFact("alignments", s.Alignments),
		countFact("snps", s.SNPs),
		countFact("indels", s.Indels),
		countFact("inversions", s.Inversions),
	})
}
