package output

import (
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

// Duplications writes a table, PAF or GFF3. sequence adds the first copy's letters.
func (w Writer) Duplications(g *index.Genome, duplications iter.Seq2[repeats.Duplication, error], sequence bool) error {
	out := w.pairWriter(g, pairColumns{identity: true, sequence: sequence})
	return writeEach(out, duplications, func(_ int, d repeats.Duplication) error {
		return out.write(g, pairRow{d.Pair, d.Gaps, []byte(d.Cigar)})
	})
}
