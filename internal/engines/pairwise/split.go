package pairwise

import (
	"fmt"
	"math"
)

// Limits say which alignments are worth reporting.
type Limits struct {
	Identity   float64 // least percentage of the columns that hold equal letters
	MinColumns int
}

// surplus gives each kind of column a weight, so that the weights of a stretch
// add up to 0 or more if it has the identity. That is exact to four decimals.
func (l Limits) surplus() [4]int {
	const whole = 1_000_000
	least := int(math.Ceil(l.Identity*(whole/100) - 1e-6))
	return [4]int{Match: whole - least, Mismatch: -least, Insertion: -least, Deletion: -least}
}

// Split appends to dst, in order, the parts of p that are within the limits:
// the longest stretch with enough identity, trimmed to its best score, and so
// on in what is left on both sides. The parts share p's Cigar. As with
// quicksort, n runs take O(n log n) time in all but contrived cases.
func (s Scoring) Split(dst []Path, p Path, limits Limits) []Path {
	for {
		from, to, columns := limits.longest(p.Cigar)
		if columns < max(limits.MinColumns, 1) {
			return dst
		}
		i, j, _ := s.best(p.Cigar[from:to])
		if j-i == len(p.Cigar) {
			return append(dst, p)
		}
		dst = s.Split(dst, p.Runs(0, from+i), limits)
		dst = s.Split(dst, p.Runs(from+i, from+j), limits)
		p = p.Runs(from+j, len(p.Cigar))
	}
}

// MetIn reports whether any stretch of an alignment is within the limits.
func (l Limits) MetIn(c Cigar) bool {
	_, _, columns := l.longest(c)
	return columns >= max(l.MinColumns, 1)
}

// longest returns the runs of the longest stretch that has the identity and
// starts and ends with equal letters. Among equals it takes the most central.
func (l Limits) longest(c Cigar) (from, to, columns int) {
	type prefix struct{ runs, columns, surplus int }
	// Only a prefix whose surplus is lower than all before can precede it.
	var space [64]prefix
	starts, all, weights := space[:0], prefix{}, l.surplus()
	for _, op := range c {
		if op.Kind() == Match && (len(starts) == 0 || all.surplus < starts[len(starts)-1].surplus) {
			starts = append(starts, all)
		}
		all = prefix{all.runs + 1, all.columns + op.Len(), all.surplus + weights[op.Kind()]*op.Len()}
	}
	offCentre := func(i, j int) int { return max(i+j-len(c), len(c)-i-j) }
	for end := all; end.runs > 0 && len(starts) > 0; {
		op := c[end.runs-1]
		for op.Kind() == Match && len(starts) > 0 && starts[len(starts)-1].surplus <= end.surplus {
			start := starts[len(starts)-1]
			starts = starts[:len(starts)-1]
			if n := end.columns - start.columns; n > columns || n == columns && offCentre(start.runs, end.runs) < offCentre(from, to) {
				from, to, columns = start.runs, end.runs, n
			}
		}
		end = prefix{end.runs - 1, end.columns - op.Len(), end.surplus - weights[op.Kind()]*op.Len()}
	}
	return from, to, columns
}

// CheckIdentity refuses a least identity that no search can honour. options is the
// name of the public type whose MinIdentity it is.
func CheckIdentity(options string, percent float64) error {
	if !(50 <= percent && percent <= 100) {
		return fmt.Errorf("%s.MinIdentity is a percentage from 50 to 100, not %g", options, percent)
	}
	return nil
}
