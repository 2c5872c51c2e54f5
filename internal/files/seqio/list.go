package seqio

import (
	"errors"
	"io"

	"github.com/suffixer/suffixer/alphabet"
)

// ReadList visits the entries of a list of patterns: the records of a FASTA or
// FASTQ file, the rows of a table of names and patterns, or else its lines, without
// empty ones and comments. A pattern without a name is its own. isPattern serves to
// find the column of patterns, whose letters are still the caller's to check. The
// slices are reused. An error from visit is returned after the file and line.
func ReadList(f *File, a alphabet.Alphabet, isPattern func(string) bool, visit func(name, letters []byte) error) error {
	s := &Scanner{text: newText(f)}
	headed, err := s.begin()
	if err != nil {
		return err
	}
	next := s.nextWhole
	if !headed {
		t := &table{alphabet: a, isPattern: isPattern, warn: func(format string, args ...any) { f.Warnf(s.Line, format, args...) }}
		next = func(dst []byte) ([]byte, error) { return s.nextRow(dst, t) }
	}
	var letters []byte
	for {
		if letters, err = next(letters[:0]); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := visit(s.Name, letters); err != nil {
			return f.Wrap(s.Line, err)
		}
	}
}

func (s *Scanner) nextWhole(dst []byte) ([]byte, error) {
	if err := s.Next(); err != nil {
		return nil, err
	}
	return s.AppendLetters(dst)
}

func (s *Scanner) nextRow(dst []byte, t *table) ([]byte, error) {
	for {
		var line []byte
		var err error
		if next := s.peek(1); len(next) > 0 && string(next[:1]) == t.separator {
			// An empty first cell is neither a blank nor a comment.
			s.Line = s.line
			line, err = s.restOfLine()
		} else {
			line, err = s.nextLine(dst)
		}
		if err != nil {
			return nil, err
		}
		if name, pattern := t.row(string(line)); name != "" {
			s.Name = []byte(name)
			return append(dst[:0], pattern...), nil
		}
	}
}

func (s *Scanner) nextLine(dst []byte) ([]byte, error) {
	if err := s.skipFiller(); err != nil {
		return nil, err
	}
	if len(s.peek(1)) == 0 {
		return nil, io.EOF
	}
	s.Line = s.line
	line, err := s.restOfLine()
	return append(dst, trimBlanks(line)...), err
}
