package seqio

import (
	"errors"
	"io"
)

// ReadList visits the entries of a list of patterns: the records of a FASTA or
// FASTQ file, or else its lines, trimmed and without empty ones and comments.
// A line is its own name, and its letters are the caller's to check. The slices
// are reused. An error from visit is returned after the file and line.
func ReadList(f *File, visit func(name, letters []byte) error) error {
	s := &Scanner{text: newText(f)}
	headed, err := s.begin()
	if err != nil {
		return err
	}
	next := s.nextLine
	if headed {
		next = s.nextWhole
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

func (s *Scanner) nextLine(dst []byte) ([]byte, error) {
	if err := s.skipFiller(); err != nil {
		return nil, err
	}
	if len(s.peek(1)) == 0 {
		return nil, io.EOF
	}
	s.Line = s.line
	line, err := s.restOfLine()
	s.Name = trimBlanks(line)
	return append(dst, s.Name...), err
}
