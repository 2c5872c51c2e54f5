package output

import (
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/match"
	"github.com/suffixer/suffixer/repeats"
)

// A MEMWriter writes the matches of the next batch of a query's records.
type MEMWriter func(query *index.Genome, matches iter.Seq2[match.MEM, error]) error

// MEMs starts a table, PAF or MUMmer's format. The last has a section for the
// reverse strand if bothStrands is set.
func (w Writer) MEMs(reference *index.Genome, bothStrands bool) MEMWriter {
	if w.Format == MUMmer {
		return w.mummerWriter(reference, bothStrands).write
	}
	out := w.pairWriter(reference, pairColumns{})
	return func(query *index.Genome, matches iter.Seq2[match.MEM, error]) error {
		return writeEach(out, matches, func(_ int, m match.MEM) error {
			return out.write(query, pairRow{Pair: repeats.Pair{First: m.Reference, Second: m.Query, Kind: strandKind(m.Inverted), Length: m.Length}})
		})
	}
}
