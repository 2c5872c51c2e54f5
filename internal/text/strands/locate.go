package strands

import (
	"math"

	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	blockShift = 11
	// unevenBlock is the shift of a block whose starts do not all have the same.
	unevenBlock = math.MinInt
)

// A Place is where a stretch of the text comes from: on the forward strand,
// starting inside its record, and no longer than the record.
type Place struct {
	Genome, Record int
	Start, End     int
	Opposite       bool // the text reads it as Options.Opposite says
}

func (t *Text) indexPieces() {
	t.blocks = make([]int, t.packed.Len()>>blockShift+2)
	piece := 0
	for block := range t.blocks {
		for piece+1 < len(t.pieces) && t.pieces[piece+1].Pos <= block<<blockShift {
			piece++
		}
		t.blocks[block] = piece
	}
	t.shifts = make([]int, len(t.blocks)-1)
	for block := range t.shifts {
		t.shifts[block] = t.shiftOf(block)
	}
}

// shiftOf finds the shift of a block that lies among pieces which keep the distances
// that they have in their genome. Source then needs no search, which in a genome
// of short records is a quarter of the time of a mask.
func (t *Text) shiftOf(block int) int {
	first, next := t.blocks[block], t.blocks[block+1]
	if next >= t.forward || t.pieces[first].Pos > block<<blockShift {
		return unevenBlock
	}
	shift := unevenBlock
	for i := first; i <= next; i++ {
		p := &t.pieces[i]
		record := t.Record(p)
		own := record.Offset + p.From - p.Pos
		if record.Circular || i > first && own != shift || i == next && (block+1)<<blockShift > p.Pos+p.Starts {
			return unevenBlock
		}
		shift = own
	}
	return shift
}

// PieceAt returns the index of the piece that holds a start, in O(1) time.
func (t *Text) PieceAt(pos int) int {
	low, high := t.blocks[pos>>blockShift], t.blocks[pos>>blockShift+1]
	for low < high {
		if middle := (low + high + 1) / 2; t.pieces[middle].Pos <= pos {
			low = middle
		} else {
			high = middle - 1
		}
	}
	return low
}

// IsStart reports whether the letter at pos is a start, and not a circle's
// overhang or the letter before its origin, in O(1) time.
func (t *Text) IsStart(pos int) bool {
	p := &t.pieces[t.PieceAt(pos)]
	return p.Pos <= pos && pos < p.Pos+p.Starts
}

// Locate returns the place of length letters from a start, in O(1) time. Two
// starts give the same place only if one is on the opposite strand and the letters read the
// same both ways: they are then one place, not two.
func (t *Text) Locate(pos, length int) Place {
	p := &t.pieces[t.PieceAt(pos)]
	size := t.Record(p).Length
	start := p.From + pos - p.Pos
	if p.Opposite && t.opts.Opposite&packed.Reverse != 0 {
		start = size - start - length
	}
	if start < 0 || start >= size {
		start = packed.Modulo(start, max(size, 1)) // a damaged index may point into an empty record
	}
	return Place{p.Genome, p.Record, start, start + min(length, size), p.Opposite}
}

// Source returns where the place of length letters from a start begins in the
// forward text of its own genome. These positions are in genome order.
func (t *Text) Source(pos, length int) int {
	if shift := t.shifts[pos>>blockShift]; shift != unevenBlock {
		return pos + shift
	}
	place := t.Locate(pos, length)
	return t.genomes[place.Genome].Records[place.Record].Offset + place.Start
}
