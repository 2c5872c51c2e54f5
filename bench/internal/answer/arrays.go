package answer

import (
	"bytes"
	"cmp"
	"os"
	"slices"
)

// An Array is a row of a tandem repeat finder. Its ends count through all records.
type Array struct{ Start, End, Period, Score int }

// recordRoom keeps the records apart.
const recordRoom = 1 << 32

// Arrays reads the rows of suffixer tandem whose period is at most maxPeriod, for
// records that have these names.
func Arrays(path string, names []string, maxPeriod int) (arrays []Array, err error) {
	err = lines(path, func(l *line) {
		if offset := recordRoom * slices.Index(names, string(l.text(0))); l.number(6) <= maxPeriod {
			arrays = append(arrays, Array{Start: offset + l.number(1), End: offset + l.number(2), Period: l.number(6)})
		}
	})
	return arrays, err
}

// TRF reads what Tandem Repeats Finder prints with -ngs, in order of start.
func TRF(path string, names []string) (arrays []Array, err error) {
	text, err := os.ReadFile(path)
	offset := 0
	for row := range bytes.Lines(text) {
		l := line{fields: bytes.Fields(row)}
		if row[0] == '@' {
			offset = recordRoom * slices.Index(names, string(l.text(0)[1:]))
			continue
		}
		arrays = append(arrays, Array{offset + l.number(0) - 1, offset + l.number(1), l.number(2), l.number(7)})
		err = cmp.Or(err, l.err)
	}
	slices.SortFunc(arrays, byStart)
	return arrays, err
}

func byStart(a, b Array) int { return a.Start - b.Start }

// Covered counts the bases that lie in an array of any of the lists.
func Covered(lists ...[]Array) (bases int) {
	reached := 0
	for _, a := range slices.SortedFunc(slices.Values(slices.Concat(lists...)), byStart) {
		bases += max(a.End-max(a.Start, reached), 0)
		reached = max(reached, a.End)
	}
	return bases
}

// SamePeriods counts our arrays that overlap one of the peer's by 80 % both ways, and
// those among them whose period divides that of the best such, within 5 %.
func SamePeriods(ours, peer []Array) (same, compared int) {
	for _, a := range ours {
		var best Array
		first, _ := slices.BinarySearchFunc(peer, Array{Start: a.Start - (a.End-a.Start)/4}, byStart)
		for _, b := range peer[first:] {
			if b.Start >= a.End {
				break
			}
			if shared := min(a.End, b.End) - max(a.Start, b.Start); 5*shared >= 4*max(a.End-a.Start, b.End-b.Start) && b.Score > best.Score {
				best = b
			}
		}
		if best.Period == 0 {
			continue
		}
		compared++
		if multiple := max((best.Period+a.Period/2)/a.Period, 1) * a.Period; 20*max(multiple-best.Period, best.Period-multiple) <= best.Period {
			same++
		}
	}
	return same, compared
}
