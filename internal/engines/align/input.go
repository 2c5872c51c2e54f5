package align

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/formats/sam"
	"github.com/suffixer/suffixer/internal/sorting/rows"
)

const (
	// A job ends at either of these, so that it stays in cache with its output.
	jobBytes = 224 << 10
	jobReads = 2048
	// A read of more letters than this is checked against the cap on memory.
	longRead = 1 << 20
)

// A job is reads in input order, each followed by its mate if it has one.
type job struct {
	data  []byte
	reads []read
}

// A read says where its parts start in a job's data.
type read struct {
	name, letters, quality, end int
	line                        int
}

func (j *job) name(r *read) []byte    { return j.data[r.name:r.letters] }
func (j *job) letters(r *read) []byte { return j.data[r.letters:r.quality] }
func (j *job) quality(r *read) []byte { return j.data[r.quality:r.end] }

// An input is used by one worker at a time.
type input struct {
	*Options
	files    []*seqio.File
	scanners []*seqio.Scanner
	progress rows.Progress
	// tidy holds each file's current letters and qualities, if they came in one step.
	tidy [2]struct{ letters, quality []byte }

	failure                    error // what follows the reads that were handed out
	warnedOfName, warnedOfStep bool
}

func openInput(ctx context.Context, paths []string, opts *Options) (*input, error) {
	in := &input{Options: opts}
	for _, path := range paths {
		file, err := seqio.Open(ctx, path, opts.Input)
		if err != nil {
			return nil, errors.Join(err, in.close())
		}
		in.files = append(in.files, file)
		scanner, err := seqio.NewScanner(file)
		if err != nil {
			return nil, errors.Join(err, in.close())
		}
		in.scanners = append(in.scanners, scanner)
	}
	return in, nil
}

func (in *input) close() (err error) {
	for _, file := range in.files {
		err = errors.Join(err, file.Close())
	}
	return err
}

// fill reads the next job, and reports whether it has any read.
func (in *input) fill(j *job) (bool, error) {
	if cap(j.data) > longRead {
		j.data = nil
	}
	j.data, j.reads = j.data[:0], j.reads[:0]
	for in.failure == nil && len(j.data) < jobBytes && len(j.reads) < jobReads {
		whole := len(j.reads)
		if in.failure = in.next(j); in.failure != nil {
			j.reads = j.reads[:whole]
		}
	}
	done, total := in.files[0].Progress()
	in.progress.Report("aligning", done, total)
	if len(j.reads) > 0 || errors.Is(in.failure, io.EOF) {
		return len(j.reads) > 0, nil
	}
	return false, in.failure
}

func (in *input) step(file int) error {
	tidy := &in.tidy[file]
	if tidy.letters, tidy.quality = in.scanners[file].NextTidy(); tidy.letters != nil {
		return nil
	}
	return in.scanners[file].Next()
}

// next appends a read, or both mates under the name of the first.
func (in *input) next(j *job) error {
	first := in.scanners[0]
	err := in.step(0)
	name := first.Name
	if len(in.scanners) == 2 {
		name, err = in.nextMate(err)
	}
	if err != nil {
		return err
	}
	start := len(j.data)
	if !in.MendNames || sam.ValidName(name) {
		j.data = append(j.data, name...)
	} else {
		j.data = sam.AppendMendedName(j.data, name)
		if !in.warnedOfName {
			in.warnedOfName = true
			in.files[0].Warnf(first.Line, "SAM forbids the read name %s: such names are cut to 254 characters, with _ for each that it forbids", seqio.Quote(name))
		}
	}
	for i := range in.scanners {
		if err := in.appendRead(j, i, start); err != nil {
			return err
		}
		start = len(j.data)
	}
	return nil
}

// nextMate steps the second file, given how the first one's step ended.
func (in *input) nextMate(firstErr error) (name []byte, err error) {
	first, second := in.scanners[0], in.scanners[1]
	errs := [2]error{firstErr, in.step(1)}
	for i, err := range errs {
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		if err != nil && errs[1-i] == nil {
			return nil, in.files[i].Errorf(0, "the file ends after %d reads, but %s has more: mates must come in the same number and order",
				in.scanners[i].Number, seqio.Where(in.files[1-i].Name(), 0))
		}
	}
	if firstErr != nil {
		return nil, errs[1]
	}
	name = withoutMateNumber(first.Name)
	if !in.warnedOfStep && !bytes.Equal(name, withoutMateNumber(second.Name)) {
		in.warnedOfStep = true
		in.files[1].Warnf(second.Line, "read %s is paired with %s, so the files may be out of step: mates whose names differ both take the first's",
			seqio.Quote(second.Name), seqio.Quote(first.Name))
	}
	return name, nil
}

func withoutMateNumber(name []byte) []byte {
	if n := len(name); n > 2 && name[n-2] == '/' && (name[n-1] == '1' || name[n-1] == '2') {
		return name[:n-2]
	}
	return name
}

func (in *input) appendRead(j *job, file, name int) (err error) {
	s := in.scanners[file]
	r := read{name: name, letters: len(j.data), line: s.Line}
	if tidy := &in.tidy[file]; tidy.letters != nil {
		j.data = append(append(j.data, tidy.letters...), tidy.quality...)
		r.quality, r.end = r.letters+len(tidy.letters), len(j.data)
		j.reads = append(j.reads, r)
		return nil
	}
	if j.data, err = s.AppendLetters(j.data); err != nil {
		return err
	}
	r.quality = len(j.data)
	if j.data, err = s.AppendQuality(j.data); err != nil {
		return err
	}
	r.end = len(j.data)
	j.reads = append(j.reads, r)
	switch n := r.quality - r.letters; {
	case n > sam.MaxRead:
		return in.files[file].Errorf(s.Line, "read %s has %d letters, more than the limit of %d: use mems", seqio.Quote(s.Name), n, sam.MaxRead)
	case n > longRead:
		// Both strands and their masks take two bits a letter each.
		if err := seqio.Require(in.Input.Memory, int64(n)); err != nil {
			return in.files[file].Wrap(s.Line, err)
		}
	}
	return nil
}
