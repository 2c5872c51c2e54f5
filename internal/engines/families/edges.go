package families

import "slices"

// Copies are cut short here and there, by a deletion, an insertion or the way in
// which they were made. Where many stop together, the element ends.

// edgeWidth is how far apart the alignments of old copies may stop at one edge.
const edgeWidth = 30

// A span is some columns of a consensus, or positions of a text.
type span struct{ start, end int }

// An edgeFinder holds the memory for finding edges.
type edgeFinder struct{ starts, ends []int }

// find returns the first edge from a column on: the place where fewer than a
// share of the spans go on, or fewer than support are left.
func (e *edgeFinder) find(spans []span, from, support int, share float64) int {
	e.starts, e.ends = e.starts[:0], e.ends[:0]
	for _, s := range spans {
		if s.end >= from {
			e.starts, e.ends = append(e.starts, s.start), append(e.ends, s.end)
		}
	}
	slices.Sort(e.starts)
	slices.Sort(e.ends)
	edge, begun, beyond := -1, 0, 0
	for i, end := range e.ends {
		if edge >= 0 && end >= edge {
			break
		}
		for begun < len(e.starts) && e.starts[begun] < max(end, from+1) {
			begun++
		}
		for beyond < len(e.ends) && e.ends[beyond] <= end+edgeWidth {
			beyond++
		}
		depth := begun - i
		if depth <= support {
			return end
		}
		if edge < 0 && float64(begun-beyond) < share*float64(depth) {
			edge = e.ends[(i+beyond)/2]
		}
	}
	return max(edge, from)
}

// around returns the part of a consensus, about its best covered column, that has
// no edge in it, and how many spans cover that column.
func (e *edgeFinder) around(spans []span, support int, share float64) (part span, depth int) {
	e.starts, e.ends = e.starts[:0], e.ends[:0]
	for _, s := range spans {
		e.starts, e.ends = append(e.starts, s.start), append(e.ends, s.end)
	}
	slices.Sort(e.starts)
	slices.Sort(e.ends)
	centre, ended := 0, 0
	for i, start := range e.starts {
		for e.ends[ended] <= start {
			ended++
		}
		if i+1-ended > depth {
			depth, centre = i+1-ended, (start+e.ends[ended])/2
		}
	}
	if depth < support {
		return span{}, depth
	}
	part.end = e.find(spans, centre, support, share)
	const far = 1 << 30 // keeps the mirrored columns positive
	for i, s := range spans {
		spans[i] = span{far - s.end, far - s.start}
	}
	part.start = far - e.find(spans, far-centre, support, share)
	return part, depth
}
