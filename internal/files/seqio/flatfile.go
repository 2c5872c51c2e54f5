package seqio

import (
	"bytes"
	"encoding/binary"
	"io"

	"github.com/suffixer/suffixer/alphabet"
)

// A flatFile reads GenBank or EMBL. In both a record is lines of annotation that
// start with a keyword, then numbered lines of letters, then "//".
//
// The letters come out in upper case. The formats prescribe lower case, so it
// marks no repeats, as it does in FASTA.
type flatFile struct {
	*Scanner
	*flatFormat
	entry flatEntry
}

// A flatFormat holds what GenBank and EMBL differ in.
type flatFormat struct {
	firstKeyword, featuresKeyword, lettersKeyword string
	// A full line of letters has this many bytes, with its first letter and the
	// ten columns of its number at these offsets.
	lineSize, lettersAt, numberAt int
	// note takes from a line of annotation what names and describes the record.
	note func(e *flatEntry, keyword, rest []byte)
}

const (
	endOfEntry = "//"

	// A full line has six blocks of ten letters.
	block, blocksInLine = 10, 6
	lineLetters         = block * blocksInLine
)

// hasSecondKeyword reports whether a line of text starts the features or the letters.
func (f *flatFormat) hasSecondKeyword(text []byte) bool {
	return bytes.Contains(text, []byte("\n"+f.featuresKeyword+"   ")) || bytes.Contains(text, []byte("\n"+f.lettersKeyword+" ")) ||
		bytes.Contains(text, []byte("\n"+f.lettersKeyword+"\n"))
}

func (f *flatFormat) open(s *Scanner) error {
	var first flatEntry
	line, _, _ := bytes.Cut(s.start(), []byte{'\n'})
	keyword, rest := cutWord(trimBlanks(line))
	f.note(&first, keyword, rest)
	s.parser, s.Declared = &flatFile{Scanner: s, flatFormat: f}, alphabet.DNA
	if first.protein {
		s.Declared = alphabet.Protein
	}
	return nil
}

// lettersIn takes the other records to be annotated as densely as the first.
func (f *flatFile) lettersIn(size float64) float64 {
	bytesPerLetter := float64(f.lineSize) / lineLetters
	first := min(float64(max(f.entry.length, 0)), size/bytesPerLetter)
	firstSize := first * bytesPerLetter
	return first + (size-firstSize)*first/(float64(f.offset())+firstSize)*tooMany + lineLetters
}

func (f *flatFile) nextRecord() error {
	if err := f.findEntry(); err != nil {
		return err
	}
	line := f.line
	f.entry = flatEntry{length: -1}
	hasLetters, err := f.readAnnotation()
	if err != nil {
		return err
	}
	if err := f.beginRecord(line, f.entry.header()); err != nil {
		return err
	}
	f.Circular = f.entry.circular
	switch {
	case hasLetters:
		return nil
	case len(f.peek(1)) == 0:
		return f.errorf("the file is truncated: record %s ends before its sequence", Quote(f.Name))
	}
	return f.noSequence()
}

// findEntry stops at the first line of the next record. Text between records,
// such as the heading of a joined release file, is skipped unless it is sequence.
func (f *flatFile) findEntry() error {
	var skipped string // the first such line
	for at := 0; ; {
		if err := f.skipFiller(); err != nil {
			return err
		}
		if atEnd := len(f.peek(1)) == 0; atEnd || f.atKeyword(f.firstKeyword) {
			if at > 0 {
				f.warnOnce(at, "skipped the text between records: %s", skipped)
			}
			if atEnd {
				return io.EOF
			}
			return nil
		}
		number := f.line
		line, err := f.restOfLine()
		if err != nil {
			return err
		}
		endMark := string(trimBlanks(line)) == endOfEntry
		if at == 0 && !endMark {
			at, skipped = number, Quote(line)
		}
		if isMark(line[0]) || looksLikeSequence(line) || endMark && at > 0 || bytes.HasPrefix([]byte(f.firstKeyword), line) {
			return f.file.Errorf(at, "after record %s comes %s, where a %s line should start the next: is the file cut, or are formats mixed?", Quote(f.Name), skipped, f.firstKeyword)
		}
	}
}

// atKeyword reports whether the next word is keyword.
func (t *text) atKeyword(keyword string) bool {
	next := t.peek(len(keyword) + len(noBreakSpace))
	rest, found := bytes.CutPrefix(next, []byte(keyword))
	return found && (len(rest) == 0 || rest[0] <= ' ' || bytes.HasPrefix(rest, []byte(noBreakSpace)))
}

// readAnnotation reads up to the letters, or to the record's end if it has none.
func (f *flatFile) readAnnotation() (hasLetters bool, err error) {
	for first := true; ; first = false {
		if f.entry.inFeatures {
			f.skipFeatures()
		}
		if len(f.peek(1)) == 0 {
			return false, f.end()
		}
		if !first && f.atKeyword(f.firstKeyword) || f.atKeyword(endOfEntry) {
			return false, nil
		}
		line, err := f.restOfLine()
		if err != nil {
			return false, err
		}
		keyword, rest := cutWord(line)
		f.note(&f.entry, keyword, rest)
		if string(keyword) == f.lettersKeyword {
			return true, nil
		}
	}
}

// skipFeatures passes over the window's whole lines of the feature table, which
// can be most of a file.
func (f *flatFile) skipFeatures() {
	rest, lines := f.window[f.pos:], 0
	for len(rest) > 2 && (rest[0] == ' ' || rest[0] == 'F' && rest[1] == 'T') {
		n := bytes.IndexByte(rest, '\n')
		if n < 0 {
			break
		}
		rest, lines = rest[n+1:], lines+1
	}
	f.pos, f.line = len(f.window)-len(rest), f.line+lines
}

func (f *flatFile) noSequence() error {
	return f.file.Errorf(f.Line, "record %s has annotation but no sequence: download it as FASTA, or with its sequence, which NCBI calls GenBank (full)", Quote(f.Name))
}

func (f *flatFile) copyLetters(p []byte) (n int) {
	for {
		if !f.midLine {
			n += f.copyFullLines(p[n:])
		}
		src := f.window[f.pos:]
		if len(src) == 0 || !f.midLine && classes[src[0]] == letterClass {
			return n // that may be a keyword
		}
		i := 0
		for ; i < len(src) && n < len(p); i++ {
			if b := src[i]; classes[b] == letterClass {
				p[n] = upper(b)
				n++
			} else if classes[b] != blankClass && !isDigit(b) {
				break
			}
		}
		f.pos, f.midLine = f.pos+i, f.midLine || i > 0
		if i == len(src) || src[i] != '\n' {
			return n
		}
		f.pos, f.line, f.midLine = f.pos+1, f.line+1, false
	}
}

// copyFullLines copies lines that are laid out as the format prescribes. It
// leaves every other line to copyLetters.
func (f *flatFile) copyFullLines(p []byte) (n int) {
	const (
		batch     = 16 * lineLetters // checked at once, while it is in cache
		upperCase = ^uint64(lowerCase * ones)
	)
	le := binary.LittleEndian
	for {
		dst, src, copied := p[n:min(n+batch, len(p))], f.window[f.pos:], 0
		for ; len(dst)-copied >= lineLetters && len(src) >= f.lineSize; copied, src = copied+lineLetters, src[f.lineSize:] {
			from, to, number := (*[lineLetters + blocksInLine - 1]byte)(src[f.lettersAt:]), (*[lineLetters]byte)(dst[copied:]), (*[10]byte)(src[f.numberAt:])
			between := (from[10] ^ ' ') | (from[21] ^ ' ') | (from[32] ^ ' ') | (from[43] ^ ' ') | (from[54] ^ ' ') | (src[f.lineSize-1] ^ '\n')
			margin := uint64(le.Uint32(src))<<32 | uint64(le.Uint32(src[1:]))
			if uint64(between)|notNumber(margin)|notNumber(le.Uint64(number[:]))|notNumber(le.Uint64(number[2:])) != 0 {
				break
			}
			for i := range blocksInLine {
				le.PutUint64(to[i*block:], le.Uint64(from[i*(block+1):])&upperCase)
				le.PutUint16(to[i*block+8:], le.Uint16(from[i*(block+1)+8:])&uint16(upperCase>>48))
			}
		}
		lines := copyRun(dst[:copied], dst[:copied]) / lineLetters
		n, f.pos, f.line = n+lines*lineLetters, f.pos+lines*f.lineSize, f.line+lines
		if lines*lineLetters < batch {
			return n
		}
	}
}

// notNumber is 0 if every byte of word is a digit or a space.
func notNumber(word uint64) uint64 {
	belowDigits := ^word >> 4 & ones
	return outside(word, ' ', '9') | word&(belowDigits*0x0F)
}

func (f *flatFile) passOther() error {
	next := f.peek(1)
	if len(next) == 0 {
		if err := f.end(); err != nil {
			return err
		}
		return f.endLetters(false)
	}
	switch b := next[0]; {
	case f.skip(endOfEntry):
		return f.endLetters(true)
	case !f.midLine && f.atKeyword(f.firstKeyword):
		return f.endLetters(false)
	case classes[b] == letterClass:
		f.midLine = true
	case classes[b] != otherClass, isDigit(b): // the window had run out
	case !f.skipBlank():
		return f.stray()
	}
	return nil
}

// endLetters holds the letters against the length that the record gave. A cut
// loses the end mark too, while an edit by hand leaves it.
func (f *flatFile) endLetters(marked bool) error {
	f.stage = atHeader
	switch want := f.entry.length; {
	case want < 0, want == f.length:
	case !marked:
		return f.errorf("the file is truncated: record %s has %d of its %d letters, and no %s line", Quote(f.Name), f.length, want, endOfEntry)
	case f.length == 0:
		return f.noSequence()
	default:
		f.warnOnce(f.Line, "record %s gives its length as %d, but has %d letters: they are read as they stand", Quote(f.Name), want, f.length)
	}
	return nil
}
