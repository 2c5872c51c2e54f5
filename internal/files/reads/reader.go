package reads

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/run"
)

// Options say how reads are taken from their files.
type Options struct {
	Input       seqio.Options
	Interleaved bool // the one file holds each read followed by its mate
	Phred64     bool
	TempDir     string // for what one pipe brings while the other is silent
	Progress    run.Progress

	// MendName, if set, returns nil for a name that SAM allows, and else one that it does.
	MendName func(name []byte) []byte
	// AppendTags, if set, appends the SAM tags of a header's comment, each after
	// a tab. It also returns the first part of the comment that is no tag.
	AppendTags func(dst, comment []byte) (tags, rest []byte)
}

// A Reader is used by one goroutine at a time.
type Reader struct {
	Options
	inputs  []input
	started bool
	failure error // what follows the reads that were handed out
	warned  struct{ name, step, comment bool }
}

type input struct {
	*seqio.File
	scanner *seqio.Scanner
	stepped bool // the scanner is at a record that has not been taken
}

// Open opens one file, or two whose reads are mates. Ending ctx frees a reader
// that waits on a silent pipe.
func Open(ctx context.Context, paths []string, opts Options) (*Reader, error) {
	r := &Reader{Options: opts}
	open := func(i int) (*seqio.File, error) { return seqio.Open(ctx, paths[i], opts.Input) }
	if len(paths) == 2 && isPipe(paths[0]) && isPipe(paths[1]) {
		pipes := openPipes(ctx, paths, &opts)
		open = func(i int) (*seqio.File, error) {
			return seqio.NewFile(ctx, pipes[i], seqio.Name(paths[i]), opts.Input)
		}
	}
	for i := range paths {
		file, err := open(i)
		if err != nil {
			return nil, errors.Join(err, r.Close())
		}
		scanner, err := seqio.NewScanner(file)
		if r.inputs = append(r.inputs, input{File: file, scanner: scanner}); err != nil {
			return nil, errors.Join(err, r.Close())
		}
	}
	if in := &r.inputs[0]; len(paths) == 1 {
		// Unaligned BAM says itself whether it holds mates. A scanner repeats its error.
		in.stepped = in.scanner.Next() == nil
		r.Interleaved = r.Interleaved || in.scanner.Mate() != 0
	}
	return r, nil
}

// Close closes the files.
func (r *Reader) Close() (err error) {
	for _, in := range r.inputs {
		err = errors.Join(err, in.Close())
	}
	return err
}

// Paired reports whether each read is followed by its mate.
func (r *Reader) Paired() bool { return r.Interleaved || len(r.inputs) == 2 }

// inputOf returns the file of the first mate, 0, or of the second, 1.
func (r *Reader) inputOf(mate int) *input { return &r.inputs[min(mate, len(r.inputs)-1)] }

// Blame names the file, the line and the read in an error.
func (r *Reader) Blame(read *Read, mate int, err error) error {
	return r.inputOf(mate).Errorf(read.Origin, "read %s: %w", seqio.Quote(read.Name), err)
}

// Fill reads the next batch, and reports whether it has any read. The reads
// before a fault in a file are all handed out before its error.
func (r *Reader) Fill(b *Batch) (bool, error) {
	for b.Reset(); r.failure == nil && !b.Full(); {
		whole := len(b.records)
		if r.failure = r.next(b); r.failure != nil {
			b.records = b.records[:whole]
		}
	}
	b.resolve()
	if !r.started {
		r.started = true
		r.warnOfMissingOptions(b.Reads)
	}
	r.settleNames(b.Reads)
	done, total := r.inputs[0].Progress()
	r.Progress.Report("aligning", done, total)
	if len(b.Reads) > 0 || errors.Is(r.failure, io.EOF) {
		return len(b.Reads) > 0, nil
	}
	return false, r.failure
}

// next appends a read, or both mates.
func (r *Reader) next(b *Batch) error {
	first, second := r.inputOf(0), r.inputOf(1)
	err := r.appendRead(b, first)
	ended := errors.Is(err, io.EOF)
	if !r.Paired() || err != nil && !ended {
		return err
	}
	firstMark := first.scanner.Mate()
	err = r.appendRead(b, second)
	switch mateEnded := errors.Is(err, io.EOF); {
	case err == nil && first == second && firstMark != 0:
		return orderByMarks(b, first, firstMark)
	case err != nil && !mateEnded || ended == mateEnded:
		return err
	case first == second:
		return first.Errorf(0, "the last of its %d reads has no mate: with AlignOptions.Interleaved, each read must be followed by its mate", first.scanner.Number)
	case mateEnded:
		first, second = second, first
	}
	return first.Errorf(0, "the file ends after %d reads, but %s has more: mates must come in the same number and order",
		first.scanner.Number, seqio.Where(second.Name(), 0))
}

// orderByMarks puts first the one of the last two reads that BAM marks as the first mate.
func orderByMarks(b *Batch, in *input, firstMark int) error {
	s, last := in.scanner, b.records[len(b.records)-2:]
	name := b.data[last[0].name:last[0].tags]
	if _, agree := pairName(name, s.Name); !agree || firstMark+s.Mate() != 3 {
		return in.Errorf(0, "read %s is not followed by its mate: bring mates together with samtools collate", seqio.Quote(name))
	}
	if firstMark == 2 {
		last[0], last[1] = last[1], last[0]
	}
	return nil
}

func (r *Reader) appendRead(b *Batch, in *input) (err error) {
	s := in.scanner
	var letters, quality []byte
	if in.stepped {
		in.stepped = false
	} else if letters, quality = s.NextFourLines(); letters == nil {
		if err := s.Next(); err != nil {
			return err
		}
	}
	at := record{name: len(b.data), origin: s.Line}
	b.data = append(b.data, s.Name...)
	if at.tags = len(b.data); r.AppendTags != nil {
		b.data = r.appendTags(b.data, in)
	}
	at.letters = len(b.data)
	if letters != nil {
		b.data, at.quality = append(append(b.data, letters...), quality...), at.letters+len(letters)
	} else if b.data, at.quality, err = r.appendByPieces(b.data, in); err != nil {
		return err
	}
	at.end = len(b.data)
	b.records = append(b.records, at)
	if r.Phred64 && !toPhred33(b.data[at.quality:]) {
		return in.Errorf(s.Line, "read %s has qualities too low for Phred+64: leave out AlignOptions.Phred64", seqio.Quote(s.Name))
	}
	return nil
}

// appendByPieces appends the letters and the qualities of a record of any shape
// and length, and says where the qualities start.
func (r *Reader) appendByPieces(dst []byte, in *input) (_ []byte, quality int, err error) {
	s, start := in.scanner, len(dst)
	if dst, err = s.AppendLetters(dst); err != nil {
		return dst, 0, err
	}
	quality = len(dst)
	if dst, err = s.AppendQuality(dst); err != nil {
		return dst, 0, err
	}
	switch n := quality - start; {
	case n > MaxLength:
		err = in.Errorf(s.Line, "read %s has %d letters, more than the limit of %d: use mems", seqio.Quote(s.Name), n, MaxLength)
	case n > longRead:
		// Both strands and their masks take two bits a letter each.
		if err = seqio.Require(r.Input.Memory, int64(n)); err != nil {
			err = in.Wrap(s.Line, err)
		}
	}
	return dst, quality, err
}

func (r *Reader) appendTags(dst []byte, in *input) []byte {
	_, comment, _ := bytes.Cut(in.scanner.Header, in.scanner.Name)
	dst, rest := r.AppendTags(dst, comment)
	if len(rest) > 0 && !r.warned.comment {
		r.warned.comment = true
		in.Warnf(in.scanner.Line, "%s is no SAM tag, such as BC:Z:ACGT, that a read can be given: such parts of a header are left out", seqio.Quote(rest))
	}
	return dst
}

// warnOfMissingOptions judges a file by its first batch.
func (r *Reader) warnOfMissingOptions(reads []Read) {
	in := r.inputOf(0)
	if !r.Paired() && lookInterleaved(reads) {
		in.Warnf(reads[1].Origin, "reads %s and %s look like mates, but are aligned one by one: pair them with AlignOptions.Interleaved",
			seqio.Quote(reads[0].Name), seqio.Quote(reads[1].Name))
	}
	if !r.Phred64 && lookPhred64(reads) {
		in.Warnf(0, "the qualities look like the Phred+64 of old Illumina runs, and are copied as they are: convert them with AlignOptions.Phred64")
	}
}
