package arrays

// The rows can be encoded in parts, on different machines. A part starts at a
// multiple of 64 rows, so its positions and LCP values are whole bytes of their
// sections. Joining parts is a copy but for two things: the offsets of LCP blocks
// count from the part's own start, and neighbours may share a byte of the prefix
// table.

import (
	"context"
	"encoding/binary"
	"errors"
	"io"

	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A part is one stream of frames: a byte that names a section, four that give a
// length, and so many bytes of that section.
const (
	frameHead = 5
	// sharedByte stands for a section. Its frame holds the part's last bits of
	// the prefix table, which the next part fills up.
	sharedByte = NumSections
	// JoinerBytes is the longest frame, and the memory that a Joiner takes.
	JoinerBytes = 2 * flushBytes
)

// ErrFrames says that a stream is not one that WritePart wrote.
var ErrFrames = errors.New("its rows cannot be decoded")

// A RangeSource gives rows first to end-1 to visit. The first LCP may be wrong.
type RangeSource func(ctx context.Context, first, end int, visit rows.Visitor) error

// WritePart encodes one of several even ranges of the rows, counted from 0.
func WritePart(ctx context.Context, w io.Writer, text *packed.Text, layout Layout, part, parts int, source RangeSource) error {
	blocks, last := (layout.Rows+blockRows-1)/blockRows, part == parts-1
	first, end := blocks*part/parts*blockRows, min(blocks*(part+1)/parts*blockRows, layout.Rows)
	if first == end && !last {
		return nil
	}
	var sinks [NumSections]io.Writer
	for section := range sinks {
		sinks[section] = frameWriter{w, byte(section)}
	}
	e := NewEncoder(text, layout, sinks)
	defer e.Close()
	// The row above gives the first row its LCP, and the prefix table its first key.
	err := source(ctx, max(first-1, 0), end, func(block rows.Block) error {
		if e.row < first {
			e.resume(first, block.Pos[0])
			block = rows.Block{Pos: block.Pos[1:], LCP: block.LCP[1:]}
		}
		return e.Visit(block)
	})
	switch {
	case err != nil:
		return err
	case last:
		return e.Finish()
	}
	shared, err := e.suspend(end)
	if err == nil {
		_, err = frameWriter{w, sharedByte}.Write([]byte{shared})
	}
	return err
}

// resume has a new Encoder start at a row, below the suffix at position above.
func (e *Encoder) resume(row, above int) {
	heads := []head{{value: uint64(above)}}
	e.findKeys(heads)
	e.row, e.key = row, int(heads[0].value)+1
	e.out[Prefixes].put([]int{0}, uint(e.key*e.layout.RowBits&7))
}

// suspend ends a part at row end, and returns the bits that fill no whole byte.
func (e *Encoder) suspend(end int) (shared byte, err error) {
	if err := e.expect(end); err != nil {
		return 0, err
	}
	e.finishPrefixes(-1)
	table := &e.out[Prefixes]
	shared = table.buf[table.used>>3] & (1<<(table.used&7) - 1)
	table.used &^= 7
	for i := range e.out {
		e.out[i].finish(0)
	}
	return shared, e.err()
}

type frameWriter struct {
	w       io.Writer
	section byte
}

func (f frameWriter) Write(data []byte) (int, error) {
	if len(data) == 0 {
		return 0, nil
	}
	if _, err := f.w.Write(binary.LittleEndian.AppendUint32([]byte{f.section}, uint32(len(data)))); err != nil {
		return 0, err
	}
	return f.w.Write(data)
}

// A Joiner writes the sections that one Encoder would have, from all parts in order.
type Joiner struct {
	write      func(section int, data []byte) error
	buffer     []byte
	valueBytes uint64 // of LCPValues so far
	shared     byte
}

// NewJoiner returns a Joiner that gives write the next bytes of a section.
func NewJoiner(write func(section int, data []byte) error) *Joiner {
	return &Joiner{write: write, buffer: make([]byte, JoinerBytes)}
}

// Add appends what WritePart wrote for the next part.
func (j *Joiner) Add(r io.Reader) error {
	base := j.valueBytes / 8 << offsetShift
	for {
		section, data, err := j.readFrame(r)
		if data == nil {
			return err
		}
		switch section {
		case sharedByte:
			j.shared |= data[0]
			continue
		case Prefixes:
			data[0], j.shared = data[0]|j.shared, 0
		case LCPBlocks:
			for entry := data; len(entry) >= entryBytes; entry = entry[entryBytes:] {
				binary.LittleEndian.PutUint64(entry, binary.LittleEndian.Uint64(entry)+base)
			}
		case LCPValues:
			j.valueBytes += uint64(len(data))
		}
		if err := j.write(section, data); err != nil {
			return err
		}
	}
}

// readFrame returns no data at the end of r, or with an error.
func (j *Joiner) readFrame(r io.Reader) (section int, data []byte, err error) {
	if _, err := io.ReadFull(r, j.buffer[:frameHead]); errors.Is(err, io.EOF) {
		return 0, nil, nil
	} else if err != nil {
		return 0, nil, cutShort(err)
	}
	section, size := int(j.buffer[0]), int(binary.LittleEndian.Uint32(j.buffer[1:]))
	if section > sharedByte || size == 0 || size > len(j.buffer) {
		return 0, nil, ErrFrames
	}
	if _, err := io.ReadFull(r, j.buffer[:size]); err != nil {
		return 0, nil, cutShort(err)
	}
	return section, j.buffer[:size], nil
}

func cutShort(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return ErrFrames
	}
	return err
}
