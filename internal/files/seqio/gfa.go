package seqio

import (
	"bytes"
	"io"
	"regexp"
	"strings"

	"github.com/suffixer/suffixer/alphabet"
)

// A gfaFile reads the segments of an assembly graph in GFA 1 or 2, as records.
// Links, paths and every other kind of line are skipped.
type gfaFile struct{ *Scanner }

// gfaLine matches the lines that a file may start with, since its header is
// optional. None may fit a title, or a row in a table of patterns.
var gfaLine = regexp.MustCompile(`^(` + strings.Join([]string{
	`H[\t ]+\w\w:[AifZJHB]:`,
	`S[\t ]+\S+[\t ]+(\d+\t)?(?i:[ACGTURYSWKMBDHVN]{8})`,
	`S\t\S+\t(\d+\t)?(\*|(?i:[ACGTUN]+))(\s|$)`, // a short segment
	`[LCJ]\t\S+\t[+-]\t`,
	`[PE]\t\S+\t\S+[+-](\s|$)`,
	`W(\t\S+){5}\t[<>]`,
}, "|") + `)`)

func openGFA(s *Scanner) error {
	s.parser, s.Declared = gfaFile{s}, alphabet.DNA
	return nil
}

func (gfaFile) lettersIn(size float64) float64 { return size }

func (g gfaFile) nextRecord() error {
	for {
		if err := g.skipFiller(); err != nil {
			return err
		}
		next := g.peek(2)
		switch {
		case len(next) == 0:
			return io.EOF
		case g.atKeyword("S"):
			return g.readSegment()
		case classes[next[0]] != letterClass || len(next) > 1 && next[1] > ' ':
			return g.errorf("%s is no line of GFA, which starts with one letter and a tab: are the lines wrapped, or formats mixed?", Quote(g.firstLine()))
		}
		g.skipLine()
	}
}

// readSegment stops at the segment's letters.
func (g gfaFile) readSegment() error {
	g.pos += len("S")
	name := g.nextField()
	if len(name) == 0 {
		return g.cutOr("the segment has no name")
	}
	if err := g.beginRecord(g.line, name); err != nil {
		return err
	}
	g.pos += len(name)
	letters := g.nextField()
	if isNumber(letters) { // GFA 2 gives the length first
		g.pos += len(letters)
		letters = g.nextField()
	}
	if len(letters) == 0 || string(letters) == "*" || bytes.IndexByte(letters, ':') == 2 {
		return g.cutOr("segment " + Quote(g.Name) + " has no sequence: give the assembler's graph with sequences, or its FASTA file")
	}
	return nil
}

// cutOr prefers a failed read to the fault that it may have caused.
func (g gfaFile) cutOr(fault string) error {
	if err := g.end(); err != nil {
		return err
	}
	return g.errorf("%s", fault)
}

// nextField passes over blanks, and returns the start of the field after them.
func (g gfaFile) nextField() []byte {
	const reach = 4096
	for g.skipBlank() {
	}
	next := g.peek(reach)
	next = next[:min(len(next), reach)]
	for i, b := range next {
		if class := classes[b]; class == blankClass || class == lineEndClass {
			return next[:i]
		}
	}
	return next
}

func (g gfaFile) copyLetters(p []byte) int {
	src := g.window[g.pos:]
	n := copyRun(p, src)
	for ; n < min(len(p), len(src)) && classes[src[n]] == letterClass; n++ {
		p[n] = src[n]
	}
	g.pos += n
	return n
}

func (g gfaFile) passOther() error {
	switch next := g.peek(1); {
	case len(next) > 0 && classes[next[0]] == letterClass: // the window had run out
		return nil
	case len(next) > 0 && classes[next[0]] == otherClass && !g.skipBlank():
		return g.stray()
	}
	g.stage = atHeader
	g.skipLine()
	return nil
}
