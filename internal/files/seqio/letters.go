package seqio

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math/bits"
	"unicode"
	"unicode/utf8"

	"github.com/suffixer/suffixer/alphabet"
)

// What a byte is on a line of sequence.
const (
	otherClass  = iota
	letterClass // a letter or a barrier of some alphabet
	blankClass
	lineEndClass
)

var classes = func() (classes [256]uint8) {
	for b := range classes {
		if alphabet.Protein.Code(byte(b)) != alphabet.Invalid {
			classes[b] = letterClass
		}
	}
	for _, b := range " \t\v\f" {
		classes[b] = blankClass
	}
	classes['\n'] = lineEndClass
	return classes
}()

const (
	ones     = 0x0101010101010101
	highBits = 0x80 * ones
	// lowerCase is the bit that sets a letter's case.
	lowerCase = 'a' - 'A'
)

func upper(b byte) byte {
	if b >= 'a' {
		return b &^ lowerCase
	}
	return b
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// outside sets the high bit of the lowest byte of word that is not from low to
// high, both ASCII. Carries may spoil the bytes above it, but none below.
func outside(word uint64, low, high byte) uint64 {
	return (word | (word - uint64(low)*ones) | (word + uint64(0x7F-high)*ones)) & highBits
}

// Read gives the next letters of the record, as the input has them: A to Z in
// either case, '-', '.' and '*'. It returns io.EOF at the record's end, and may
// use all of p as scratch space.
func (s *Scanner) Read(p []byte) (int, error) {
	for s.stage == atLetters && s.failure == nil {
		s.pieceAt, s.pieceLine = s.pos, s.line
		var n int
		if s.parser != nil {
			n = s.parser.copyLetters(p)
		} else {
			n = s.copyLetters(p)
		}
		switch s.length += n; {
		case n > 0 || len(p) == 0:
			return n, nil
		case s.parser != nil:
			s.failure = s.parser.passOther()
		default:
			s.failure = s.passOther()
		}
	}
	if s.failure != nil {
		return 0, s.failure
	}
	return 0, io.EOF
}

// copyLetters copies letters from the window, without blanks and line ends,
// until p is full or anything else comes.
func (s *Scanner) copyLetters(p []byte) int {
	src := s.window[s.pos:]
	i, n, lines, lineStart := 0, 0, 0, 0
scan:
	for {
		run := copyRun(p[n:], src[i:])
		i, n = i+run, n+run
		if i >= len(src) || n >= len(p) {
			break
		}
		switch classes[src[i]] {
		case lineEndClass:
			lines, lineStart = lines+1, n
		case letterClass:
			p[n] = src[i]
			n++
		case otherClass:
			break scan
		}
		i++
	}
	if lines > 0 {
		s.midLine, s.counted = false, false
	}
	s.pos, s.line, s.midLine = s.pos+i, s.line+lines, s.midLine || n > lineStart
	return n
}

// copyRunGo copies a run of A to Z in either case, eight at a step, and leaves
// the last few bytes of either slice to its caller. It may spoil the rest of dst.
func copyRunGo(dst, src []byte) int {
	size := min(len(dst), len(src))
	dst, src = dst[:size:size], src[:size:size]
	i := 0
	for ; i <= size-8; i += 8 {
		word := binary.LittleEndian.Uint64(src[i : i+8])
		binary.LittleEndian.PutUint64(dst[i:i+8], word)
		if others := outside(word|0x20*ones, 'a', 'z'); others != 0 {
			return i + bits.TrailingZeros64(others)>>3
		}
	}
	return i
}

// LineOf returns the line of letter i of those that the last Read gave.
func (s *Scanner) LineOf(i int) int {
	if s.binary {
		return 0
	}
	line := s.pieceLine
	for _, b := range s.window[s.pieceAt:s.pos] {
		switch classes[b] {
		case lineEndClass:
			line++
		case letterClass:
			if i--; i < 0 {
				return line
			}
		}
	}
	return line
}

// passOther deals with whatever stopped copyLetters.
func (s *Scanner) passOther() error {
	next := s.peek(1)
	if len(next) == 0 {
		s.stage = atHeader
		if err := s.end(); err != nil || !s.IsFASTQ() {
			return err
		}
		return s.errorf("the file is truncated: record %s has no quality line", Quote(s.Name))
	}
	switch b := next[0]; {
	case classes[b] != otherClass: // the window had run out
	case s.IsFASTQ() && b == '+' && !s.midLine:
		s.stage = atQuality
	case s.IsFASTQ() && isMark(b) && !s.midLine:
		return s.errorf("record %s has no + line and no qualities, though its header starts with @ as in FASTQ", Quote(s.Name))
	case b == '>' && !s.IsFASTQ():
		if s.midLine {
			s.warnJoined()
		}
		s.stage = atHeader
	case isComment(b) && !s.midLine:
		_, err := s.restOfLine()
		return err
	case s.skipBlank():
	case s.skipNumber():
		s.warnOnce(s.line, "skipped the position numbers beside the sequence")
	default:
		return s.stray()
	}
	return nil
}

func (s *Scanner) warnJoined() {
	s.warnOnce(s.line, "a header starts in the middle of the line, as when files are joined: it is read as a new record")
}

// skipNumber passes over a number that is the first or the last word of its
// line, as on a GenBank or EMBL page, or the "//" that ends such a page.
func (s *Scanner) skipNumber() bool {
	const reach = 64
	next := s.peek(reach)
	next = next[:min(len(next), reach)]
	n := digits(next)
	if !s.midLine && bytes.HasPrefix(next, []byte("//")) {
		n = len("//")
	}
	rest := bytes.TrimLeft(next[n:], " \t"+noBreakSpace)
	last := len(rest) == 0 || rest[0] == '\n' || rest[0] == '>'
	if s.midLine && (!last || classes[s.window[s.pos-1]] == letterClass) ||
		!s.midLine && (s.counted || !last && len(rest) == len(next[n:])) || n == 0 {
		return false
	}
	s.pos += n
	s.counted = true
	return true
}

func (s *Scanner) stray() error {
	next := s.peek(utf8.UTFMax)
	wayOut := "correct or remove it"
	switch {
	case next[0] == 0:
		wayOut = "the file is damaged, or is not text"
	case s.parser != nil:
	case next[0] == '@' && !s.midLine:
		wayOut = "one file cannot hold both FASTA and FASTQ"
	case s.Line == s.line:
		wayOut = "a FASTA file starts with a > line, and a FASTQ file with an @ line"
	}
	return s.errorf("%s in record %s is not a sequence letter: %s", Character(next), Quote(s.Name), wayOut)
}

// Character names the first character of b in a form that is safe to print.
func Character(b []byte) string {
	r, size := utf8.DecodeRune(b)
	switch {
	case r != utf8.RuneError && unicode.IsPrint(r):
		return "'" + string(r) + "'"
	case size > 1:
		return fmt.Sprintf("character %U", r)
	}
	return fmt.Sprintf("byte 0x%02X", b[0])
}
