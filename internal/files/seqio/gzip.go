package seqio

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"

	"github.com/klauspost/compress/flate"
)

const gzipMagic = "\x1f\x8b"

var errNoEndMarker = errors.New("the BGZF data is truncated, for it lacks its end marker")

// A gzipReader reads member after member (RFC 1952). BGZF is gzip in many small
// members of which the last is empty, and only that shows a cut between two of
// them. The headers are read here because the gzip packages refuse a name or a
// comment of more than 511 bytes, which the format allows.
type gzipReader struct {
	*packedInput
	member    io.Reader
	sum, size uint32 // of what the member has given
	bgzf      bool
	unsafe    bool // the input cannot end here: the member is BGZF and holds data
	extra     []byte
}

func openGzip(in *packedInput) (io.Reader, error) {
	g := &gzipReader{packedInput: in, member: flate.NewReader(in.r)}
	return g, g.readHeader()
}

func (g *gzipReader) Read(p []byte) (int, error) {
	for {
		n, err := g.member.Read(p)
		g.sum, g.size = crc32.Update(g.sum, crc32.IEEETable, p[:n]), g.size+uint32(n)
		g.unsafe = g.unsafe || n > 0 && g.bgzf
		if errors.Is(err, io.EOF) {
			err = g.nextMember()
		}
		if n > 0 || err != nil || len(p) == 0 {
			return n, err
		}
	}
}

func (g *gzipReader) nextMember() error {
	trailer, err := g.field(8)
	if err != nil {
		return err
	}
	if binary.LittleEndian.Uint64(trailer) != uint64(g.size)<<32|uint64(g.sum) {
		return errors.New("wrong checksum")
	}
	err = g.nextStream(nil, gzipMagic)
	if err == nil {
		err = g.readHeader()
	}
	if g.unsafe && (errors.Is(err, io.EOF) || err == nil && !g.bgzf) {
		return errNoEndMarker
	}
	g.unsafe = false
	return err
}

func (g *gzipReader) readHeader() error {
	const deflate, hasChecksum, hasExtra, hasName, hasComment, reserved = 8, 2, 4, 8, 16, 0xE0
	fixed, err := g.field(10)
	if err != nil {
		return err
	}
	flags := fixed[3]
	if fixed[2] != deflate || flags&reserved != 0 {
		return errors.New("invalid header")
	}
	if g.bgzf = false; flags&hasExtra != 0 {
		extra, err := g.field(2)
		if err == nil {
			extra, err = g.field(int(binary.LittleEndian.Uint16(extra)))
		}
		if err != nil {
			return err
		}
		g.bgzf = bytes.HasPrefix(extra, []byte("BC\x02\x00"))
	}
	for _, text := range []byte{hasName, hasComment} {
		for more := flags&text != 0; more; {
			_, err := g.r.ReadSlice(0)
			if more = errors.Is(err, bufio.ErrBufferFull); err != nil && !more {
				return unexpected(err)
			}
		}
	}
	// The header's own checksum guards nothing that is used.
	if _, err := g.field(int(flags & hasChecksum)); err != nil {
		return err
	}
	g.sum, g.size = 0, 0
	return g.member.(flate.Resetter).Reset(g.r, nil)
}

// field reads n bytes, which are valid until the next call.
func (g *gzipReader) field(n int) ([]byte, error) {
	g.extra = append(g.extra[:0], make([]byte, n)...)
	_, err := io.ReadFull(g.r, g.extra)
	return g.extra, unexpected(err)
}
