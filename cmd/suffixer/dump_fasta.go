package main

import (
	"context"

	"github.com/suffixer/suffixer/fasta"
	"github.com/suffixer/suffixer/index"
)

// fastaWidth is the line length of all FASTA output, as in samtools and seqkit.
const fastaWidth = 60

func dumpFASTA(_ context.Context, env *environment, genome *index.Genome) error {
	const piece = 64 << 10
	w := fasta.NewWriter(env.out, fastaWidth)
	var letters []byte
	for i := range genome.NumRecords() {
		record := genome.Record(i)
		if err := w.WriteHeader(record.Header); err != nil {
			return err
		}
		for start := 0; start < record.Length; start += piece {
			letters = genome.AppendLetters(letters[:0], index.Place{Record: i, Start: start, End: min(start+piece, record.Length)})
			if _, err := w.Write(letters); err != nil {
				return err
			}
		}
	}
	return w.Flush()
}
