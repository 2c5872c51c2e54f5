package main

import (
	"iter"

	"github.com/suffixer/suffixer/internal/formats/table"
)

func (env *environment) newTable(columns ...string) *table.Writer {
	return env.results().Table(columns...)
}

// writeTable writes a stream of rows as tsv or jsonl.
func writeTable[T any](env *environment, t table.Table[T], rows iter.Seq2[T, error]) error {
	w := env.newTable(t.Columns...)
	for row, err := range rows {
		if err != nil {
			return err
		}
		t.Cells(w, row)
		if err := w.EndRow(); err != nil {
			return err
		}
	}
	return w.Flush()
}
