package arrays

import (
	"context"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"github.com/suffixer/suffixer/internal/sorting/rows"
)

const (
	windowRows = 16 * rows.BlockRows
	// ReaderBytes is the most memory that a Reader takes.
	ReaderBytes = windowRows * 16
)

// ErrBlocks says that the table of LCP blocks is not one that an Encoder writes.
var ErrBlocks = errors.New("the blocks of LCP values do not follow each other")

// A Reader reads arrays from a file a window at a time. Unlike a mapping, it
// keeps none of the file resident. It is for one goroutine.
type Reader struct {
	layout  Layout
	files   [NumSections]*io.SectionReader
	buffers Sections
}

// NewReader returns a Reader of what an Encoder wrote, in O(1) time.
func NewReader(layout Layout, files [NumSections]*io.SectionReader) (*Reader, error) {
	if err := layout.Validate(); err != nil {
		return nil, err
	}
	for i, file := range files {
		if err := layout.checkSize(i, int(file.Size())); err != nil {
			return nil, err
		}
	}
	return &Reader{layout: layout, files: files}, nil
}

// Clone returns a Reader of the same arrays for another goroutine.
func (r *Reader) Clone() *Reader { return &Reader{layout: r.layout, files: r.files} }

// Layout returns the shape of the arrays.
func (r *Reader) Layout() Layout { return r.layout }

// Stream is Arrays.Stream.
func (r *Reader) Stream(ctx context.Context, minLCP int, visit rows.Visitor) error {
	s := newStream(r.layout, minLCP, visit)
	for row := 0; row < r.layout.Rows; row += windowRows {
		// One row more tells whether the last shares enough with the next.
		window, err := r.window(row, min(windowRows+1, r.layout.Rows-row))
		if err != nil {
			return err
		}
		if err := s.send(ctx, window, min(windowRows, window.Len())); err != nil {
			return err
		}
	}
	return nil
}

// Read fills a block with the rows from row on, as Arrays.Pos and Arrays.LCP
// give them.
func (r *Reader) Read(row int, into rows.Block) error {
	for done := 0; done < len(into.Pos); {
		skip := (row + done) % blockRows
		n := min(len(into.Pos)-done, windowRows-skip)
		window, err := r.window(row+done-skip, skip+n)
		if err != nil {
			return err
		}
		window.positions.read(into.Pos[done:done+n], skip)
		head := min(-skip&(blockRows-1), n)
		for i := range head {
			into.LCP[done+i] = window.LCP(skip + i)
		}
		window.readLCPs(into.LCP[done+head:done+n], skip+head)
		done += n
	}
	return nil
}

// ReadStarts fills starts with the prefix table from key on. Unlike Arrays.Start
// it leaves a value past the rows as it is stored, for a checker to see.
func (r *Reader) ReadStarts(key int, starts []int) error {
	skip, width := key%8, r.layout.RowBits
	if err := r.load(Prefixes, (key-skip)*width/8, vectorBytes(skip+len(starts), width)); err != nil {
		return err
	}
	table := newVector(r.buffers[Prefixes], width, 1<<width)
	table.read(starts, skip)
	return nil
}

// window returns n rows, the first of which starts a block, as arrays of their
// own without a prefix table. They last until the next call.
func (r *Reader) window(row, n int) (*Arrays, error) {
	layout := r.layout
	layout.Rows = n
	sizes := layout.Sizes()
	if err := r.load(Positions, row*layout.PosBits/8, sizes[Positions]); err != nil {
		return nil, err
	}
	if err := r.load(LCPBlocks, row/blockRows*entryBytes, sizes[LCPBlocks]); err != nil {
		return nil, err
	}
	first := binary.LittleEndian.Uint64(r.buffers[LCPBlocks]) >> offsetShift
	words := uint64(0)
	for entry := range slices.Chunk(r.buffers[LCPBlocks], entryBytes) {
		width := uint64(entry[0])
		if width > MaxBits || binary.LittleEndian.Uint64(entry)>>offsetShift != first+words {
			return nil, ErrBlocks
		}
		binary.LittleEndian.PutUint64(entry, words<<offsetShift|width)
		words += width
	}
	if int64(first+words)*8+padding > r.files[LCPValues].Size() {
		return nil, ErrBlocks
	}
	if err := r.load(LCPValues, int(first)*8, int(words)*8+padding); err != nil {
		return nil, err
	}
	return wrap(layout, r.buffers), nil
}

func (r *Reader) load(section, offset, size int) error {
	r.buffers[section] = slices.Grow(r.buffers[section][:0], size)[:size]
	_, err := r.files[section].ReadAt(r.buffers[section], int64(offset))
	return err
}
