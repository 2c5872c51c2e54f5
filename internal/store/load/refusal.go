package load

// This file deals with an input that outgrows memory. The rest of it is counted
// without being kept, so that the refusal can name an amount.

import (
	"errors"
	"fmt"
	"io"

	"github.com/edsrzf/mmap-go"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/sorter"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// recordBytes bounds what a record takes while it is read, and in a search.
const recordBytes = 300

// An inputSize counts records, and their positions in a text.
type inputSize struct {
	positions, records int
	longest            int // record
	most               int // an input may be endless, so counting stops here
}

var errUncounted = errors.New("the input cannot be counted")

// outgrown looks at an error in the current record of s, after whole records of a
// size. If memory ran out in a command, it gives visit a stand-in for a dry run (see
// package run). Elsewhere the refusal names enough to read and sort the genome.
func (r *reader) outgrown(err error, size inputSize, s *seqio.Scanner) error {
	small := seqio.Outgrown(err)
	if small == nil {
		return err
	}
	r.counted, size.most = true, int(min(max(128*small.Limit, 1<<32), 1<<37))
	text := growingText{shift: r.text.shift}
	r.text, r.records, r.gaps, r.lowerCase, r.names = text, nil, nil, nil, nameSet{}
	if counted := r.countRest(&size, s); errors.Is(counted, errUncounted) {
		return err
	} else if counted != nil {
		return counted
	}
	if size.positions > r.batch {
		size.positions, size.records = r.batch+size.longest, min(size.records, r.batch/recordCost)
	}
	// Unless its size is known beforehand, a text is read in pieces and then joined.
	records, held := recordBytes*int64(size.records), text.bytes(size.positions)
	reading := 2*held + 2*text.bytes(mostPiece)
	if r.expected >= size.positions {
		reading = min(reading, text.bytes(r.expected))
	}
	if refusal, ok := errors.AsType[*run.MemoryError](r.job.Memory.Take(reading+records, "the input")); ok {
		small = refusal
	}
	if run.BeginDryRun(small, held+records) {
		if contents, err := r.standIn(size.positions); err == nil {
			return r.visit(contents)
		}
	}
	return r.wrap(0, fmt.Errorf("%w to read and sort it", small.Plus(3*held-reading+sorter.LeastMemory(2*size.positions))))
}

// countRest counts from the current record of s to the end of the last file.
func (r *reader) countRest(size *inputSize, s *seqio.Scanner) error {
	if err := size.count(s, r.piece); err != nil {
		return err
	}
	for _, path := range r.sources[r.source+1:] {
		if err := r.countFile(size, path); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) countFile(size *inputSize, path string) error {
	file, err := seqio.Open(r.ctx, path, r.fileOptions(nil))
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it was only read
	if file.IsIndex() {
		return errUncounted
	}
	s, err := seqio.NewScanner(file)
	if err == nil {
		err = s.Next()
	}
	if err != nil {
		return errUncounted
	}
	return size.count(s, r.piece)
}

// count adds the current record of s and all that follow.
func (size *inputSize) count(s *seqio.Scanner, buffer []byte) error {
	for size.positions+s.Length()+recordBytes*size.records < size.most {
		_, err := s.Read(buffer)
		if errors.Is(err, io.EOF) {
			size.positions, size.records, size.longest = size.positions+s.Length()+1, size.records+1, max(size.longest, s.Length()+1)
			if err = s.Next(); errors.Is(err, io.EOF) {
				return nil
			}
		}
		if err != nil {
			return err
		}
	}
	return errUncounted
}

// standIn returns one blank record of so many positions. Its text is a hole in a
// scratch file, which takes neither memory nor disk, and lasts as long as the process.
func (r *reader) standIn(positions int) (genome.Contents, error) {
	file, err := run.TempFile(r.job.TempDir)
	if err != nil {
		return genome.Contents{}, err
	}
	defer func() { _ = file.Close() }() // the mapping stays
	letters, stops, near := packed.Sizes(positions, r.text.shift)
	err = file.Truncate(int64(letters + stops + near))
	// A barrier ends the record, and another the text.
	for start, shift := range map[int]int{letters: 0, letters + stops: packed.NearShift} {
		first, second := (positions-1)>>shift, positions>>shift
		marks := 1<<(first&7) | 1<<(second-first&^7)
		_, failed := file.WriteAt([]byte{byte(marks), byte(marks >> 8)}, int64(start+first>>3))
		err = errors.Join(err, failed)
	}
	if err != nil {
		return genome.Contents{}, err
	}
	data, err := mmap.Map(file, mmap.RDONLY, 0)
	if err != nil {
		return genome.Contents{}, err
	}
	text, err := packed.FromRaw(positions, r.text.shift, data[:letters], data[letters:letters+stops], data[letters+stops:])
	record := genome.Record{Length: positions - 1, Circular: r.opts.Circular || len(r.opts.CircularRecords) > 0}
	return genome.Contents{Alphabet: r.alphabet, Text: text, Records: []genome.Record{record}, Sources: r.sources}, err
}
