package seqio

import (
	"bytes"
)

func isMark(b byte) bool    { return b == '>' || b == '@' }
func isComment(b byte) bool { return b == ';' || b == '#' }

func trimBlanks(b []byte) []byte { return bytes.Trim(b, " \t\n\v\f"+noBreakSpace+byteOrderMark) }

// start returns the first of the text: the same bytes however the input arrives.
func (t *text) start() []byte {
	start := t.peek(startSize)
	return start[:min(len(start), startSize)]
}

// begin tells the format, and passes over what stands above the first record. It
// reports whether there are records, rather than bare lines.
func (s *Scanner) begin() (headed bool, err error) {
	if open := binaryOpener(s.file.head); open != nil {
		s.binary, s.r, s.line = true, s.file, 0
		return true, open(s)
	}
	if f := otherFormat(s.file.head, s.start()); f != nil {
		return false, s.file.Errorf(0, "this is %s, not FASTA or FASTQ: %s", f.name, f.wayOut)
	}
	if bytes.HasPrefix(trimBlanks(s.start()), []byte(gffMark)) {
		return true, openGFF(s) // before the mark is skipped as a comment
	}
	if err := s.skipFiller(); err != nil {
		return false, err
	}
	start := s.start()
	titles, lines := -1, 0 // titles: the lines above the first that looks like sequence
	for line := range bytes.Lines(start) {
		line = trimBlanks(line)
		if len(line) > 0 && isMark(line[0]) {
			if titles < 0 {
				titles = lines
			}
			return true, s.skipTitles(titles)
		}
		if bytes.IndexByte(line, 0) >= 0 && lines == 0 {
			return false, s.file.Errorf(0, "this is binary data, not FASTA or FASTQ: %s", giveFASTA)
		}
		if titles < 0 {
			if open := textOpener(line, start); open != nil {
				if err := s.skipTitles(lines); err != nil {
					return false, err
				}
				return true, open(s)
			}
			if looksLikeSequence(line) {
				titles = lines
			}
		}
		lines++
	}
	return false, nil
}

// looksLikeSequence tells a record that lacks its header from a title: it has
// only bases, or a run of letters longer than any word, or numbered blocks of ten.
func looksLikeSequence(line []byte) bool {
	const longestWord, block = 24, 10
	words := bytes.Fields(line[digits(line):])
	for _, word := range words {
		for _, b := range word {
			if classes[b] != letterClass {
				return false
			}
		}
	}
	if len(words) == 0 || len(bytes.Trim(line, "-.* ")) == 0 {
		return false
	}
	return len(words[0]) > longestWord ||
		len(words) > 2 && len(words[0]) == block && len(words[1]) == block ||
		len(bytes.Trim(line, "ACGTUNacgtun-0123456789 \t")) == 0
}

func (s *Scanner) skipTitles(lines int) error {
	for i := range lines {
		at := s.line
		title, err := s.restOfLine()
		if err != nil {
			return err
		}
		if i == 0 && !isPreamble(title) {
			s.file.Warnf(at, "skipped the text above the first header: %s", Quote(title))
		}
	}
	return nil
}

// isPreamble reports whether a line belongs above the first record: a GFA header
// with no tags, or the heading of a GenBank release file.
func isPreamble(line []byte) bool {
	return string(trimBlanks(line)) == "H" || bytes.Contains(line, []byte("Genetic Sequence Data Bank"))
}

// skipFiller passes over blanks, empty lines and comments.
func (s *Scanner) skipFiller() error {
	for {
		next := s.peek(1)
		switch {
		case len(next) == 0:
			return s.end()
		case isMark(next[0]):
			return nil
		case next[0] == '\n', isComment(next[0]):
			if _, err := s.restOfLine(); err != nil {
				return err
			}
		case !s.skipBlank():
			return nil
		}
	}
}

// skipBlank passes over one character that means nothing. A byte-order mark can
// stand anywhere once files have been joined, and DOS ends a file with Ctrl-Z.
func (t *text) skipBlank() bool {
	if next := t.peek(2); len(next) > 0 && (classes[next[0]] == blankClass || string(next) == "\x1a") {
		t.pos++
		return true
	}
	return t.skip(byteOrderMark) || t.skip(noBreakSpace)
}
