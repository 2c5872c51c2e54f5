package output

import (
	"bufio"
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/table"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/match"
)

// A mummerWriter writes matches as "mummer -maxmatch -n -F -b -c" does. Each
// record of the query has a section for each strand, also an empty one. Starts
// count from 1, and an inverted match starts at its last letter in the query.
type mummerWriter struct {
	out       *bufio.Writer // keeps its first error
	reference *index.Genome
	nameWidth int
	reverse   bool
	inverted  []mummerRow   // of the current record, until its direct ones are out
	origins   *table.Writer // only warns
}

type mummerRow struct{ record, start, queryStart, length int }

func (w Writer) mummerWriter(reference *index.Genome, reverse bool) *mummerWriter {
	m := &mummerWriter{out: bufio.NewWriterSize(w.Out, 64<<10), reference: reference, reverse: reverse, origins: w.Table()}
	for i := range reference.NumRecords() {
		m.nameWidth = max(m.nameWidth, len(reference.Record(i).Name))
	}
	return m
}

// write writes the sections of every record of query.
func (w *mummerWriter) write(query *index.Genome, matches iter.Seq2[match.MEM, error]) error {
	begun := 0
	for m, err := range matches {
		for ; err == nil && begun <= m.Query.Record; begun++ {
			err = w.turnTo(query, begun)
		}
		if err == nil {
			err = w.add(query, m)
		}
		if err != nil {
			return err
		}
	}
	for ; begun <= query.NumRecords(); begun++ {
		if err := w.turnTo(query, begun); err != nil {
			return err
		}
	}
	return w.out.Flush()
}

// turnTo ends the record before this one, and begins this one if there is one.
func (w *mummerWriter) turnTo(query *index.Genome, record int) (err error) {
	if record > 0 && w.reverse {
		_, err = w.out.WriteString("> " + query.Record(record-1).Name + " Reverse\n")
		for i := 0; i < len(w.inverted) && err == nil; i++ {
			err = w.row(w.inverted[i])
		}
		w.inverted = w.inverted[:0]
	}
	if record < query.NumRecords() && err == nil {
		_, err = w.out.WriteString("> " + query.Record(record).Name + "\n")
	}
	return err
}

func (w *mummerWriter) add(query *index.Genome, m match.MEM) (err error) {
	w.origins.CheckOrigin(w.reference.Record(m.Reference.Record), m.Reference)
	w.origins.CheckOrigin(query.Record(m.Query.Record), m.Query)
	row := mummerRow{m.Reference.Record, m.Reference.Start + 1, m.Query.Start + 1, m.Length}
	if !m.Inverted {
		return w.row(row)
	}
	row.queryStart = m.Query.Start + m.Length
	if w.inverted, err = run.Grow((*genome.Genome)(w.reference).Job().Memory, w.inverted, 1, "holding a record's inverted matches"); err != nil {
		return err
	}
	w.inverted = append(w.inverted, row)
	return nil
}

func (w *mummerWriter) row(r mummerRow) error {
	name := w.reference.Record(r.record).Name
	line := append(append(w.out.AvailableBuffer(), "  "...), name...)
	for range w.nameWidth - len(name) {
		line = append(line, ' ')
	}
	for _, n := range [...]int{r.start, r.queryStart, r.length} {
		const field = "          " // two blanks and eight places
		var room [24]byte
		digits := table.AppendInt(room[:0], n)
		line = append(append(line, field[:max(len(field)-len(digits), 2)]...), digits...)
	}
	_, err := w.out.Write(append(line, '\n'))
	return err
}
