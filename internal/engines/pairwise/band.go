package pairwise

// A band is what one block of rows hands to the next. Scores are bytes that
// saturate at 0. Each vector has zeros on both sides, so that moving the band
// is a load at an offset.
type band struct {
	last, previous      vector // best scores of the last two rows
	deletion, insertion vector // scores with which a gap leaves each cell of the last row

	shift int   // lanes by which to move before the next block
	lower uint8 // and how much to take off every score

	bonus, mismatch    uint8 // bonus is Match+Mismatch
	gapOpen, gapExtend uint8

	peak, lastPeak uint8  // the highest score in the block, and in its last two rows
	leaders        uint64 // the lanes that hold lastPeak
}

type (
	vector  [maxShift + lanes + maxShift]byte
	letters [lanes + blockSteps]byte
)

// start leaves only cell (0, 0) alive, in the middle lane, with the score top.
func (b *band) start(s Scoring, top int) {
	*b = band{
		bonus: uint8(s.Match + s.Mismatch), mismatch: uint8(s.Mismatch),
		gapOpen: uint8(s.GapOpen), gapExtend: uint8(s.GapExtend),
	}
	const middle = maxShift + lanes/2
	gap := uint8(top - s.GapOpen - s.GapExtend)
	b.last[middle], b.deletion[middle], b.insertion[middle] = uint8(top), gap, gap
}

// sweep computes a block. Its rows take, in turn, one more letter of the query
// and one more of the reference. The query's letters are in reverse order.
//
// A gap opens only after a pair of letters, never after another gap. That keeps a
// row from waiting for the best scores of the row before.
var sweep = sweepGo

func sweepGo(b *band, rows *[blockRows][lanes]byte, ref, query *letters) {
	// A gap's scores change lanes at every other row. Here they stay in place,
	// and the view of them slides.
	var before [2][lanes]byte
	var deletions, insertions letters
	for l := range lanes {
		at := maxShift + b.shift + l
		before[0][l], before[1][l] = minus(b.previous[at], b.lower), minus(b.last[at], b.lower)
		deletions[blockSteps+l], insertions[l] = minus(b.deletion[at], b.lower), minus(b.insertion[at], b.lower)
	}
	bonus, mismatch, open, extend := int(b.bonus), int(b.mismatch), int(b.gapOpen), int(b.gapExtend)
	peak := 0
	for r := range rows {
		diagonal := &before[r%2]
		if r >= 2 {
			diagonal = &rows[r-2]
		}
		x, y := (*[lanes]byte)(ref[(r+1)/2:]), (*[lanes]byte)(query[blockSteps-1-r/2:])
		del, ins := (*[lanes]byte)(deletions[blockSteps-1-r/2:]), (*[lanes]byte)(insertions[(r+1)/2:])
		for l := range lanes {
			score := int(diagonal[l]) - mismatch
			if x[l] == y[l] {
				score += bonus
			}
			d, i := int(del[l]), int(ins[l])
			rows[r][l], peak = uint8(max(score, d, i)), max(peak, score, d, i)
			del[l], ins[l] = uint8(max(d, score-open, extend)-extend), uint8(max(i, score-open, extend)-extend)
		}
	}
	copy(b.previous[maxShift:], rows[blockRows-2][:])
	copy(b.last[maxShift:], rows[blockRows-1][:])
	copy(b.deletion[maxShift:], deletions[:lanes])
	copy(b.insertion[maxShift:], insertions[blockSteps:])
	b.peak, b.lastPeak, b.leaders = uint8(peak), 0, 0
	for l := range lanes {
		score := max(rows[blockRows-2][l], rows[blockRows-1][l])
		if score > b.lastPeak {
			b.lastPeak, b.leaders = score, 0
		}
		if score == b.lastPeak {
			b.leaders |= 1 << l
		}
	}
}

func minus(a, b uint8) uint8 { return max(a, b) - b }
