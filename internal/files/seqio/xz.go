package seqio

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/ulikunitz/xz"
)

const xzMagic = "\xfd7zXZ\x00"

// The xz package allocates whatever dictionary a block asks for, and takes some
// cuts for a clean end. So xzFrames follows the container (The .xz File Format,
// 1.0.4) as its bytes pass, and refuses both. Checksums stay the package's job.
type xzFrames struct {
	r      *bufio.Reader
	window int64
	next   func() (int, error) // looks at the next element and returns its size
	left   int                 // bytes of the current element still to pass
	passed int64
	check  int    // bytes of each block's checksum
	fields uint64 // numbers left in the index
	err    error
}

func openXz(in *packedInput) (io.Reader, error) {
	frames := &xzFrames{r: in.r, window: in.window}
	frames.next = frames.stream
	unpacked, err := xz.ReaderConfig{DictCap: 4096}.NewReader(frames)
	return &xzReader{unpacked, frames}, frames.cause(err)
}

type xzReader struct {
	r      io.Reader
	frames *xzFrames
}

func (x *xzReader) Read(p []byte) (int, error) {
	n, err := x.r.Read(p)
	return n, x.frames.cause(err)
}

// cause prefers the container's fault to what the package made of it.
func (x *xzFrames) cause(err error) error {
	switch {
	case err != nil && x.err != nil && !errors.Is(x.err, io.EOF):
		return x.err
	case errors.Is(err, io.EOF) && x.err == nil:
		return errors.New("a block ends too soon")
	}
	return err
}

func (x *xzFrames) Read(p []byte) (int, error) {
	for x.left == 0 && x.err == nil {
		x.left, x.err = x.next()
	}
	if x.err != nil {
		return 0, x.err
	}
	n, err := x.r.Read(p[:min(len(p), x.left)])
	x.left, x.passed, x.err = x.left-n, x.passed+int64(n), unexpected(err)
	return n, x.err
}

func (x *xzFrames) peek(n int) ([]byte, error) {
	b, err := x.r.Peek(n)
	return b, unexpected(err)
}

// padding counts the bytes that bring the next n to a multiple of four.
func (x *xzFrames) padding(n int) int { return int(-(x.passed + int64(n)) & 3) }

func (x *xzFrames) stream() (int, error) {
	const headerSize = 12
	first, err := x.r.Peek(1)
	if err != nil {
		return 0, err // the one place for a clean end
	}
	if first[0] == 0 {
		return 4, nil
	}
	header, err := x.peek(headerSize)
	if err != nil {
		return 0, err
	}
	x.check, x.next = 0, x.block
	if kind := header[7] & 15; kind > 0 {
		x.check = 4 << ((kind - 1) / 3)
	}
	return headerSize, nil
}

func (x *xzFrames) block() (int, error) {
	header, err := x.peek(1)
	if err != nil {
		return 0, err
	}
	if header[0] == 0 {
		x.next = x.index
		return 1, nil
	}
	if header, err = x.peek(4*int(header[0]) + 4); err != nil {
		return 0, err
	}
	filter := header[2:]
	for _, flag := range []byte{0x40, 0x80} { // the two optional sizes
		if _, n := binary.Uvarint(filter); header[1]&flag != 0 && n > 0 {
			filter = filter[n:]
		}
	}
	const lzma2 = 0x21
	if len(filter) < 3 || filter[0] != lzma2 {
		return 0, filterError(filter)
	}
	if bits := filter[2] & 63; int64(2|bits&1)<<(bits/2+11) > x.window {
		return 0, errWindow
	}
	x.next = x.chunk
	return len(header), nil
}

// xzFilters are those that xz can put before LZMA2, by their numbers.
var xzFilters = map[byte]string{3: "delta", 4: "x86", 5: "PowerPC", 6: "IA-64", 7: "ARM", 8: "ARM-Thumb", 9: "SPARC", 10: "ARM64", 11: "RISC-V"}

func filterError(filter []byte) error {
	if len(filter) == 0 || xzFilters[filter[0]] == "" {
		return errors.New("a block has an unknown filter")
	}
	return unpackError{fmt.Errorf("the xz data uses the %s filter, which is not supported: unpack it first, or pipe it in with xz -dc", xzFilters[filter[0]])}
}

func (x *xzFrames) chunk() (int, error) {
	// Even the last chunk has this many bytes of the stream from its start on.
	b, err := x.peek(5)
	switch {
	case err != nil:
		return 0, err
	case b[0] == 0:
		x.next = x.block
		return 1 + x.padding(1) + x.check, nil
	case b[0] < 0x80: // stored
		return 3 + int(binary.BigEndian.Uint16(b[1:])) + 1, nil
	case b[0] < 0xC0:
		return 5 + int(binary.BigEndian.Uint16(b[3:])) + 1, nil
	}
	return 6 + int(binary.BigEndian.Uint16(b[3:])) + 1, nil // with new properties
}

func (x *xzFrames) index() (int, error) {
	blocks, size, err := x.number()
	if err == nil && blocks > uint64(x.passed) {
		err = errors.New("the index lists more blocks than there are")
	}
	x.fields, x.next = 2*blocks, x.indexField
	return size, err
}

func (x *xzFrames) indexField() (int, error) {
	if x.fields == 0 {
		const checksumAndFooter = 4 + 12
		x.next = x.stream
		return x.padding(0) + checksumAndFooter, nil
	}
	x.fields--
	_, size, err := x.number()
	return size, err
}

func (x *xzFrames) number() (value uint64, size int, err error) {
	b, err := x.peek(binary.MaxVarintLen64)
	if value, size = binary.Uvarint(b); err == nil && size <= 0 {
		err = errors.New("the index holds a bad number")
	}
	return value, max(size, 0), err
}
