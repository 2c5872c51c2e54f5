// Package load makes genomes of sequence files, indexes and sequences in memory.
//
// internal/files/seqio finds the records in a file. This package chooses their
// alphabet, packs their letters and keeps their names apart.
package load

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// Open reads files as one genome. It passes over circles that it has no record
// for, since they may belong to another genome of the same job: see Circles.
func Open(ctx context.Context, paths []string, opts Options) (*genome.Genome, error) {
	var whole genome.Contents
	err := read(ctx, paths, &opts, math.MaxInt, true, func(c genome.Contents) error { whole = c; return nil })
	if err != nil {
		return nil, err
	}
	return genome.New(whole, opts.Job()), nil
}

// pieceSize is how many letters are packed at a time: few enough to stay in cache.
const pieceSize = 32 << 10

// recordCost is what a record adds to a batch, beside its positions.
const recordCost = 64

// A reader takes files into a collector, and empties it when a batch is full.
type reader struct {
	*collector
	batch       int
	uniqueReads bool
	visit       func(genome.Contents) error
	piece       []byte
	expected    int  // positions, as guessed from the file's size
	counted     bool // the input outgrew memory, and has been read to its end
}

func read(ctx context.Context, paths []string, opts *Options, batch int, uniqueReads bool, visit func(genome.Contents) error) error {
	if err := opts.validate(); err != nil {
		return err
	}
	if len(paths) == 0 {
		return errors.New("a genome needs at least one file")
	}
	if first := slices.Index(paths, "-"); first >= 0 && slices.Contains(paths[first+1:], "-") {
		return errors.New("standard input (-) can be read only once")
	}
	r := &reader{collector: newCollector(ctx, slices.Clone(paths), opts), batch: batch, uniqueReads: uniqueReads, visit: visit}
	for r.source = range paths {
		if err := r.readFile(); err != nil || r.counted {
			return err
		}
	}
	return r.flush()
}

func (r *reader) flush() error {
	if len(r.records) == 0 {
		return nil
	}
	contents, err := r.finish()
	if err != nil {
		return err
	}
	return r.visit(contents)
}

func (r *reader) fileOptions(warn func(string)) seqio.Options {
	return seqio.Options{Stdin: r.opts.Stdin, Memory: r.job.Memory, Threads: r.job.Threads, Warn: warn}
}

func (r *reader) readFile() (err error) {
	file, err := seqio.Open(r.ctx, r.sources[r.source], r.fileOptions(r.opts.Warn))
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it was only read
	if !file.IsIndex() {
		return r.readRecords(file)
	}
	contents, err := r.openIndex(file)
	if err != nil {
		return file.Wrap(0, err)
	}
	if len(r.sources) > 1 {
		err := run.Guard(func() error { return r.addIndex(contents) }, func() error { return contents.Store.Changed(true) })
		return cmp.Or(contents.Store.Close(), err)
	}
	if r.opts.FullNames {
		if err := r.renameInFull(contents.Records); err != nil {
			return errors.Join(err, contents.Store.Close())
		}
	}
	contents.Sources = r.sources
	r.markCircles(contents.Records)
	return r.visit(contents)
}

func (r *reader) readRecords(file *seqio.File) error {
	s, err := seqio.NewScanner(file)
	if err != nil {
		return err
	}
	r.chooseAlphabet(s.Declared, s.Sample())
	if r.piece == nil {
		r.piece = make([]byte, pieceSize)
	}
	s.Number = r.count
	for before := r.count; ; {
		switch err := s.Next(); {
		case errors.Is(err, io.EOF) && r.count == before:
			return file.Errorf(0, "the file is empty: it holds no sequence, so check the step that made it")
		case errors.Is(err, io.EOF):
			r.endSource()
			return nil
		case err != nil:
			return err
		}
		if r.count == 0 && len(r.sources) == 1 && r.batch == math.MaxInt {
			r.expected = s.Expected()
			r.text.expect(r.expected)
		}
		if n := len(r.records); n >= manyRecords && n == cap(r.records) && r.batch == math.MaxInt {
			r.expectRecords(file.Progress())
		}
		whole := inputSize{positions: r.text.len(), records: len(r.records)}
		if err := r.readRecord(file, s); err != nil {
			return r.outgrown(err, whole, s)
		}
		if r.text.len()+recordCost*len(r.records) >= r.batch {
			if err := r.flush(); err != nil {
				return err
			}
		}
	}
}

func (r *reader) readRecord(file *seqio.File, s *seqio.Scanner) error {
	if err := r.beginRecord(s.Name, s.Header, s.Line, r.uniqueReads || !s.IsFASTQ()); err != nil {
		return err
	}
	if name := r.records[len(r.records)-1].Name; s.Circular && !r.mayBeCircle(name) {
		r.linearised.add(name, s.Line)
	}
	for {
		n, err := s.Read(r.piece)
		if errors.Is(err, io.EOF) {
			return r.endRecord(s.Line)
		}
		if err != nil {
			return err
		}
		if done, err := r.addLetters(r.piece[:n]); err != nil {
			return file.Wrap(s.LineOf(done), err)
		}
		const reportEvery = 1 << 20
		if end := r.text.len(); end%reportEvery <= n && r.opts.Progress != nil {
			done, total := file.Progress()
			r.opts.Progress("reading", done, total)
		}
	}
}
