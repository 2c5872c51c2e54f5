package main

import (
	"iter"

	"github.com/suffixer/suffixer/internal/formats/table"
)

// newTable starts a table on env.out, as tsv or jsonl, for rows that come
// through a callback. The caller ends each row, and flushes.
func (env *environment) newTable(columns ...string) *table.Writer {
	return table.NewWriter(env.out, columns, table.Options{
		JSON:     env.output.format == "jsonl",
		NoHeader: env.output.noHeader,
		Crossing: env.warnCrossing,
	})
}

func (env *environment) warnCrossing(record string) {
	env.warnf("a row crosses the origin of %s and ends past its length; bedtools and samtools do not wrap", record)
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

// allOf makes a stream of a slice, for writeTable.
func allOf[T any](rows []T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for _, row := range rows {
			if !yield(row, nil) {
				return
			}
		}
	}
}
