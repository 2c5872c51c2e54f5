package output

import (
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

// Mappability writes bedGraph: 1 divided by each count, or the counts themselves.
func (w Writer) Mappability(g *index.Genome, frequencies iter.Seq2[repeats.Frequency, error], counts bool) error {
	t := w.Table("chrom", "start", "end", "value")
	return writeEach(t, frequencies, func(_ int, f repeats.Frequency) error {
		t.Place(g, f.Starts)
		if counts || f.Count == 1 {
			t.Int(f.Count)
		} else {
			t.Float(1 / float64(f.Count))
		}
		return t.EndRow()
	})
}
