package seqio

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"
)

// AppendQuality appends the qualities of a FASTQ record whose letters have all
// been read: as many as there were letters, each from '!' to '~'. A BAM
// record may have none.
func (s *Scanner) AppendQuality(dst []byte) ([]byte, error) {
	if bam, ok := s.parser.(*bamFile); ok && s.failure == nil {
		return appendChecked(&s.text, dst, bam.quality...)
	}
	if s.stage != atQuality || s.failure != nil {
		return dst, s.failure
	}
	dst, err := reserve(&s.text, dst, s.length)
	if err != nil {
		return dst, err
	}
	s.failure = s.readQuality(dst[len(dst) : len(dst)+s.length])
	return dst[:len(dst)+s.length], s.failure
}

// readQuality follows Cock et al. 2010 (Nucleic Acids Research 38:1767): lines
// may be wrapped and may start with @ or +, so only their count ends qualities.
// A nil dst checks them without keeping them.
func (s *Scanner) readQuality(dst []byte) error {
	s.stage = atHeader
	if err := s.readPlusLine(); err != nil {
		return err
	}
	firstLine, onFirstLine := s.line, 0
	for n := 0; n < s.length; {
		next := s.peek(1)
		run := qualityRun(next[:min(len(next), s.length-n)])
		if dst != nil {
			copy(dst[n:], next[:run])
		}
		s.pos, n = s.pos+run, n+run
		if s.line == firstLine {
			onFirstLine = n
		}
		switch {
		case run > 0:
		case len(next) == 0:
			if err := s.end(); err != nil {
				return err
			}
			return s.file.Errorf(firstLine, "record %s has %d letters but %d qualities: the file is truncated", Quote(s.Name), s.length, n)
		default:
			// Blanks are passed over in search of a line end, so the culprit is noted first.
			var culprit [utf8.UTFMax]byte
			size := copy(culprit[:], s.peek(len(culprit)))
			if s.skipLineEnd() || len(s.peek(1)) == 0 {
				continue
			}
			if s.line > firstLine {
				return s.unequal(firstLine, onFirstLine)
			}
			return s.errorf("%s in record %s is not a quality: those run from ! to ~", Character(culprit[:size]), Quote(s.Name))
		}
	}
	return s.endQuality(firstLine, onFirstLine)
}

func (s *Scanner) readPlusLine() error {
	if s.skip("+\n") {
		s.line++
		return nil
	}
	at := s.line
	line, err := s.restOfLine()
	if err != nil {
		return err
	}
	if again := trimBlanks(line[1:]); len(again) > 0 && !bytes.Equal(FirstWord(again), s.Name) {
		return s.file.Errorf(at, "the + line of record %s names %s: lines are missing or out of order", Quote(s.Name), Quote(again))
	}
	return nil
}

// endQuality makes sure that nothing follows the last quality on its line.
func (s *Scanner) endQuality(firstLine, onFirstLine int) error {
	if s.length == 0 || s.skipLineEnd() {
		return nil
	}
	next := s.peek(1)
	switch {
	case len(next) == 0:
		return s.end()
	case next[0] == '@' && s.recordFollows():
		s.warnJoined()
		return nil
	case s.line > firstLine:
		return s.unequal(firstLine, onFirstLine)
	}
	return s.errorf("record %s has more qualities than its %d letters", Quote(s.Name), s.length)
}

// recordFollows reports whether the line after this one starts with a letter,
// as it does after a header and does not after too many qualities.
func (s *Scanner) recordFollows() bool {
	_, rest, _ := bytes.Cut(s.start(), []byte{'\n'})
	return len(rest) > 0 && classes[rest[0]] == letterClass
}

func (s *Scanner) unequal(line, qualities int) error {
	return s.file.Errorf(line, "record %s has %d letters but %d qualities on this line, and the next lines do not make up the rest", Quote(s.Name), s.length, qualities)
}

// skipLineEnd passes over blanks, and reports whether it then passed a line end.
func (t *text) skipLineEnd() bool {
	for {
		if next := t.peek(1); len(next) > 0 && next[0] == '\n' {
			t.pos++
			t.line++
			return true
		}
		if !t.skipBlank() {
			return false
		}
	}
}

// qualityRun counts the qualities that b starts with.
func qualityRun(b []byte) int {
	i := 0
	for i+8 <= len(b) && outside(binary.LittleEndian.Uint64(b[i:]), '!', '~') == 0 {
		i += 8
	}
	for i < len(b) && '!' <= b[i] && b[i] <= '~' {
		i++
	}
	return i
}
