package cover

import (
	"slices"

	"github.com/suffixer/suffixer/internal/sorting/strsort"
)

// The suffixes of a tandem run rise or fall with their positions. A large tie is
// often a few such runs, and merging them spares most of a sort's comparisons.
const (
	leastTandemTie = 256
	leastMeanRun   = 16
	mostRuns       = 1 << 12
)

// mergeRuns sorts a tie if it is a few runs, and reports whether it was.
func (r byRanks) mergeRuns(entries []uint64, words *strsort.Words) bool {
	if len(entries) < leastTandemTie {
		return false
	}
	for i, e := range entries {
		entries[i] = uint64(r.Pos(e))
	}
	words.Sort(entries, 0)
	var runs [][]uint64
	for rest := entries; len(rest) > 0; {
		if len(runs) == min(len(entries)/leastMeanRun, mostRuns) {
			return false
		}
		run := r.risingRun(rest)
		runs, rest = append(runs, run), rest[len(run):]
	}
	if len(runs) == 1 {
		return true
	}
	if len(entries) > r.MaxSlot() {
		return false
	}
	// There is no room to merge into, so each entry notes its place in its slot.
	for i := len(runs)/2 - 1; i >= 0; i-- {
		r.siftDown(runs, i)
	}
	for place := range entries {
		if place%taskRows == 0 && r.ctx.Err() != nil {
			return true
		}
		runs[0][0] |= r.Entry(place, 0)
		if runs[0] = runs[0][1:]; len(runs[0]) == 0 {
			runs[0], runs = runs[len(runs)-1], runs[:len(runs)-1]
		}
		r.siftDown(runs, 0)
	}
	words.Sort(entries, r.PosBits)
	return true
}

// risingRun returns the entries from the first on that rise, or that fall, which
// it turns round.
func (r byRanks) risingRun(entries []uint64) []uint64 {
	if len(entries) == 1 {
		return entries
	}
	end, falls := 2, r.compareRanks(entries[0], entries[1]) > 0
	for end < len(entries) && r.compareRanks(entries[end-1], entries[end]) > 0 == falls {
		end++
	}
	if falls {
		slices.Reverse(entries[:end])
	}
	return entries[:end]
}

// siftDown mends a heap of runs, which has the least first entry on top.
func (r byRanks) siftDown(runs [][]uint64, i int) {
	for child := 2*i + 1; child < len(runs); i, child = child, 2*child+1 {
		if child+1 < len(runs) && r.compareRanks(runs[child+1][0], runs[child][0]) < 0 {
			child++
		}
		if r.compareRanks(runs[i][0], runs[child][0]) < 0 {
			return
		}
		runs[i], runs[child] = runs[child], runs[i]
	}
}
