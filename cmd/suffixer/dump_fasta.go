package main

import (
	"context"

	"github.com/suffixer/suffixer/fasta"
	"github.com/suffixer/suffixer/index"
)

// fastaWidth is the line length of all FASTA output, as in samtools and seqkit.
const fastaWidth = 60

func dumpFASTA(_ context.Context, env *environment, genome *index.Genome) error {
	w := env.newPlaceWriter(genome)
	for i := range genome.NumRecords() {
		record := genome.Record(i)
		if err := w.write(record.Header, index.Place{Record: i, End: record.Length}); err != nil {
			return err
		}
	}
	return w.Flush()
}

// A placeWriter writes places of a genome as FASTA records, a piece at a time.
type placeWriter struct {
	*fasta.Writer
	genome  *index.Genome
	letters []byte
}

func (env *environment) newPlaceWriter(genome *index.Genome) *placeWriter {
	return &placeWriter{Writer: fasta.NewWriter(env.out, fastaWidth), genome: genome}
}

func (w *placeWriter) write(header string, p index.Place) error {
	const piece = 64 << 10
	err := w.WriteHeader(header)
	for ; p.Start < p.End && err == nil; p.Start += piece {
		w.letters = w.genome.AppendLetters(w.letters[:0], index.Place{Record: p.Record, Start: p.Start, End: min(p.Start+piece, p.End)})
		_, err = w.Write(w.letters)
	}
	return err
}
