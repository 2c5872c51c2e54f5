package seqio

import (
	"bytes"
	"errors"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	// MaxLine is the most bytes in a header, a comment or a line of a list.
	// Lines of letters and of qualities have no limit.
	MaxLine = 16 << 20

	// startSize is how much of a text is looked at to tell what it holds.
	startSize  = 64 << 10
	windowSize = 2 * startSize

	byteOrderMark = "\xef\xbb\xbf"
	noBreakSpace  = "\xc2\xa0"
)

// A text is a window on a file's content, with wide encodings turned into UTF-8
// and every line ending turned into '\n'.
type text struct {
	file    *File
	r       io.Reader
	window  []byte
	pos     int    // of the next byte in window
	line    int    // of that byte, from 1
	dropped uint64 // bytes that have left the window
	binary  bool
	afterCR bool
	err     error  // what lies past the window: io.EOF at a clean end
	long    []byte // for a line that does not lie in the window
}

func newText(f *File) text {
	t := text{file: f, r: f, window: make([]byte, 0, windowSize), line: 1}
	if wide := wideEncoding(f.head); wide != nil {
		t.r = wide.NewDecoder().Reader(f)
	}
	return t
}

// wideEncoding goes by the byte-order mark, or by the zeros in two ASCII characters.
func wideEncoding(head []byte) encoding.Encoding {
	if len(head) < 2 {
		return nil
	}
	zeros := make([]byte, 0, 4)
	for _, b := range head[:min(4, len(head))] {
		zeros = append(zeros, min(b, 1))
	}
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case string(head[:2]) == "\xff\xfe", string(head[:2]) == "\xfe\xff", string(zeros) == "\x01\x00\x01\x00":
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case string(zeros) == "\x00\x01\x00\x01":
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// peek returns the bytes from pos on: n or more, unless the text ends first.
func (t *text) peek(n int) []byte {
	if len(t.window)-t.pos < n {
		t.fill(n)
	}
	return t.window[t.pos:]
}

// fill keeps one byte before pos, so that a scanner can look back.
func (t *text) fill(n int) {
	if t.err != nil {
		return
	}
	if t.pos > 1 {
		t.dropped += uint64(t.pos - 1)
		t.window, t.pos = t.window[:copy(t.window, t.window[t.pos-1:])], 1
	}
	for len(t.window)-t.pos < n && t.err == nil {
		free := t.window[len(t.window):cap(t.window)]
		var got int
		got, t.err = t.r.Read(free)
		t.window = t.window[:len(t.window)+t.unifyLineEnds(free[:got])]
	}
}

// unifyLineEnds turns CR LF and CR into LF in place, and returns the new length.
func (t *text) unifyLineEnds(b []byte) int {
	if t.binary || !t.afterCR && bytes.IndexByte(b, '\r') < 0 {
		return len(b)
	}
	n := 0
	for rest := b; len(rest) > 0; {
		if t.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		var line []byte
		line, rest, t.afterCR = bytes.Cut(rest, []byte{'\r'})
		n += copy(b[n:], line)
		if t.afterCR {
			b[n] = '\n'
			n++
		}
	}
	return n
}

// end says why peek gave too little: nil if the text is simply over.
func (t *text) end() error {
	if t.err == nil || errors.Is(t.err, io.EOF) {
		return nil
	}
	return t.file.Wrap(0, t.err)
}

// skip passes over mark if it comes next.
func (t *text) skip(mark string) bool {
	next := t.peek(len(mark))
	found := len(next) >= len(mark) && string(next[:len(mark)]) == mark
	if found {
		t.pos += len(mark)
	}
	return found
}

// restOfLine passes over the line's end, and returns what stood before it. The
// result is valid until the next call of any method.
func (t *text) restOfLine() ([]byte, error) {
	t.long = t.long[:0]
	for {
		next := t.peek(1)
		if len(next) == 0 {
			return t.long, t.end()
		}
		n := bytes.IndexByte(next, '\n')
		ended := n >= 0
		if !ended {
			n = len(next)
		}
		if len(t.long)+n > MaxLine {
			return nil, t.errorf("the line is longer than the limit of %d bytes for a header: are the line ends missing?", MaxLine)
		}
		t.pos += n
		line := next[:n]
		if !ended || len(t.long) > 0 {
			var err error
			if t.long, err = appendChecked(t, t.long, line...); err != nil {
				return nil, err
			}
			line = t.long
		}
		if ended {
			t.pos++
			t.line++
			return line, nil
		}
	}
}

// skipLine passes over the rest of a line of any length.
func (t *text) skipLine() {
	for next := t.peek(1); len(next) > 0; next = t.peek(1) {
		if n := bytes.IndexByte(next, '\n'); n >= 0 {
			t.pos, t.line = t.pos+n+1, t.line+1
			return
		}
		t.pos += len(next)
	}
}

// firstLine returns the start of the line that comes next, for a message.
func (t *text) firstLine() []byte {
	line, _, _ := bytes.Cut(t.peek(200), []byte{'\n'})
	return line
}

// reserve makes room for n more elements in s, if memory allows.
func reserve[T any](t *text, s []T, n int) ([]T, error) {
	s, err := Grow(s, n, t.file.opts.Memory)
	if err != nil {
		return s, t.file.Wrap(t.line, err)
	}
	return s, nil
}

// appendChecked is append, if memory allows.
func appendChecked[T any](t *text, s []T, more ...T) ([]T, error) {
	s, err := reserve(t, s, len(more))
	if err != nil {
		return s, err
	}
	return append(s, more...), nil
}

func (t *text) errorf(format string, args ...any) error {
	return t.file.Errorf(t.line, format, args...)
}
