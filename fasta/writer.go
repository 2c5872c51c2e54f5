package fasta

import (
	"bufio"
	"errors"
	"io"
	"strings"
)

// A Writer writes FASTA through a buffer, in time proportional to the output.
// A record's letters may come in any number of pieces. Once a write has failed,
// every later call returns that error.
type Writer struct {
	out    *bufio.Writer
	width  int
	column int
	headed bool
}

// NewWriter returns a Writer with width letters a line, or with one line a
// record if width is 0 or less.
func NewWriter(w io.Writer, width int) *Writer {
	return &Writer{out: bufio.NewWriterSize(w, 64<<10), width: width}
}

// WriteHeader starts a record. header comes without its mark and is one line.
func (w *Writer) WriteHeader(header string) error {
	if strings.ContainsAny(header, "\r\n") {
		return errors.New("a FASTA header cannot hold a line end")
	}
	if err := w.endLine(); err != nil {
		return err
	}
	w.headed = true
	_, err := w.out.Write(append(append(append(w.out.AvailableBuffer(), '>'), header...), '\n'))
	return err
}

// Write adds letters to the current record, as they are.
func (w *Writer) Write(letters []byte) (int, error) {
	if !w.headed {
		return 0, errors.New("FASTA letters need a header before them")
	}
	done := 0
	for done < len(letters) {
		piece := letters[done:]
		if w.width > 0 {
			piece = piece[:min(len(piece), w.width-w.column)]
		}
		n, err := w.out.Write(piece)
		done, w.column = done+n, w.column+n
		if err == nil && w.column == w.width {
			err = w.endLine()
		}
		if err != nil {
			return done, err
		}
	}
	return done, nil
}

func (w *Writer) endLine() error {
	if w.column == 0 {
		return nil
	}
	w.column = 0
	return w.out.WriteByte('\n')
}

// Flush ends the current line and empties the buffer. Call it after the last record.
func (w *Writer) Flush() error {
	if err := w.endLine(); err != nil {
		return err
	}
	return w.out.Flush()
}
