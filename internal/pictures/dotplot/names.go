package dotplot

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"
)

const (
	// narrowestRecord is the least width that earns a record its borders.
	// Any closer, and they would paint the picture grey.
	narrowestRecord vg.Length = 2.5
	widestName      vg.Length = 60
	nameGap         vg.Length = 2
)

// turnedMark follows the name of a record that is drawn from its end to its start.
const turnedMark = "(-)"

func (s span) mark() string {
	if s.turned {
		return " " + turnedMark
	}
	return ""
}

// An extent is where a record lies along an axis of the picture.
type extent struct {
	name     string
	mark     string // after the name
	from, to vg.Length
}

func (e extent) middle() vg.Length { return (e.from + e.to) / 2 }

// extents returns those of the records that are not empty.
func extents(a axis, length vg.Length) []extent {
	var all []extent
	perPosition := length / vg.Length(max(a.len(), 1))
	for i, s := range a.spans {
		if s.len() > 0 {
			all = append(all, extent{printable(s.name), s.mark(), vg.Length(a.starts[i]) * perPosition, vg.Length(a.starts[i+1]) * perPosition})
		}
	}
	return all
}

// borders returns the borders that can be told apart.
func borders(records []extent) (at []vg.Length) {
	for i := 1; i < len(records); i++ {
		before, after := records[i-1], records[i]
		if max(before.to-before.from, after.to-after.from) >= narrowestRecord {
			at = append(at, after.from)
		}
	}
	return at
}

// A nameRow is the names beside one axis.
type nameRow struct {
	names    []extent
	across   bool      // they stand at a right angle to the axis
	depth    vg.Length // how far they reach from it
	complete bool
}

// placeNames writes names along the axis if each fits beside its record. If
// not, they stand across it, and where two would collide the longer record wins.
func placeNames(records []extent, s style, widest vg.Length) nameRow {
	if !slices.ContainsFunc(records, func(e extent) bool { return s.width(e.name+e.mark)+nameGap > e.to-e.from }) {
		return nameRow{names: records, depth: s.size(), complete: true}
	}
	longest := slices.Clone(records)
	slices.SortStableFunc(longest, func(a, b extent) int { return cmp.Compare(b.to-b.from, a.to-a.from) })
	row := nameRow{across: true}
	var names []string
	var markWidth vg.Length
	for _, e := range longest {
		// Names of slivers keep their distance: a wall of them would say nothing.
		room := s.size()
		if e.to-e.from < narrowestRecord {
			room *= 2
		}
		collides := func(other extent) bool { return max(e.middle()-other.middle(), other.middle()-e.middle()) < room }
		if !slices.ContainsFunc(row.names, collides) {
			row.names, names = append(row.names, e), append(names, e.name)
			markWidth = max(markWidth, s.width(e.mark))
		}
	}
	for i, name := range abbreviate(names, s, widest-markWidth) {
		row.names[i].name = name
		row.depth = max(row.depth, s.width(name+row.names[i].mark))
	}
	row.complete = len(row.names) == len(records)
	return row
}

// names leaves a lone record to the axis's title.
func (l *layout) names(a axis, length, pageAcross vg.Length) nameRow {
	if len(a.spans) < 2 {
		return nameRow{complete: true}
	}
	return placeNames(extents(a, length), l.small, min(widestName, pageAcross/6))
}

// addRecords puts borders across the area, and names above it and to its right.
func (l *layout) addRecords() {
	f, origin := l.frame(), l.area.Min
	for _, at := range borders(extents(l.x, l.area.Size().X)) {
		l.addRule(origin.X+at, f.Min.Y, origin.X+at, f.Max.Y, borderColour)
	}
	for _, at := range borders(extents(l.y, l.area.Size().Y)) {
		l.addRule(f.Min.X, origin.Y+at, f.Max.X, origin.Y+at, borderColour)
	}
	for _, e := range l.top.names {
		at := vg.Point{X: origin.X + e.middle(), Y: f.Max.Y + gap}
		if l.top.across {
			l.addRule(at.X, f.Max.Y, at.X, f.Max.Y+gap/2, diagonalColour)
			l.labels = append(l.labels, l.small.label(e.name+e.mark, at, fromStart, fromMiddle, true))
		} else {
			l.labels = append(l.labels, l.small.label(e.name+e.mark, at, fromMiddle, fromStart, false))
		}
	}
	for _, e := range l.right.names {
		at := vg.Point{X: f.Max.X + gap, Y: origin.Y + e.middle()}
		if l.right.across {
			l.addRule(f.Max.X, at.Y, f.Max.X+gap/2, at.Y, diagonalColour)
			l.labels = append(l.labels, l.small.label(e.name+e.mark, at, fromStart, fromMiddle, false))
		} else {
			l.labels = append(l.labels, l.small.label(e.name+e.mark, at, fromMiddle, fromEnd, true))
		}
	}
}
