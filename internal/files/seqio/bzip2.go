package seqio

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"io"
)

const bzip2Magic = "BZh"

// A bzip2Reader reads stream after stream, and allows padding after each. The
// bzip2 package takes padding for damage, but only after it has checked the
// stream. So on an error the last bytes that it read tell which of the two it met.
type bzip2Reader struct {
	*packedInput
	recent recentBytes
	stream io.Reader
}

func openBzip2(in *packedInput) (io.Reader, error) {
	b := &bzip2Reader{packedInput: in, recent: recentBytes{Reader: in.r}}
	b.stream = bzip2.NewReader(&b.recent)
	return b, nil
}

func (b *bzip2Reader) Read(p []byte) (int, error) {
	for {
		n, err := b.stream.Read(p)
		if err == nil || errors.Is(err, io.EOF) {
			return n, err
		}
		after := b.recent.afterEndOfStream()
		if after == nil {
			return n, err
		}
		if err := b.nextStream(after, bzip2Magic); err != nil {
			return n, err
		}
		b.recent.high, b.recent.low = 0, 0
		if b.stream = bzip2.NewReader(&b.recent); n > 0 {
			return n, nil
		}
	}
}

// recentBytes remembers the last 16 bytes that ReadByte gave.
type recentBytes struct {
	*bufio.Reader
	high, low uint64
}

func (r *recentBytes) ReadByte() (byte, error) {
	b, err := r.Reader.ReadByte()
	if err == nil {
		r.high, r.low = r.high<<8|r.low>>56, r.low<<8|uint64(b)
	}
	return b, err
}

// afterEndOfStream returns the one or two bytes that were read past the end of a
// stream, or nil. A stream ends in a mark, a checksum and up to 7 bits of filling.
func (r *recentBytes) afterEndOfStream() []byte {
	const mark, markBits, checksumBits = 0x177245385090, 48, 32
	for past := 8; past < 24; past++ {
		shift := past + checksumBits
		if (r.high<<(64-shift)|r.low>>shift)&(1<<markBits-1) == mark {
			return []byte{byte(r.low >> 8), byte(r.low)}[2-past/8:]
		}
	}
	return nil
}
