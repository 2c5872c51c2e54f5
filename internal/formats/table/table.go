// Package table writes rows as tab-separated values or as JSON Lines.
//
// Cells are appended straight to one buffer, with no formatting verbs, no
// reflection and no allocation, since a table may have a billion rows.
package table

import (
	"io"
	"strconv"

	"github.com/suffixer/suffixer/index"
)

// flushAt keeps the buffer in cache, and system calls rare.
const flushAt = 256 << 10

// A Table says how values become rows.
type Table[T any] struct {
	Columns []string
	// Cells adds one cell for each column, in order. It does not call EndRow.
	Cells func(w *Writer, value T)
}

// Options say how a table is laid out.
type Options struct {
	JSON     bool // JSON Lines, keyed by the column names, instead of TSV
	NoHeader bool // TSV without its first line
	// Crossing, if set, is called with the record's name for the first place
	// that ends past its circle's origin.
	Crossing func(record string)
}

// A Writer takes a row cell by cell, then EndRow; after the last row, Flush.
type Writer struct {
	out      io.Writer
	buf      []byte
	keys     []string // what precedes each cell in JSON; nil in TSV
	column   int
	crossing func(record string)
}

// NewWriter starts a table. Nothing reaches out before EndRow or Flush.
func NewWriter(out io.Writer, columns []string, opts Options) *Writer {
	w := &Writer{out: out, crossing: opts.Crossing}
	switch {
	case opts.JSON:
		opening := "{"
		for _, name := range columns {
			w.keys = append(w.keys, string(appendJSON([]byte(opening), name))+":")
			opening = ""
		}
	case !opts.NoHeader:
		w.buf = append(w.buf, '#')
		for _, name := range columns {
			w.Text(name)
		}
		w.buf[len(w.buf)-1] = '\n'
	}
	return w
}

// open returns the buffer, ready for a cell's value.
func (w *Writer) open() []byte {
	if w.keys == nil {
		return w.buf
	}
	w.column++
	return append(w.buf, w.keys[w.column-1]...)
}

// close ends a cell with a separator, which EndRow overwrites after the last.
func (w *Writer) close(buf []byte) {
	separator := byte('\t')
	if w.keys != nil {
		separator = ','
	}
	w.buf = append(buf, separator)
}

// Int adds a whole number.
func (w *Writer) Int(n int) { w.close(AppendInt(w.open(), n)) }

// Float adds a finite number with six significant digits, as C's %g does.
func (w *Writer) Float(x float64) { w.close(strconv.AppendFloat(w.open(), x, 'g', 6, 64)) }

// Number adds a number that is already spelled, and valid as JSON.
func (w *Writer) Number(digits []byte) { w.close(append(w.open(), digits...)) }

// Text adds any string. In TSV a tab or line end in it becomes \t, \n or \r.
func (w *Writer) Text(s string) { addText(w, s) }

// Bytes is Text for a slice.
func (w *Writer) Bytes(s []byte) { addText(w, s) }

func addText[S string | []byte](w *Writer, s S) {
	if w.keys != nil {
		w.close(appendJSON(w.open(), s))
	} else {
		w.close(appendTSV(w.buf, s))
	}
}

// Name adds a record's name, or another string known to hold no white space.
func (w *Writer) Name(s string) {
	if w.keys != nil {
		addText(w, s)
	} else {
		w.buf = append(append(w.buf, s...), '\t')
	}
}

// Strand adds "+", or "-" if reverse.
func (w *Writer) Strand(reverse bool) {
	if reverse {
		w.Name("-")
	} else {
		w.Name("+")
	}
}

// Place adds three cells: the record's name, the start and the end.
func (w *Writer) Place(g *index.Genome, p index.Place) {
	record := g.Record(p.Record)
	if p.End > record.Length && w.crossing != nil {
		w.crossing(record.Name)
		w.crossing = nil
	}
	w.Name(record.Name)
	w.Int(p.Start)
	w.Int(p.End)
}

// Letters adds the sequence at a place.
func (w *Writer) Letters(g *index.Genome, p index.Place) {
	if w.keys == nil {
		w.close(g.AppendLetters(w.buf, p))
	} else {
		w.close(append(g.AppendLetters(append(w.open(), '"'), p), '"'))
	}
}

// EndRow ends a row of one cell or more, and now and then writes.
func (w *Writer) EndRow() error {
	if w.keys == nil {
		w.buf[len(w.buf)-1] = '\n'
	} else {
		w.buf, w.column = append(w.buf[:len(w.buf)-1], '}', '\n'), 0
	}
	if len(w.buf) < flushAt {
		return nil
	}
	return w.Flush()
}

// Flush writes the rows that are left.
func (w *Writer) Flush() error {
	if len(w.buf) == 0 {
		return nil
	}
	_, err := w.out.Write(w.buf)
	w.buf = w.buf[:0]
	return err
}
