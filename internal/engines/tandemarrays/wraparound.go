package tandemarrays

// Wrap-around dynamic programming (Fischetti, Landau, Schmidt and Sellers, 1993)
// aligns a sequence to a unit that is repeated without end. Here only a band of
// diagonals is filled, which follows the best cell, so a letter costs the same
// for any period. The alignment grows from an anchor until its score has dropped
// too far below its best (X-drop). It is traced back a block of rows at a time,
// so memory does not grow with the array.

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// A scoring gives the penalties of an alignment, beside matchScore for a match.
type scoring struct{ mismatch, gap int }

const matchScore = 2

// Copies are aligned to their consensus with scores that break even near 63 %.
var consensusScoring = scoring{mismatch: 3, gap: 5}

// A column is one step of an alignment: a kind, plus the sequence's code.
type column byte

const (
	paired   column = 0 << 3 // the letter stands opposite one of the unit
	inserted column = 1 << 3 // it stands opposite a gap
	deleted  column = 2 << 3 // a letter of the unit stands opposite a gap
)

func (c column) kind() column { return c &^ 7 }
func (c column) code() byte   { return byte(c & 7) }

// A point lies on an alignment, just before position pos of the sequence and
// letter phase of the unit.
type point struct{ pos, phase int }

const (
	narrowBand = 16  // diagonals
	widestBand = 128 // for crossing a long gap
	blockRows  = 2048
	wideRows   = blockRows * narrowBand / widestBand
	stripRows  = 8
	// A cell holds zero more than its score, so that one which is never reached
	// can be 0. No score in a block can overflow.
	zero = 1 << 14
)

// An aligner aligns stretches of a sequence to one unit at a time.
type aligner struct {
	ctx context.Context
	seq sequence

	drop   int // how far the score may fall below its best
	period int
	// The unit, and the unit reversed, each repeated for a strip's width more.
	forward, backward []byte
	// widenFrom is the score from which an alignment may cross a long gap.
	widenFrom int

	strip strip
	// cells holds the rows of a block, after room for a strip to read before the first.
	cells   [narrowBand + blockRows*narrowBand + widestBand]int16
	lowest  [blockRows/stripRows + 1]int // the band's first diagonal: in row 0, then in each strip
	columns []column
}

func (a *aligner) setUnit(unit []byte, scores scoring, drop int) {
	a.strip.scoring, a.drop, a.period, a.widenFrom = scores, drop, len(unit), 0
	a.forward, a.backward = append(a.forward[:0], unit...), append(a.backward[:0], unit...)
	slices.Reverse(a.backward)
	for size := len(unit) + max(narrowBand, min(len(unit), widestBand)) + stripRows; len(a.forward) < size; {
		more := min(len(a.forward), size-len(a.forward))
		a.forward, a.backward = append(a.forward, a.forward[:more]...), append(a.backward, a.backward[:more]...)
	}
}

// An extension is the best alignment in one direction from an anchor.
type extension struct {
	point // where it ends
	score int
	cut   bool // it met its limit before its score had dropped
}

// extend aligns from an anchor towards position limit, on either side. Going
// right, it can give visit the columns, a block at a time.
func (a *aligner) extend(anchor point, limit int, visit func([]column)) extension {
	e := extension{point: anchor}
	// A gap too long for the narrow band looks like the array's end, so the end is
	// tried again with a band as wide as a gap that the drop allows.
	wide := min(2*a.drop/a.strip.gap, a.period, widestBand)
	for band, rows := narrowBand, blockRows; ; {
		room := max(limit-e.pos, e.pos-limit)
		dropped, moved := a.extendBlock(&e, limit < e.pos, min(room, rows), band, visit)
		e.cut = !dropped && room <= rows
		switch {
		case e.cut || room > rows && !dropped && a.ctx.Err() != nil:
			return e
		case moved && !dropped:
			band, rows = narrowBand, blockRows
		case band == narrowBand && wide > narrowBand+narrowBand/2 && e.score >= a.widenFrom:
			band, rows = wide, wideRows
		default:
			return e
		}
	}
}

// extendBlock moves e to the best cell of the next rows. The cell on diagonal d of
// row r scores r letters of the sequence against r+d of the unit.
func (a *aligner) extendBlock(e *extension, leftwards bool, rows, band int, visit func([]column)) (dropped, moved bool) {
	s, unit, phase := &a.strip, a.forward, e.phase
	if leftwards {
		s.letters, s.at, s.step = a.seq.read(span{e.pos - rows, e.pos}), rows-1, -1
		unit, phase = a.backward, a.period-phase
	} else {
		s.letters, s.at, s.step = a.seq.read(span{e.pos, e.pos + rows}), 0, 1
	}
	first, best, dropped := a.fill(unit, phase, rows, band)
	if best == zero {
		return dropped, false
	}
	at := slices.Index(a.cells[narrowBand+first*band:], int16(best))
	row := first + at/band
	diagonal := a.lowestAt(row) + at%band
	e.pos += s.step * row
	e.phase = packed.Modulo(e.phase+s.step*(row+diagonal), a.period)
	e.score += best - zero
	if visit != nil {
		visit(a.traceBack(row, diagonal, e.phase, band))
	}
	return dropped, true
}

func (a *aligner) lowestAt(row int) int { return a.lowest[uint(row+stripRows-1)/stripRows] }

// fill fills strips until the score has dropped. It returns the best cell, and the
// first row of the first strip that holds it.
func (a *aligner) fill(unit []byte, phase, rows, band int) (first, best int, dropped bool) {
	s, cells, middle := &a.strip, a.cells[narrowBand:], band/2
	clear(cells[:middle])
	for i := range band - middle {
		cells[middle+i] = int16(zero - i*s.gap)
	}
	fill := fillNarrow
	if band != narrowBand {
		fill = (*strip).fill
	}
	lowest := -middle
	a.lowest[0], s.shift, best, phase = lowest, 0, zero, packed.Modulo(phase+lowest, a.period)
	for row := 0; row < rows; row += stripRows {
		a.lowest[row/stripRows+1] = lowest
		s.above, s.unit = cells[row*band:][:band], unit[phase:]
		s.cells = cells[(row+1)*band : (min(row+stripRows, rows)+1)*band]
		fill(s)
		if s.best > best {
			first, best = row+1, s.best
		}
		if s.lastBest < best-a.drop {
			return first, best, true
		}
		s.shift = min(max(s.lastIndex-middle, -band/8), band/8)
		s.at, lowest = s.at+stripRows*s.step, lowest+s.shift
		if phase += stripRows + s.shift; uint(phase) >= uint(a.period) {
			phase = packed.Modulo(phase, a.period)
		}
	}
	return first, best, false
}

// traceBack returns the columns that lead to a cell, with each gap as far left as
// it can stand, so that the copies agree on where it is.
func (a *aligner) traceBack(row, diagonal, phase, band int) []column {
	s := &a.strip
	cell := func(row, diagonal int) int {
		if i := diagonal - a.lowestAt(row); uint(i) < uint(band) {
			return int(a.cells[narrowBand+row*band+i])
		}
		return 0
	}
	columns := a.columns[:0]
	for score := cell(row, diagonal); row > 0; {
		letter, pair := s.letters[row-1], -s.mismatch
		before := phase - 1
		if before < 0 {
			before = a.period - 1
		}
		if a.forward[before] == letter {
			pair = matchScore
		}
		switch {
		case cell(row-1, diagonal)+pair == score:
			columns = append(columns, paired|column(letter))
			row, phase, score = row-1, before, score-pair
		case cell(row, diagonal-1)-s.gap == score:
			columns = append(columns, deleted)
			diagonal, phase, score = diagonal-1, before, score+s.gap
		default:
			columns = append(columns, inserted|column(letter))
			row, diagonal, score = row-1, diagonal+1, score+s.gap
		}
	}
	for range diagonal {
		columns = append(columns, deleted)
	}
	slices.Reverse(columns)
	a.columns = columns
	return columns
}
