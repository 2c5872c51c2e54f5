package dotplot

import (
	"cmp"
	"math"
	"slices"
)

// An order is the vertical axis with its records rearranged.
type order struct {
	axis
	input axis
	moved []int // the new index of each record; nil if none has moved
}

// sortedOrder puts each record of y beside the record of x that it shares most
// with, at the median of what they share, and turns it if most of that is
// inverted. A median is not led astray by a transposon's other copies. Records
// without a line come last. It reorders lines.
func sortedOrder(x, y axis, lines []Line) order {
	slices.SortFunc(lines, func(a, b Line) int {
		return cmp.Or(y.spanAt(a.Y)-y.spanAt(b.Y), (2*a.X+a.Width)-(2*b.X+b.Width))
	})
	type anchor struct{ record, at, shared int }
	anchors, spans := make([]anchor, len(y.spans)), slices.Clone(y.spans)
	for i := range anchors {
		anchors[i] = anchor{record: i, at: math.MaxInt}
	}
	for len(lines) > 0 {
		across, up := x.spanAt(lines[0].X), y.spanAt(lines[0].Y)
		n, shared, inverted := 0, 0, 0
		for ; n < len(lines) && x.spanAt(lines[n].X) == across && y.spanAt(lines[n].Y) == up; n++ {
			if shared += lines[n].Width; lines[n].Inverted {
				inverted += lines[n].Width
			}
		}
		if shared > anchors[up].shared {
			anchors[up], spans[up].turned = anchor{up, median(lines[:n], shared), shared}, 2*inverted > shared
		}
		lines = lines[n:]
	}
	slices.SortStableFunc(anchors, func(a, b anchor) int { return cmp.Compare(a.at, b.at) })
	sorted, moved := make([]span, len(spans)), make([]int, len(spans))
	for i, a := range anchors {
		sorted[i], moved[a.record] = spans[a.record], i
	}
	return order{newAxis(y.title, sorted), y, moved}
}

// median returns the middle of the line at which half of the letters are passed.
func median(lines []Line, letters int) int {
	i := 0
	for passed := lines[0].Width; 2*passed < letters; passed += lines[i].Width {
		i++
	}
	return lines[i].X + lines[i].Width/2
}

// move takes a line from the input's order to this one.
func (o order) move(l Line) Line {
	if o.moved == nil {
		return l
	}
	from := o.input.spanAt(l.Y)
	to, within := o.moved[from], l.Y-o.input.starts[from]
	if s := o.spans[to]; s.turned {
		within, l.Inverted = s.len()-within-l.Height, !l.Inverted
	}
	l.Y = o.starts[to] + within
	return l
}
