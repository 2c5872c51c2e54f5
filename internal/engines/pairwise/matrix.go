package pairwise

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
)

// Cell (i, j) is the best score for the first i letters of the reference and
// the first j of the query. The cells of an antidiagonal, i+j, do not depend on
// one another, so a row here is 64 of them, one for each lane of a vector. Rows
// come in blocks, and between blocks the band moves to centre on the best cell.
const (
	lanes      = 64
	blockRows  = 32
	blockSteps = blockRows / 2 // letters of each sequence
	maxBlocks  = 128
	maxShift   = 8 // lanes, between two blocks

	margin = 2 * lanes // of non-letters before each sequence
	window = margin + maxBlocks*(blockSteps+maxShift) + margin

	// After this many blocks of nothing but matches, comparing words is faster.
	exactBlocks = 3

	refStop, queryStop = 0x80, 0x40 // bits that make a non-letter differ from all
)

// A matrix is the band of one restart. Only the best scores are kept: the gaps
// are found again from them.
type matrix struct {
	rows   [maxBlocks][blockRows][lanes]byte
	blocks [maxBlocks]struct {
		origin int // i in lane 0 of the row before the block
		base   int // the score that a 0 stands for
	}
	ref   [window]byte // letter i at margin+i
	query [window]byte // letter j at window-1-margin-j, so that lanes read forwards
	band  band

	bestBlock, best int
}

// An ending says why a matrix goes no further.
type ending uint8

const (
	dropped ending = iota // the score fell by XDrop
	ranOut                // likewise, but past the end of a sequence
	exact                 // the letters are equal again
	full                  // there is no room for more rows
)

// fill computes the band from cell (0, 0) on.
func (m *matrix) fill(s Scoring, ref, query reader) ending {
	// The best score is held at top, which leaves room for what a block can add.
	top := math.MaxUint8 - (blockSteps+1)*s.Match - s.Mismatch
	m.band.start(s, top)
	m.best, m.bestBlock = 0, -1
	origin, base, perfect := -lanes/2, -top, 0
	refLoaded, queryLoaded := -margin, -margin
	for k := range maxBlocks {
		j := k*blockRows - origin // in lane 0
		for ; refLoaded < origin+blockSteps+lanes; refLoaded += 8 {
			binary.LittleEndian.PutUint64(m.ref[margin+refLoaded:], marked(ref, refLoaded, refStop))
		}
		for ; queryLoaded < j+blockSteps; queryLoaded += 8 {
			binary.BigEndian.PutUint64(m.query[window-margin-queryLoaded-8:], marked(query, queryLoaded, queryStop))
		}
		m.blocks[k].origin, m.blocks[k].base = origin, base
		sweep(&m.band, &m.rows[k], (*letters)(m.ref[margin+origin-1:]), (*letters)(m.query[window-margin-j-blockSteps:]))

		gain := max(int(m.band.peak)-top, 0)
		if gain > 0 {
			m.best, m.bestBlock = m.best+gain, k
		}
		lane := bits.TrailingZeros64(m.band.leaders)
		if base+int(m.band.lastPeak) < m.best-s.XDrop {
			if origin+blockSteps+lanes/2 > len(ref.codes) || j+blockSteps-lanes/2 > len(query.codes) {
				return ranOut
			}
			return dropped
		}
		if perfect++; gain < blockSteps*s.Match {
			perfect = 0
		} else if perfect == exactBlocks {
			return exact
		}
		m.band.shift, m.band.lower = min(max(lane-lanes/2, -maxShift), maxShift), uint8(gain)
		origin, base = origin+blockSteps+m.band.shift, base+gain
	}
	return full
}

// marked returns eight codes from the i-th on, with the bit stop set in those
// that are no letters.
func marked(r reader, i int, stop uint64) uint64 {
	if i < 0 {
		return stop * eachByte
	}
	w := r.word(i)
	others := (w>>2&(0x3F*eachByte) + 0x3F*eachByte) >> 6 & eachByte
	return w&(3*eachByte) | others*stop
}

// cell returns the score of a cell, which is hopeless outside the band.
func (m *matrix) cell(i, j int) int {
	const hopeless = math.MinInt32
	row := i + j - 1
	if row < 0 {
		return 0
	}
	block := &m.blocks[row/blockRows]
	lane := i - block.origin - (row%blockRows+1)/2
	if uint(lane) >= lanes {
		return hopeless
	}
	return block.base + int(m.rows[row/blockRows][row%blockRows][lane])
}

// bestCell returns the first cell with the best score.
func (m *matrix) bestCell() (i, j int) {
	if m.bestBlock < 0 {
		return 0, 0
	}
	block := m.blocks[m.bestBlock]
	for row := 0; ; row++ {
		if lane := bytes.IndexByte(m.rows[m.bestBlock][row][:], byte(m.best-block.base)); lane >= 0 {
			i = block.origin + (row+1)/2 + lane
			return i, m.bestBlock*blockRows + row + 1 - i
		}
	}
}

// traceBack appends the columns that lead to the best cell, the last one first.
// Where two prefixes end in equal letters, some best alignment pairs those, so
// scores are looked at only where letters differ.
func (m *matrix) traceBack(s Scoring, dst Cigar) Cigar {
	i, j := m.bestCell()
	for i > 0 && j > 0 {
		differ := binary.BigEndian.Uint64(m.ref[margin+i-8:]) ^ binary.LittleEndian.Uint64(m.query[window-margin-j:])
		kind, n := Match, bits.TrailingZeros64(differ)/8
		if n == 0 {
			kind, n = m.lastEdit(s, i, j)
		}
		dst = dst.Append(kind, n)
		if kind != Insertion {
			i -= n
		}
		if kind != Deletion {
			j -= n
		}
	}
	return dst.Append(Deletion, i).Append(Insertion, j)
}

// lastEdit returns the run that ends in a cell whose letters differ.
func (m *matrix) lastEdit(s Scoring, i, j int) (Kind, int) {
	score := m.cell(i, j)
	if m.cell(i-1, j-1)-s.Mismatch < score {
		for n := 1; n < 2*lanes; n++ {
			before := score + s.GapOpen + n*s.GapExtend
			if n <= i && m.cell(i-n, j) >= before {
				return Deletion, n
			}
			if n <= j && m.cell(i, j-n) >= before {
				return Insertion, n
			}
		}
	}
	// A cell that was clamped to the byte's range follows from none. Any step
	// keeps the alignment true.
	return Mismatch, 1
}
