package output

import (
	"iter"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
)

// Places writes a table of places and nothing else.
func (w Writer) Places(g *index.Genome, places iter.Seq2[index.Place, error]) error {
	t := w.Table("chrom", "start", "end")
	return writeEach(t, places, func(_ int, p index.Place) error {
		t.Place(g, p)
		return t.EndRow()
	})
}

// Mask writes places, which are in genome order and do not overlap, as a table.
// As FASTA it writes the genome with them in lower case or, if hard, as N.
func (w Writer) Mask(g *index.Genome, mask iter.Seq2[index.Place, error], hard bool) error {
	if w.Format != FASTA {
		return w.Places(g, mask)
	}
	unknown := g.Alphabet().Letter(alphabet.Barrier)
	masked := func(letters []byte) {
		for i := range letters {
			if letters[i] |= 'a' - 'A'; hard {
				letters[i] = unknown
			}
		}
	}
	c := &genomeCopy{out: w.fasta(), genome: g}
	return writeEach(c, mask, func(_ int, p index.Place) error {
		if err := c.skipTo(p.Record, p.Start); err != nil {
			return err
		}
		return c.letters(p.End, masked)
	})
}

// A genomeCopy writes a whole genome as FASTA, from left to right.
type genomeCopy struct {
	out    *fastaWriter
	genome *index.Genome
	begun  int // records whose header is written
	at     int // the next position in the last of them
}

// skipTo copies all before a position unchanged.
func (c *genomeCopy) skipTo(record, position int) error {
	for ; c.begun <= record; c.begun, c.at = c.begun+1, 0 {
		if err := c.letters(c.genome.Record(c.begun-1).Length, nil); err != nil {
			return err
		}
		if err := c.out.WriteHeader(c.genome.Record(c.begun).Header); err != nil {
			return err
		}
	}
	return c.letters(position, nil)
}

func (c *genomeCopy) letters(end int, edit func([]byte)) error {
	p := index.Place{Record: c.begun - 1, Start: c.at, End: end}
	c.at = end
	return c.out.place(c.genome, p, edit)
}

// Flush copies the rest of the genome.
func (c *genomeCopy) Flush() error {
	last := c.genome.NumRecords() - 1
	if err := c.skipTo(last, c.genome.Record(last).Length); err != nil {
		return err
	}
	return c.out.Flush()
}
