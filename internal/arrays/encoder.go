package arrays

import (
	"cmp"
	"fmt"
	"io"

	"github.com/suffixer/suffixer/internal/packed"
	"github.com/suffixer/suffixer/internal/rows"
)

// EncoderBytes is the memory that an Encoder takes, whatever the text.
const EncoderBytes = NumSections*flushBytes + 256<<10

// An Encoder turns a stream of rows into the sections of Arrays.
type Encoder struct {
	text   *packed.Text
	layout Layout
	out    [NumSections]bitWriter
	row    int // rows so far

	lcps  []int  // of the block that is not yet full
	words uint64 // of LCP values so far

	key    int   // the first whose start is not yet known
	starts []int // known, and not yet written
	heads  [maxPut]int32
	keys   [maxPut]uint64
}

// NewEncoder returns an Encoder that writes each section to its own writer.
func NewEncoder(text *packed.Text, layout Layout, sinks [NumSections]io.Writer) *Encoder {
	e := &Encoder{text: text, layout: layout, lcps: make([]int, 0, blockRows), starts: make([]int, 0, maxPut)}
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
		e.addPrefixes(pos, lcp)
		e.row += len(pos)
	}
	return e.err()
}

// Finish writes the end of each section.
func (e *Encoder) Finish() error {
	if e.row != e.layout.Rows {
		return fmt.Errorf("got %d rows where %d were expected", e.row, e.layout.Rows)
	}
	if n := len(e.lcps); n > 0 {
		clear(e.lcps[n:blockRows])
		e.putBlock((*[blockRows]int)(e.lcps[:blockRows]))
	}
	e.fillStarts(e.layout.Keys(), e.row)
	e.out[Prefixes].put(e.starts, uint(e.layout.RowBits))
	for i, zeros := range [NumSections]int{Positions: padding, Prefixes: padding, LCPValues: padding} {
		e.out[i].finish(zeros)
	}
	return e.err()
}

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

// addPrefixes looks at the text only where a row shares fewer than K letters
// with the row above: elsewhere the key is the same.
func (e *Encoder) addPrefixes(pos, lcps []int) {
	text, k, n := e.text, e.layout.K, 0
	for i, lcp := range lcps {
		e.heads[n&(maxPut-1)] = int32(i)
		n += int(uint(lcp-k) >> 63)
	}
	// Load every word before using any: the cache misses then overlap.
	heads, words := e.heads[:n], e.keys[:n]
	for j, i := range heads {
		words[j] = text.Word(pos[i])
	}
	for j, i := range heads {
		word := words[j]
		if p := pos[i]; !text.Clear(p, k) {
			word &^= ^uint64(0) >> (text.Reach(p, k) << text.Shift())
		}
		key, row := e.layout.key(word), e.row+int(i)
		// Most gaps between keys are short: four stores cost less than a loop
		// whose length cannot be foreseen.
		if gap, used := key+1-e.key, len(e.starts); uint(gap) <= 4 && used+4 <= maxPut {
			*(*[4]int)(e.starts[used : used+4]) = [4]int{row, row, row, row}
			e.starts, e.key = e.starts[:used+gap], key+1
		} else {
			e.fillStarts(key, row)
		}
	}
}

// fillStarts gives row as their start to the keys up to last that have none.
func (e *Encoder) fillStarts(last, row int) {
	for ; e.key <= last; e.key++ {
		if len(e.starts)+4 > maxPut {
			e.out[Prefixes].put(e.starts, uint(e.layout.RowBits))
			e.starts = e.starts[:0]
		}
		e.starts = append(e.starts, row)
	}
}
