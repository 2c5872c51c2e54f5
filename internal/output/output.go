// Package output writes the typed results of the public packages in the format
// that a user asked for. Each kind of result has a file here; the syntax of each
// format is under internal/formats.
package output

import (
	"io"
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/gff3"
	"github.com/suffixer/suffixer/internal/formats/table"
)

// A Format is named as on the command line.
type Format string

// The formats. Any that a writer does not know is written as TSV.
const (
	TSV    Format = "tsv"
	JSONL  Format = "jsonl"
	FASTA  Format = "fasta"
	GFF3   Format = "gff3"
	PAF    Format = "paf"
	MUMmer Format = "mummer"
	BWT    Format = "bwt"
	Dot    Format = "dot"
)

// A Writer is where results go, and in which format. A method that fails
// before the first result has written nothing, not even a header.
type Writer struct {
	Out      io.Writer
	Format   Format
	NoHeader bool
	// Warn is told of rows that the next tool may misread.
	Warn func(message string)
}

// Table starts a table as TSV or JSON Lines. The caller ends each row, and flushes.
func (w Writer) Table(columns ...string) *table.Writer {
	return table.NewWriter(w.Out, columns, table.Options{JSON: w.Format == JSONL, NoHeader: w.NoHeader, Warn: w.Warn})
}

func (w Writer) gff3(g *index.Genome) *gff3.Writer { return gff3.NewWriter(w.Out, g, w.Warn) }

// A flusher buffers what is written to it.
type flusher interface{ Flush() error }

// writeEach calls write for each result, numbered from 1, and then flushes out.
func writeEach[T any](out flusher, results iter.Seq2[T, error], write func(number int, result T) error) error {
	number := 0
	for result, err := range results {
		if err != nil {
			return err
		}
		number++
		if err := write(number, result); err != nil {
			return err
		}
	}
	return out.Flush()
}
