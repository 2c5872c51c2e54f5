package output

import (
	"github.com/suffixer/suffixer/fasta"
	"github.com/suffixer/suffixer/index"
)

const (
	// fastaWidth is the line length of all FASTA output, as in samtools and seqkit.
	fastaWidth = 60
	// lettersAtOnce bounds the memory for a long record.
	lettersAtOnce = 64 << 10
)

// A fastaWriter writes places of genomes as FASTA.
type fastaWriter struct {
	*fasta.Writer
	letters []byte
}

func (w Writer) fasta() *fastaWriter { return &fastaWriter{Writer: fasta.NewWriter(w.Out, fastaWidth)} }

// record writes a place as a record of its own.
func (w *fastaWriter) record(header string, g *index.Genome, p index.Place) error {
	if err := w.WriteHeader(header); err != nil {
		return err
	}
	return w.place(g, p, nil)
}

// place adds letters to the current record, after edit, if any, has changed them.
func (w *fastaWriter) place(g *index.Genome, p index.Place, edit func(letters []byte)) error {
	for ; p.Start < p.End; p.Start += lettersAtOnce {
		w.letters = g.AppendLetters(w.letters[:0], index.Place{Record: p.Record, Start: p.Start, End: min(p.Start+lettersAtOnce, p.End)})
		if edit != nil {
			edit(w.letters)
		}
		if _, err := w.Write(w.letters); err != nil {
			return err
		}
	}
	return nil
}
