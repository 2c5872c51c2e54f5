package seqio

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

var errNoEndMarker = errors.New("the BGZF data is truncated, for it lacks its end marker")

// A gzipReader reads member after member. BGZF is gzip in many small members
// of which the last is empty, and only that shows a cut between two of them.
type gzipReader struct {
	r      *bufio.Reader
	member gzip.Reader
	unsafe bool // the input cannot end here: the member is BGZF and holds data
}

func openGzip(r *bufio.Reader, _ int64) (io.Reader, error) {
	g := &gzipReader{r: r}
	return g, g.nextMember()
}

func (g *gzipReader) bgzf() bool { return bytes.HasPrefix(g.member.Extra, []byte("BC\x02\x00")) }

func (g *gzipReader) Read(p []byte) (int, error) {
	for {
		n, err := g.member.Read(p)
		if n > 0 && g.bgzf() {
			g.unsafe = true
		}
		if errors.Is(err, io.EOF) {
			err = g.nextMember()
		}
		if n > 0 || err != nil || len(p) == 0 {
			return n, err
		}
	}
}

func (g *gzipReader) nextMember() error {
	err := skipZeros(g.r) // tapes and some archivers pad a file
	if errors.Is(err, io.EOF) && g.unsafe {
		return errNoEndMarker
	}
	if err != nil {
		return err
	}
	if err := g.member.Reset(g.r); err != nil {
		return unexpected(err)
	}
	if g.unsafe && !g.bgzf() {
		return errNoEndMarker
	}
	g.member.Multistream(false)
	g.unsafe = false
	return nil
}

// skipZeros stops before the next other byte, or returns io.EOF.
func skipZeros(r *bufio.Reader) error {
	for {
		b, err := r.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			return r.UnreadByte()
		}
	}
}

// unexpected is for places where the input may not end.
func unexpected(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}
