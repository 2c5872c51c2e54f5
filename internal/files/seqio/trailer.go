package seqio

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode"
)

// A packedInput is what a decompressor reads.
type packedInput struct {
	r      *bufio.Reader
	window int64 // the most history that may be allocated
	// trailer is the text that followed the last stream. It is set before the
	// decompressor returns io.EOF.
	trailer []byte
}

// nextStream looks past the end of a stream, of which the bytes in taken have
// been read already. It returns nil if another stream comes next, and io.EOF if
// only padding and a short remark are left, as tapes and download scripts add.
// Anything else could be sequence, or a stream with a damaged start.
func (in *packedInput) nextStream(taken []byte, magic string) error {
	const longestRemark = 4096
	if taken = bytes.TrimLeft(taken, "\x00"); string(taken) == magic[:1] && in.r.UnreadByte() == nil {
		taken = nil
	}
	if len(taken) == 0 {
		if err := skipZeros(in.r); err != nil {
			return err
		}
		if next, _ := in.r.Peek(len(magic)); strings.HasPrefix(magic, string(next)) {
			return nil // the stream's reader will meet a cut or a failed read again
		}
	}
	rest, err := in.r.Peek(longestRemark)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	remark := bytes.TrimSpace(bytes.TrimRight(append(taken, rest...), "\x00\x1a"))
	if err == nil || !isRemark(remark) {
		return errors.New("something else follows it, which may be sequence")
	}
	in.trailer = remark
	return io.EOF
}

func isRemark(text []byte) bool {
	for line := range bytes.Lines(text) {
		line = bytes.TrimSpace(line)
		binary := bytes.ContainsFunc(line, func(r rune) bool {
			return r == unicode.ReplacementChar || unicode.IsControl(r) && r != '\t' && r != '\r'
		})
		if binary || len(line) > 0 && isMark(line[0]) || looksLikeSequence(line) {
			return false
		}
	}
	return true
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
