package arrays

import (
	"cmp"
	"fmt"
	"io"

	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// EncoderBytes is the memory that an Encoder takes, whatever the text.
const EncoderBytes = NumSections*flushBytes + 2*16*(batchHeads+maxPut) + 256<<10

// An Encoder turns a stream of rows into the sections of Arrays.
type Encoder struct {
	text   *packed.Text
	layout Layout
	out    [NumSections]bitWriter
	row    int // rows so far

	lcps  []int  // of the block that is not yet full
	words uint64 // of LCP values so far

	gathered, keyed []head
	awaitKeys       func() // returns once keyed is ready
	key             int    // the first whose start is not yet known
	starts          []int  // known, and not yet written
}

// NewEncoder returns an Encoder that writes each section to its own writer.
// Close it, whether or not it was finished.
func NewEncoder(text *packed.Text, layout Layout, sinks [NumSections]io.Writer) *Encoder {
	e := &Encoder{text: text, layout: layout, awaitKeys: func() {}, lcps: make([]int, 0, blockRows), starts: make([]int, 0, maxPut)}
	room := min(layout.Rows, batchHeads) + maxPut
	e.gathered, e.keyed = make([]head, 0, room), make([]head, 0, room)
	sizes := layout.Sizes()
	sizes[LCPValues] += layout.Rows
	for i, sink := range sinks {
		e.out[i] = newBitWriter(sink, sizes[i])
	}
	return e
}

// Visit is the rows.Visitor that takes every row, with its true LCP.
func (e *Encoder) Visit(block rows.Block) error {
	for from := 0; from < len(block.Pos); from += maxPut {
		to := min(from+maxPut, len(block.Pos))
		pos, lcp := block.Pos[from:to], block.LCP[from:to]
		e.out[Positions].put(pos, uint(e.layout.PosBits))
		e.addLCPs(lcp)
		e.addHeads(pos, lcp)
		e.row += len(pos)
	}
	return e.err()
}

// Finish writes the end of each section.
func (e *Encoder) Finish() error {
	if err := e.expect(e.layout.Rows); err != nil {
		return err
	}
	if n := len(e.lcps); n > 0 {
		clear(e.lcps[n:blockRows])
		e.putBlock((*[blockRows]int)(e.lcps[:blockRows]))
	}
	e.finishPrefixes(e.layout.Keys())
	for i, zeros := range [NumSections]int{Positions: padding, Prefixes: padding, LCPValues: padding} {
		e.out[i].finish(zeros)
	}
	return e.err()
}

func (e *Encoder) expect(rows int) error {
	if e.row != rows {
		return fmt.Errorf("got %d rows where %d were expected", e.row, rows)
	}
	return nil
}

// Close returns once nothing reads the text any more.
func (e *Encoder) Close() { e.awaitKeys() }

func (e *Encoder) err() error {
	return cmp.Or(e.out[Positions].err, e.out[Prefixes].err, e.out[LCPBlocks].err, e.out[LCPValues].err)
}

func (e *Encoder) addLCPs(lcps []int) {
	if len(e.lcps) > 0 {
		n := min(blockRows-len(e.lcps), len(lcps))
		e.lcps, lcps = append(e.lcps, lcps[:n]...), lcps[n:]
		if len(e.lcps) < blockRows {
			return
		}
		e.putBlock((*[blockRows]int)(e.lcps))
	}
	for ; len(lcps) >= blockRows; lcps = lcps[blockRows:] {
		e.putBlock((*[blockRows]int)(lcps))
	}
	e.lcps = append(e.lcps[:0], lcps...)
}

func (e *Encoder) putBlock(lcps *[blockRows]int) {
	width := widthOf(lcps[:])
	e.out[LCPBlocks].putWord(e.words<<offsetShift | uint64(width))
	e.out[LCPValues].put(lcps[:], width)
	e.words += uint64(width)
}
