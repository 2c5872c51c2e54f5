// Package table writes rows as tab-separated values or as JSON Lines.
//
// Cells are appended straight to one buffer, with no formatting verbs, no
// reflection and no allocation, since a table may have a billion rows.
package table

import (
	"io"
	"strconv"
	"strings"

	"github.com/suffixer/suffixer/index"
)

// flushAt keeps the buffer in cache, and system calls rare.
const flushAt = 256 << 10

// Options say how a table is laid out.
type Options struct {
	JSON     bool // JSON Lines, keyed by the column names, instead of TSV
	NoHeader bool // TSV without its first line
	// Warn, if set, is told once of each kind of row that other tools misread.
	Warn func(message string)
}

// A Writer takes a row cell by cell, then EndRow; after the last row, Flush.
type Writer struct {
	out    io.Writer
	buf    []byte
	keys   []string // what precedes each cell in JSON; nil in TSV
	column int
	warn   func(message string)
	// Whether each warning has been given.
	crossed, skipped bool
}

// NewWriter starts a table. Nothing reaches out before EndRow or Flush.
func NewWriter(out io.Writer, columns []string, opts Options) *Writer {
	w := &Writer{out: out, warn: opts.Warn, crossed: opts.Warn == nil, skipped: opts.Warn == nil || opts.JSON}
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

// Identity adds the share of an alignment's columns that match: see AppendIdentity.
func (w *Writer) Identity(matches, columns int) { w.close(AppendIdentity(w.open(), matches, columns)) }

// Raw adds text that is already spelled as the format needs it.
func (w *Writer) Raw(text []byte) { w.close(append(w.open(), text...)) }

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
	w.CheckOrigin(record, p)
	if !w.skipped && isBEDHeader(record.Name) && (len(w.buf) == 0 || w.buf[len(w.buf)-1] == '\n') {
		w.skipped = true
		w.warn("bedtools skips rows whose name starts with track, browser or #, as " + record.Name + " does: rename such records")
	}
	w.Name(record.Name)
	w.Int(p.Start)
	w.Int(p.End)
}

// CheckOrigin warns of the first place that ends past its circle's origin.
func (w *Writer) CheckOrigin(record index.Record, p index.Place) {
	if p.End > record.Length && !w.crossed {
		w.crossed = true
		w.warn("a row crosses the origin of " + record.Name + " and ends past its length; bedtools and samtools do not wrap")
	}
}

func isBEDHeader(name string) bool {
	return strings.HasPrefix(name, "track") || strings.HasPrefix(name, "browser") || strings.HasPrefix(name, "#")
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
