package tandemarrays

// A strip is a few rows of the band, between two moves of it. Filling strips is
// where the time goes, so the narrow band has a kernel for AVX2 as well.
type strip struct {
	above   []int16 // the row before, which is as long as the band is wide
	shift   int     // how many diagonals the band has moved up since that row
	cells   []int16 // the rows to fill
	unit    []byte  // from the letter that the first cell of the first row pairs
	letters []byte
	at      int // the index of the first row's letter
	step    int // from one row's letter to the next
	scoring

	// The results: the best score, and the last row's first best cell.
	best, lastBest, lastIndex int
}

// fillNarrow fills a strip of narrowBand diagonals.
var fillNarrow = (*strip).fill

func (s *strip) fill() {
	band := len(s.above)
	var moved [widestBand + 1]int16 // the last stays unreached
	copy(moved[max(-s.shift, 0):band], s.above[max(s.shift, 0):])
	above := moved[:band+1]
	// A table, since no branch on whether two letters match could be predicted.
	pair := [8]int{matchScore}
	for differ := 1; differ < len(pair); differ++ {
		pair[differ] = -s.mismatch
	}
	best, top, gap := 0, 0, s.gap
	for row := 0; row*band < len(s.cells); row++ {
		letter, left := s.letters[s.at+row*s.step], 0
		top = 0
		for i, code := range s.unit[row:][:band] {
			left = max(int(above[i])+pair[(code^letter)&7], int(above[i+1])-gap, left-gap)
			above[i], top = int16(left), max(top, left)
		}
		copy(s.cells[row*band:], above[:band])
		best = max(best, top)
	}
	s.best, s.lastBest, s.lastIndex = best, top, 0
	for int(above[s.lastIndex]) != top {
		s.lastIndex++
	}
}
