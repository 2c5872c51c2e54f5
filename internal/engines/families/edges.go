package families

import (
	"math"
	"slices"
)

// Copies are cut short here and there, by a deletion, an insertion or the way in
// which they were made. Where many stop together, the element ends.

// edgeWidth is how far apart the alignments of old copies may stop at one edge.
const edgeWidth = 30

// Once enough copies have shown a family, two whole ones may show its far end.
const leastDepth = 2

// A span is some columns of a consensus, or positions of a text.
type span struct{ start, end int }

// An edgeFinder holds the starts and the ends of some spans, each in order.
type edgeFinder struct{ starts, ends []int }

// load takes the spans that reach a column.
func (e *edgeFinder) load(spans []span, from int) {
	e.starts, e.ends = e.starts[:0], e.ends[:0]
	for _, s := range spans {
		if s.end >= from {
			e.starts, e.ends = append(e.starts, s.start), append(e.ends, s.end)
		}
	}
	slices.Sort(e.starts)
	slices.Sort(e.ends)
}

// find returns the first edge from a column on: the place where less than a share
// of the spans go on, or fewer than leastDepth are left.
func (e *edgeFinder) find(spans []span, from int, share float64) int {
	e.load(spans, from)
	edge, begun, beyond := math.MaxInt, 0, 0
	for i, end := range e.ends {
		for begun < len(e.starts) && e.starts[begun] < max(end, from+1) {
			begun++
		}
		for beyond < len(e.ends) && e.ends[beyond] <= end+edgeWidth {
			beyond++
		}
		depth := begun - i
		if end >= edge || depth <= leastDepth {
			return min(end, edge)
		}
		if edge == math.MaxInt && float64(begun-beyond) < share*float64(depth) {
			last, _ := slices.BinarySearch(e.ends, end+2*edgeWidth)
			edge = e.ends[(i+last)/2]
		}
	}
	return from
}

// deepest returns a column that most spans cover, and their number.
func (e *edgeFinder) deepest(spans []span) (column, depth int) {
	e.load(spans, 0)
	ended := 0
	for i, start := range e.starts {
		for e.ends[ended] <= start {
			ended++
		}
		if i+1-ended > depth {
			column, depth = (start+e.ends[ended])/2, i+1-ended
		}
	}
	return column, depth
}

// around returns the columns between the edges on both sides of one, where most
// spans stop. It spoils the spans.
func (e *edgeFinder) around(spans []span, column int) span {
	end := e.find(spans, column, 0.5)
	for i, s := range spans {
		spans[i] = span{-s.end, -s.start}
	}
	return span{-e.find(spans, -column, 0.5), end}
}
