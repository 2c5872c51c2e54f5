package dotplot

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/suffixer/suffixer/internal/output"
	"github.com/suffixer/suffixer/internal/pictures/scale"
)

// ticks returns round positions in each record's own coordinates, placed from the
// start of the axis, and what its title says of them. An axis has none if most
// of it is records too narrow for them.
func (l *layout) ticks(a axis, length vg.Length) (ticks []scale.Tick, unit string) {
	longest, end := 1, 0
	for _, s := range a.spans {
		longest, end = max(longest, s.len()), max(end, s.end)
	}
	perPosition := length / vg.Length(max(a.len(), 1))
	var ruler scale.Ruler
	for step := scale.Round((longest + 9) / 10); ; step = scale.Round(step + 1) {
		ruler = scale.NewRuler(step, end)
		if step > longest || vg.Length(step)*perPosition >= l.number.width(ruler.Label(max(end, step)))+1.5*gap {
			break
		}
	}

	// add reports whether there was room for a tick.
	add := func(i int, tick scale.Tick) bool {
		s := a.spans[i]
		if tick.At -= s.start; s.turned {
			tick.At = s.len() - tick.At
		}
		tick.At += a.starts[i]
		fits := !slices.ContainsFunc(ticks, func(other scale.Tick) bool {
			apart := vg.Length(max(tick.At-other.At, other.At-tick.At)) * perPosition
			return apart < (l.number.width(tick.Label)+l.number.width(other.Label))/2+gap
		})
		if fits {
			ticks = append(ticks, tick)
		}
		return fits
	}
	if len(a.spans) == 1 {
		for _, tick := range ruler.Ticks(a.spans[0].start, end) {
			add(0, tick)
		}
		return ticks, ruler.Unit(l.protein)
	}
	var ruled []int
	letters := 0
	for i, s := range a.spans {
		for j, tick := range ruler.Ticks(1, s.end) {
			if add(i, tick); j == 0 {
				ruled, letters = append(ruled, i), letters+s.len()
			}
		}
	}
	// Borders mark the zeros too, so these are shown only if all have room.
	if n := len(ticks); slices.ContainsFunc(ruled, func(i int) bool { return !add(i, scale.Tick{Label: "0"}) }) {
		ticks = ticks[:n]
	}
	if 2*letters > a.len() {
		return ticks, ruler.Unit(l.protein) + " within each"
	}
	ruler = scale.NewRuler(min(scale.Round(a.len()/10), 100_000), a.len()) // megabases keep a decimal
	return nil, ruler.Label(a.len()) + " " + ruler.Unit(l.protein) + " in all"
}

func (l *layout) widest(ticks []scale.Tick) (width vg.Length) {
	for _, tick := range ticks {
		width = max(width, l.number.width(tick.Label))
	}
	return width
}

// at returns the point of a position on each axis.
func (l *layout) at(x, y int) vg.Point {
	room := l.area.Size()
	return l.area.Min.Add(vg.Point{X: room.X * vg.Length(x) / vg.Length(max(l.x.len(), 1)), Y: room.Y * vg.Length(y) / vg.Length(max(l.y.len(), 1))})
}

// addScales puts ticks and titles below the area and to its left.
func (l *layout) addScales() {
	f, room := l.frame(), l.area.Size()
	middle := l.area.Min.Add(room.Scale(0.5))
	numbers := f.Min.Sub(vg.Point{X: tickLength + gap/2, Y: tickLength + gap/2})

	ticks, unit := l.ticks(l.x, room.X)
	for _, tick := range ticks {
		x := l.at(tick.At, 0).X
		l.addRule(x, f.Min.Y, x, f.Min.Y-tickLength, inkColour)
		l.labels = append(l.labels, l.number.label(tick.Label, vg.Point{X: x, Y: numbers.Y}, fromMiddle, fromEnd, false))
	}
	at := vg.Point{X: middle.X, Y: numbers.Y - l.number.height() - 1.5*gap}
	l.labels = append(l.labels, l.title.label(l.axisTitle(l.x, unit, room.X), at, fromMiddle, fromEnd, false))

	ticks, unit = l.ticks(l.y, room.Y)
	for _, tick := range ticks {
		y := l.at(0, tick.At).Y
		l.addRule(f.Min.X, y, f.Min.X-tickLength, y, inkColour)
		l.labels = append(l.labels, l.number.label(tick.Label, vg.Point{X: numbers.X, Y: y}, fromEnd, fromMiddle, false))
	}
	at = vg.Point{X: numbers.X - l.widest(ticks) - 1.5*gap, Y: middle.Y}
	l.labels = append(l.labels, l.title.label(l.axisTitle(l.y, unit, room.Y), at, fromMiddle, fromStart, true))
}

func (l *layout) axisTitle(a axis, unit string, room vg.Length) string {
	unit = " (" + unit + ")"
	detail := ", " + output.Commas(len(a.spans)) + " records"
	if len(a.spans) == 1 {
		detail = ": " + a.spans[0].name + a.spans[0].mark()
	}
	if l.title.width(a.title+detail+unit) > room {
		detail = ""
	}
	return l.title.fit(l.title.fit(a.title+detail, max(room-l.title.width(unit), room/3))+unit, room)
}
