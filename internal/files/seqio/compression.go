package seqio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/klauspost/compress/zstd"

	"github.com/suffixer/suffixer/internal/run"
)

// MaxWindow is the most history that a decompressor may ask for: that of
// zstd --long=31, and more than any preset of xz.
const MaxWindow = 2 << 30

type compression struct {
	name string
	open func(*packedInput) (io.Reader, error)
}

func compressionOf(head []byte) *compression {
	starts := func(at int, mark string) bool { return len(head) >= at && bytes.HasPrefix(head[at:], []byte(mark)) }
	switch {
	case starts(0, gzipMagic):
		return &compression{"gzip", openGzip}
	case starts(0, "\x28\xb5\x2f\xfd"), starts(1, "\x2a\x4d\x18") && head[0]>>4 == 5: // the latter: a skippable frame
		return &compression{"zstd", openZstd}
	case starts(0, bzip2Magic) && (len(head) < 10 || starts(4, "1AY&SY") || starts(4, "\x17rE8P\x90")):
		return &compression{"bzip2", openBzip2}
	case starts(0, xzMagic):
		return &compression{"xz", openXz}
	}
	return nil
}

func openZstd(in *packedInput) (io.Reader, error) {
	// With one decoder there is no goroutine, and so nothing to close.
	return zstd.NewReader(in.r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderLowmem(true), zstd.WithDecoderMaxWindow(uint64(in.window)))
}

func (c *compression) unpack(in *packedInput, budget run.Budget) (io.Reader, error) {
	// Half of the room is left for what is unpacked. The usual levels of zstd
	// and xz need no more than the least window.
	const leastWindow = 8 << 20
	in.window = min(max(budget.Left()/2, leastWindow), MaxWindow)
	u := &unpacker{name: c.name, window: in.window}
	var err error
	u.r, err = c.open(in)
	return u, u.explain(err)
}

// An unpacker puts a decompressor's errors into a user's words.
type unpacker struct {
	name   string
	window int64
	r      io.Reader
}

func (u *unpacker) Read(p []byte) (int, error) {
	n, err := u.r.Read(p)
	return n, u.explain(err)
}

var errWindow = errors.New("window too large")

// An unpackError has been explained, by this layer of compression or one around it.
type unpackError struct{ error }

func (u *unpacker) explain(err error) error {
	_, explained := errors.AsType[unpackError](err)
	_, system := errors.AsType[*fs.PathError](err)
	switch {
	case err == nil, err == io.EOF, explained, system, errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded): //nolint:errorlint // only a bare EOF is a clean end
		return err
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		err = fmt.Errorf("the %s data is truncated: copy or download the file again", u.name)
	case errors.Is(err, errNoEndMarker):
		err = fmt.Errorf("%w: copy or download the file again", err)
	case errors.Is(err, errWindow), errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		limit := "memory allows (see Options.Memory)"
		if u.window == MaxWindow {
			limit = "is the limit"
		}
		err = fmt.Errorf("the %s data needs a window of more than the %dM that %s: unpack the file first", u.name, u.window>>20, limit)
	default:
		err = fmt.Errorf("the %s data is damaged (%w): copy or download the file again", u.name, err)
	}
	return unpackError{err}
}
