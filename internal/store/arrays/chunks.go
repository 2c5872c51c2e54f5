package arrays

import (
	"encoding/binary"
	"errors"
	"io"
	"math/bits"

	"github.com/suffixer/suffixer/internal/sorting/rows"
)

// Chunks hold rows whose number is not known beforehand, to be read back in
// order. A chunk is a head of three bytes (the number of rows, and the width of
// their LCP values), then the positions, then the LCP values. Each of the three
// starts on a byte.
const chunkHead = 3

// ErrChunks says that a stream is not one that a ChunkWriter wrote.
var ErrChunks = errors.New("its rows cannot be decoded")

// A ChunkWriter writes rows as chunks.
type ChunkWriter struct {
	out     bitWriter
	posBits uint
	rows    int
}

// NewChunkWriter returns a writer for some of the rows of a layout.
func NewChunkWriter(w io.Writer, layout Layout) *ChunkWriter {
	return &ChunkWriter{out: newBitWriter(w, flushBytes), posBits: uint(layout.PosBits)}
}

// Visit is the rows.Visitor that takes the rows.
func (c *ChunkWriter) Visit(block rows.Block) error {
	for from := 0; from < len(block.Pos); from += maxPut {
		to := min(from+maxPut, len(block.Pos))
		width := widthOf(block.LCP[from:to])
		c.out.put([]int{(to - from) | int(width)<<16}, 8*chunkHead)
		c.out.put(block.Pos[from:to], c.posBits)
		c.out.fillByte()
		c.out.put(block.LCP[from:to], width)
		c.out.fillByte()
	}
	c.rows += len(block.Pos)
	return c.out.err
}

// Finish writes what is left, and returns the number of rows.
func (c *ChunkWriter) Finish() (int, error) {
	c.out.finish(0)
	return c.rows, c.out.err
}

// ReadChunks gives visit the rows in r, a chunk at a time. Even from damaged
// bytes, positions lie inside the text and no LCP exceeds its length.
func ReadChunks(r io.Reader, layout Layout, visit rows.Visitor) error {
	pos, lcp := make([]int, maxPut), make([]int, maxPut)
	data := make([]byte, 2*vectorBytes(maxPut, MaxBits))
	for {
		if _, err := io.ReadFull(r, data[:chunkHead]); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return cutShort(err)
		}
		n, width := int(binary.LittleEndian.Uint16(data)), int(data[2])
		if n == 0 || n > maxPut || width > MaxBits {
			return ErrChunks
		}
		posBytes := (n*layout.PosBits + 7) / 8
		if _, err := io.ReadFull(r, data[:posBytes+(n*width+7)/8]); err != nil {
			return cutShort(err)
		}
		positions, lcps := newVector(data, layout.PosBits, max(layout.TextLen-1, 0)), newVector(data[posBytes:], width, layout.TextLen)
		positions.read(pos[:n], 0)
		lcps.read(lcp[:n], 0)
		if err := visit(rows.Block{Pos: pos[:n], LCP: lcp[:n]}); err != nil {
			return err
		}
	}
}

func cutShort(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return ErrChunks
	}
	return err
}

// widthOf returns the bits that the largest value needs.
func widthOf(values []int) uint {
	all := 0
	for ; len(values) >= 4; values = values[4:] {
		all |= values[0] | values[1] | values[2] | values[3]
	}
	for _, value := range values {
		all |= value
	}
	return uint(bits.Len(uint(all)))
}
