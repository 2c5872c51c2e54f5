package seqio

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"strconv"

	"github.com/suffixer/suffixer/alphabet"
)

// A Scanner reads the records of a sequence file. Next steps to a record, and
// Read gives its letters. It reads FASTA and FASTQ itself, in constant memory,
// and has a parser for each other format.
type Scanner struct {
	// The current record's. The slices are valid until Next is called again.
	Name   []byte // the header's first word
	Header []byte // the whole header line, without its mark
	Line   int    // of the header; 0 in a binary format
	// Circular tells that the file marks the record as a circle.
	Circular bool

	// Declared is the alphabet that the format or the file states, or Auto.
	Declared alphabet.Alphabet

	// Number counts the records. It makes the names of those that have none.
	Number int

	text
	parser  parser // nil for FASTA and FASTQ
	mark    byte   // '>' or '@': what this file's headers start with
	stage   stage
	length  int  // letters of the record so far
	midLine bool // the line has had letters
	counted bool // the line has had a number

	pieceAt, pieceLine int     // where the last Read began
	sampleDensity      float64 // letters a byte
	warned             map[string]bool
	failure            error
}

// A parser reads one format for a Scanner.
type parser interface {
	// nextRecord calls beginRecord and stops before the letters, or returns io.EOF.
	nextRecord() error
	// copyLetters gives letters that are at hand. It never moves the window.
	copyLetters(p []byte) int
	// passOther deals with whatever stopped copyLetters, such as the record's end.
	passOther() error
	// lettersIn guesses the letters in the bytes that follow the first header.
	lettersIn(size float64) float64
}

// A stage says what comes next.
type stage uint8

const (
	atHeader stage = iota
	atLetters
	atQuality
)

// NewScanner starts on a file. It refuses, by name, a format that it cannot read.
func NewScanner(f *File) (*Scanner, error) {
	s := &Scanner{text: newText(f)}
	_, err := s.begin()
	return s, err
}

// IsFASTQ reports whether the current record has qualities, as in FASTQ and BAM.
func (s *Scanner) IsFASTQ() bool { return s.mark == '@' }

// Length returns how many letters of the current record have been read.
func (s *Scanner) Length() int { return s.length }

// Next steps to the next record, or returns io.EOF. Letters that were not read
// are checked all the same. After an error it returns that error again.
func (s *Scanner) Next() error {
	if s.failure == nil {
		s.failure = s.next()
	}
	return s.failure
}

func (s *Scanner) next() error {
	if err := s.finishRecord(); err != nil {
		return err
	}
	if s.parser != nil {
		return s.parser.nextRecord()
	}
	if err := s.skipFiller(); err != nil {
		return err
	}
	next := s.peek(1)
	if len(next) == 0 {
		return io.EOF
	}
	first := s.mark == 0
	if first {
		s.mark = '>'
		if next[0] == '@' {
			s.mark = '@'
		}
	}
	if next[0] != s.mark && !first {
		return s.errorf("a FASTQ header must start with @, but after record %s comes %s: is a line missing or one too many?", Quote(s.Name), Quote(s.firstLine()))
	}
	if next[0] != s.mark {
		s.count(s.line)
		s.nameByNumber("the sequence has no header: it is read as one record, named %s")
		return nil
	}
	s.pos++
	line := s.line
	header, err := s.restOfLine()
	if err != nil {
		return err
	}
	return s.beginRecord(line, header)
}

func (s *Scanner) finishRecord() error {
	if s.stage == atLetters {
		if _, err := io.Copy(io.Discard, s); err != nil {
			return err
		}
	}
	if s.stage == atQuality {
		return s.readQuality(nil)
	}
	return nil
}

func (s *Scanner) count(line int) {
	s.Number++
	s.Line, s.stage, s.length, s.midLine, s.counted = line, atLetters, 0, false, false
}

// beginRecord makes a record the current one, and copies its header.
func (s *Scanner) beginRecord(line int, header []byte) (err error) {
	s.count(line)
	if bytes.IndexByte(header, 0) >= 0 || s.binary && bytes.ContainsAny(header, "\r\n") {
		return s.file.Errorf(line, "the header holds a zero byte or a line end: the file is damaged, or is not text")
	}
	if s.Header, err = appendChecked(&s.text, s.Header[:0], header...); err != nil {
		return err
	}
	if s.Name = FirstWord(s.Header); len(s.Name) == 0 {
		s.nameByNumber("the header has no name: such records are named by their number, this one %s")
	}
	return nil
}

// FirstWord returns the name in a header. Blanks and control characters end it.
func FirstWord(header []byte) []byte {
	start, i := 0, 0
	for i+8 <= len(header) && outside(binary.LittleEndian.Uint64(header[i:]), '!', '~') == 0 {
		i += 8
	}
	for ; i < len(header); i++ {
		b := header[i]
		if b > ' ' && (b != noBreakSpace[0] || !bytes.HasPrefix(header[i:], []byte(noBreakSpace))) {
			continue
		}
		if i > start {
			return header[start:i]
		}
		if b > ' ' {
			i++
		}
		start = i + 1
	}
	return header[start:]
}

// NumberedName appends the name of a record that has none.
func NumberedName(dst []byte, number int) []byte {
	return strconv.AppendInt(append(dst, "seq"...), int64(number), 10)
}

func (s *Scanner) nameByNumber(warning string) {
	s.Header = NumberedName(s.Header[:0], s.Number)
	s.Name = s.Header
	s.warnOnce(s.Line, warning, s.Name)
}

// warnOnce gives each kind of warning once for a file.
func (s *Scanner) warnOnce(line int, format string, args ...any) {
	if s.warned[format] {
		return
	}
	if s.warned == nil {
		s.warned = map[string]bool{}
	}
	s.warned[format] = true
	s.file.Warnf(line, format, args...)
}

// AppendLetters appends the rest of the record's letters, if memory allows.
func (s *Scanner) AppendLetters(dst []byte) ([]byte, error) {
	for {
		var err error
		if dst, err = reserve(&s.text, dst, 256); err != nil {
			return dst, err
		}
		n, err := s.Read(dst[len(dst):cap(dst)])
		if errors.Is(err, io.EOF) {
			return dst, nil
		}
		if err != nil {
			return dst, err
		}
		dst = dst[:len(dst)+n]
	}
}
