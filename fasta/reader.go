// Package fasta reads FASTA and FASTQ, and writes FASTA. It also reads the
// sequences in GenBank, EMBL, GFF3, GFA, 2bit and unaligned BAM files.
//
// Input may be plain or compressed with gzip, BGZF, zstd, bzip2 or xz, which is
// told from its content. It may be in ASCII, UTF-8, UTF-16 or a legacy code
// page, with any line ending. A truncated or damaged file, or one in another
// format, gives an *InputError.
package fasta

import (
	"context"
	"errors"
	"io"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/run"
)

// A Record is one sequence. Its slices are reused by the next Read.
type Record struct {
	Name    []byte // the header's first word, or seqN for record N if it has none
	Header  []byte // the whole header line, without its mark
	Letters []byte // A to Z in the input's case, '-', '.' and '*'; GenBank and EMBL in upper case
	Quality []byte // FASTQ's characters, one a letter; nil in FASTA
	Line    int    // of the header, from 1; 0 in 2bit and BAM
}

// An InputError says that a file cannot be read or holds something wrong, as
// "FILE:LINE: what is wrong". Its fields are File, Line (from 1, or 0 if the
// fault is in no one line) and Err, the cause. It is the same type as
// index.InputError.
type InputError = seqio.InputError

// Options say how to read. The zero value is ready to use.
type Options struct {
	Stdin  io.Reader // what the path "-" reads; nil: os.Stdin
	Memory int64     // the most bytes that the reader may use; 0: what the machine allows

	// Warn, if set, is told what was skipped or assumed, once for each kind.
	Warn func(message string)
}

func (o Options) file() seqio.Options {
	return seqio.Options{Stdin: o.Stdin, Memory: run.NewBudget(o.Memory, 0), Warn: o.Warn}
}

// A Reader gives the records of a file in order. It holds one at a time, and
// does not check that names differ.
type Reader struct {
	file    *seqio.File
	scanner *seqio.Scanner
	record  Record
	err     error
}

// Open starts to read a file, or standard input for the path "-". It reads only
// the start. When ctx ends, so does any Read, even one that waits on a pipe.
func Open(ctx context.Context, path string, opts Options) (*Reader, error) {
	file, err := seqio.Open(ctx, path, opts.file())
	if err != nil {
		return nil, err
	}
	return newReader(file)
}

// NewReader is Open for a stream, which errors call name. It reads ahead in a
// goroutine of its own. Close does not close r.
func NewReader(ctx context.Context, r io.Reader, name string, opts Options) (*Reader, error) {
	if r == nil {
		return nil, errors.New("there is no stream to read")
	}
	file, err := seqio.NewFile(ctx, r, name, opts.file())
	if err != nil {
		return nil, err
	}
	return newReader(file)
}

func newReader(file *seqio.File) (*Reader, error) {
	scanner, err := seqio.NewScanner(file)
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &Reader{file: file, scanner: scanner}, nil
}

// Read returns the next record, which is valid until the next Read, or io.EOF
// after the last. An empty file has no records. It takes time in proportion to
// the record's size, and allocates only for a record longer than any before.
func (r *Reader) Read() (*Record, error) {
	if r.err == nil {
		r.err = r.read()
	}
	if r.err != nil {
		return nil, r.err
	}
	return &r.record, nil
}

func (r *Reader) read() (err error) {
	s, record := r.scanner, &r.record
	if err := s.Next(); err != nil {
		return err
	}
	record.Name, record.Header, record.Line = s.Name, s.Header, s.Line
	if record.Letters, err = s.AppendLetters(record.Letters[:0]); err != nil || !s.IsFASTQ() {
		return err
	}
	if record.Quality == nil {
		record.Quality = []byte{}
	}
	record.Quality, err = s.AppendQuality(record.Quality[:0])
	return err
}

// Close stops reading, and closes the file that Open opened.
func (r *Reader) Close() error { return r.file.Close() }
