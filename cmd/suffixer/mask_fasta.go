package main

import (
	"iter"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/fasta"
	"github.com/suffixer/suffixer/index"
)

// A maskWriter copies a genome to FASTA from left to right, masking places.
type maskWriter struct {
	out     *fasta.Writer
	genome  *index.Genome
	hard    bool
	begun   int // records whose header is written
	at      int // the next position in the last of them
	letters []byte
}

func (env *environment) newMaskWriter(genome *index.Genome, hard bool) *maskWriter {
	return &maskWriter{out: fasta.NewWriter(env.out, fastaWidth), genome: genome, hard: hard}
}

// write takes places in genome order that do not overlap.
func (w *maskWriter) write(mask iter.Seq[index.Place]) error {
	for place := range mask {
		if err := w.copyUpTo(place.Record, place.Start); err != nil {
			return err
		}
		if err := w.copyLetters(place.End, true); err != nil {
			return err
		}
	}
	last := w.genome.NumRecords() - 1
	if err := w.copyUpTo(last, w.genome.Record(last).Length); err != nil {
		return err
	}
	return w.out.Flush()
}

func (w *maskWriter) copyUpTo(record, end int) error {
	for ; w.begun <= record; w.begun, w.at = w.begun+1, 0 {
		if w.begun > 0 {
			if err := w.copyLetters(w.genome.Record(w.begun-1).Length, false); err != nil {
				return err
			}
		}
		if err := w.out.WriteHeader(w.genome.Record(w.begun).Header); err != nil {
			return err
		}
	}
	return w.copyLetters(end, false)
}

func (w *maskWriter) copyLetters(end int, masked bool) error {
	const piece = 64 << 10
	for ; w.at < end; w.at += len(w.letters) {
		w.letters = w.genome.AppendLetters(w.letters[:0], index.Place{Record: w.begun - 1, Start: w.at, End: min(w.at+piece, end)})
		if masked {
			w.maskLetters()
		}
		if _, err := w.out.Write(w.letters); err != nil {
			return err
		}
	}
	return nil
}

func (w *maskWriter) maskLetters() {
	unknown := w.genome.Alphabet().Letter(alphabet.Barrier)
	for i := range w.letters {
		if w.hard {
			w.letters[i] = unknown
		} else {
			w.letters[i] += 'a' - 'A'
		}
	}
}
