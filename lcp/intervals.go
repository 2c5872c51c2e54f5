package lcp

import (
	"iter"

	"github.com/suffixer/suffixer/suffix"
)

// The walk is that of Abouelhoda, Kurtz and Ohlebusch, "Replacing suffix trees
// with enhanced suffix arrays", 2004. A rise in the LCP array opens an interval
// and a fall closes those that are longer, so a stack holds the open ones.

// An Interval is a repeat that cannot grow to the right without losing a copy:
// rows Start to End, half-open, are all the suffixes that begin with it.
type Interval struct {
	Start, End int // two rows or more
	Length     int // one letter or more
}

// Intervals yields every interval of an LCP array, each after those inside it
// and otherwise by row. They are the inner nodes of the suffix tree but for its
// root, in post-order. The walk takes O(n) time, and memory for the deepest
// nesting.
func Intervals[P suffix.Position](lcp []P) iter.Seq[Interval] {
	return func(yield func(Interval) bool) {
		var outer []Interval
		var open Interval
		for row := 1; row <= len(lcp); row++ {
			shared, start := 0, row-1
			if row < len(lcp) {
				shared = max(int(lcp[row]), 0)
			}
			for shared < open.Length {
				open.End, start = row, open.Start
				if !yield(open) {
					return
				}
				open, outer = outer[len(outer)-1], outer[:len(outer)-1]
			}
			if shared > open.Length {
				outer = append(outer, open)
				open = Interval{Start: start, Length: shared}
			}
		}
	}
}
