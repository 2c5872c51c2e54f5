package arrays

import (
	"encoding/binary"
	"io"
	"math/bits"
)

// A vector holds integers of one width, the first in the lowest bits of the
// first byte. Values above limit, which only damage can make, read as limit.
type vector struct {
	data        []byte
	width       uint
	mask, limit uint64
}

func newVector(data []byte, width, limit int) vector {
	return vector{data: data, width: uint(width), mask: 1<<width - 1, limit: uint64(limit)}
}

func vectorBytes(n, width int) int { return (n*width+7)/8 + padding }

func (v *vector) at(i int) int {
	bit := uint(i) * v.width
	return int(min(binary.LittleEndian.Uint64(v.data[bit>>3:])>>(bit&7)&v.mask, v.limit))
}

// read fills dst with the values from i on.
func (v *vector) read(dst []int, i int) {
	data, width, mask, limit := v.data, v.width, v.mask, v.limit
	bit := uint(i) * width
	load := func() uint64 { return binary.LittleEndian.Uint64(data[bit>>3:bit>>3+8:bit>>3+8]) >> (bit & 7) }
	// One load holds several narrow values.
	if shift := width & 63; width <= 14 && mask <= limit {
		for ; len(dst) >= 4; dst, bit = dst[4:], bit+4*width {
			word := load()
			dst[0], dst[1] = int(word&mask), int(word>>shift&mask)
			word >>= 2 * shift & 63
			dst[2], dst[3] = int(word&mask), int(word>>shift&mask)
		}
	} else if width <= 28 {
		for ; len(dst) >= 2; dst, bit = dst[2:], bit+2*width {
			word := load()
			dst[0], dst[1] = int(min(word&mask, limit)), int(min(word>>shift&mask, limit))
		}
	}
	for j := range dst {
		dst[j] = int(min(load()&mask, limit))
		bit += width
	}
}

const (
	// flushBytes is how much a bitWriter gathers: little enough to be still in
	// cache when it is summed and copied.
	flushBytes = 256 << 10
	// maxPut is the most values that one call of put may bring.
	maxPut = 2048
)

// A bitWriter writes vectors. It keeps the first error and drops what follows.
type bitWriter struct {
	w    io.Writer
	buf  []byte
	used uint // bits of buf; the rest of their last byte is zero
	err  error
}

func newBitWriter(w io.Writer, size int) bitWriter {
	return bitWriter{w: w, buf: make([]byte, min(size, flushBytes)+maxPut*8+2*padding)}
}

// put appends values, which must fit in width bits.
func (b *bitWriter) put(values []int, width uint) {
	buf, used := b.buf, b.used
	pending := uint64(buf[used>>3])
	store := func(value uint64, width uint) {
		at, fill := used>>3, used&7
		pending |= value << fill
		binary.LittleEndian.PutUint64(buf[at:at+8], pending)
		pending >>= (fill + width) & 56
		used += width
	}
	// Joining neighbours first shortens the chain of shifts that each store
	// waits for.
	scale := uint64(1) << width
	if width <= 14 {
		for ; len(values) >= 4; values = values[4:] {
			store(uint64(values[0])+scale*(uint64(values[1])+scale*(uint64(values[2])+scale*uint64(values[3]))), 4*width)
		}
	} else if width <= 28 {
		for ; len(values) >= 2; values = values[2:] {
			store(uint64(values[0])+scale*uint64(values[1]), 2*width)
		}
	}
	for _, value := range values {
		store(uint64(value), width)
	}
	buf[used>>3] = byte(pending)
	b.used = used
	b.flushIfFull()
}

// putWord appends 64 bits to a whole number of bytes.
func (b *bitWriter) putWord(word uint64) {
	binary.LittleEndian.PutUint64(b.buf[b.used>>3:], word)
	b.used += 64
	b.flushIfFull()
}

func (b *bitWriter) flushIfFull() {
	if whole := int(b.used >> 3); whole >= len(b.buf)-maxPut*8-2*padding {
		b.write(whole)
		b.buf[0], b.used = b.buf[whole], b.used&7
	}
}

// finish writes the bits that are left and then zeros bytes of 0.
func (b *bitWriter) finish(zeros int) {
	end := int(b.used+7) >> 3
	clear(b.buf[end : end+zeros])
	b.write(end + zeros)
}

func (b *bitWriter) write(n int) {
	if b.err == nil {
		_, b.err = b.w.Write(b.buf[:n])
	}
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
