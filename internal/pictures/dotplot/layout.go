package dotplot

import (
	"fmt"
	"image"
	"image/color"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/vg"
)

// Direct and inverted matches are the blue and vermilion of Okabe and Ito's
// palette, which stay apart under every common colour blindness.
var (
	directColour   = color.RGBA{0x00, 0x72, 0xB2, 0xFF}
	invertedColour = color.RGBA{0xD5, 0x5E, 0x00, 0xFF}
	diagonalColour = color.Gray{0x90}
	borderColour   = color.Gray{0xD0}
	inkColour      = color.Gray{0x20}
)

const (
	margin     vg.Length = 8
	gap        vg.Length = 4
	tickLength vg.Length = 3
	thin       vg.Length = 0.5
	swatch     vg.Length = 14
	// clearance keeps the frame off a match at the very edge.
	clearance vg.Length = 1.5
)

// A rule is a straight line.
type rule struct {
	from, to vg.Point
	width    vg.Length
	colour   color.Color
}

// A layout is everything in a picture but its matches.
type layout struct {
	*Figure
	size                 Size
	title, number, small style

	area       vg.Rectangle    // where the matches go
	pixels     image.Rectangle // the same, from the picture's lower left
	top, right nameRow
	labels     []label
	rules      []rule
}

func newLayout(figure *Figure, size Size, typeface *sfnt.Font) *layout {
	l := &layout{Figure: figure, size: size, title: newStyle(typeface, 9), number: newStyle(typeface, 8), small: newStyle(typeface, 7)}
	if size.length(min(size.Width, size.Height)) < 4.5*vg.Inch {
		l.title, l.number, l.small = newStyle(typeface, 7), newStyle(typeface, 6), newStyle(typeface, 5.5)
	}
	// Margins depend on the labels, and labels on the room that margins leave.
	// Margins only grow, so this settles.
	l.area.Max = vg.Point{X: size.length(size.Width), Y: size.length(size.Height)}
	for l.shrink() {
	}
	l.addRecords()
	l.addFrame()
	l.addScales()
	l.addLegend()
	return l
}

// shrink makes room around the area for its labels, and reports whether it had to.
func (l *layout) shrink() bool {
	page := vg.Point{X: l.size.length(l.size.Width), Y: l.size.length(l.size.Height)}
	room := l.area.Size()
	l.top, l.right = l.names(l.X, room.X, page.Y), l.names(l.Y, room.Y, page.X)
	xTicks, _ := l.ticks(l.X, room.X)
	yTicks, _ := l.ticks(l.Y, room.Y)
	scale := clearance + tickLength + gap/2 + 1.5*gap + l.title.size()
	left := margin + scale + l.widest(yTicks)
	bottom := margin + scale + l.number.height() + 2*gap + l.number.size() + vg.Length(len(l.caption()))*l.leading()
	right := margin + max(clearance+gap+l.right.depth, l.widest(xTicks)/2)
	top := margin + clearance + gap + l.top.depth

	was := l.pixels
	l.pixels = image.Rectangle{
		Min: image.Pt(l.size.pixels(max(left, l.area.Min.X)), l.size.pixels(max(bottom, l.area.Min.Y))),
		Max: image.Pt(l.size.pixels(min(page.X-right, l.area.Max.X)), l.size.pixels(min(page.Y-top, l.area.Max.Y))),
	}
	l.area = vg.Rectangle{
		Min: vg.Point{X: l.size.length(l.pixels.Min.X), Y: l.size.length(l.pixels.Min.Y)},
		Max: vg.Point{X: l.size.length(l.pixels.Max.X), Y: l.size.length(l.pixels.Max.Y)},
	}
	if l.pixels != was {
		return true
	}
	// A square picture gets a square area, so that equal axes have equal scales.
	if spare := l.pixels.Dx() - l.pixels.Dy(); l.size.Width == l.size.Height && spare != 0 {
		l.area.Min.X += l.size.length(max(spare/2, 0))
		l.area.Max.X -= l.size.length(max(spare-spare/2, 0))
		l.area.Max.Y -= l.size.length(max(-spare, 0))
		return true
	}
	return false
}

// names leaves a lone record to the axis's title.
func (l *layout) names(axis Axis, length, pageAcross vg.Length) nameRow {
	if len(axis.Spans) < 2 {
		return nameRow{complete: true}
	}
	return placeNames(extents(axis, length), l.small, min(widestName, pageAcross/6))
}

func (l *layout) ticks(axis Axis, length vg.Length) ([]Tick, string) {
	start, end := axis.origin(), axis.origin()+axis.Len()
	for steps := 10; ; steps-- {
		ticks, unit := Ticks(start, end, steps, l.Protein)
		if steps == 1 || vg.Length(len(ticks))*(l.widest(ticks)+2*gap) <= length {
			return ticks, unit
		}
	}
}

func (l *layout) widest(ticks []Tick) (width vg.Length) {
	for _, tick := range ticks {
		width = max(width, l.number.width(tick.Label))
	}
	return width
}

func (l *layout) leading() vg.Length { return 1.3 * l.small.size() }

func (l *layout) caption() []string {
	text := l.Caption
	if !l.top.complete || !l.right.complete {
		text += " Only the longest records are named."
	}
	return l.small.wrap(text, l.size.length(l.size.Width)-2*margin)
}

func (l *layout) frame() vg.Rectangle {
	grow := vg.Point{X: clearance, Y: clearance}
	return vg.Rectangle{Min: l.area.Min.Sub(grow), Max: l.area.Max.Add(grow)}
}

func (l *layout) addRule(x0, y0, x1, y1 vg.Length, colour color.Color) {
	l.rules = append(l.rules, rule{vg.Point{X: x0, Y: y0}, vg.Point{X: x1, Y: y1}, thin, colour})
}

func (l *layout) addFrame() {
	if d := l.Diagonal; d.Length > 0 {
		x := func(at int) vg.Length { return l.area.Min.X + l.area.Size().X*vg.Length(at)/vg.Length(l.X.Len()) }
		y := func(at int) vg.Length { return l.area.Min.Y + l.area.Size().Y*vg.Length(at)/vg.Length(l.Y.Len()) }
		l.addRule(x(d.X), y(d.Y), x(d.X+d.Length), y(d.Y+d.Length), diagonalColour)
	}
	f := l.frame()
	l.addRule(f.Min.X-thin/2, f.Min.Y, f.Max.X+thin/2, f.Min.Y, inkColour)
	l.addRule(f.Min.X-thin/2, f.Max.Y, f.Max.X+thin/2, f.Max.Y, inkColour)
	l.addRule(f.Min.X, f.Min.Y, f.Min.X, f.Max.Y, inkColour)
	l.addRule(f.Max.X, f.Min.Y, f.Max.X, f.Max.Y, inkColour)
}

// addRecords puts borders across the area, and names above it and to its right.
func (l *layout) addRecords() {
	f, origin := l.frame(), l.area.Min
	for _, at := range borders(extents(l.X, l.area.Size().X)) {
		l.addRule(origin.X+at, f.Min.Y, origin.X+at, f.Max.Y, borderColour)
	}
	for _, at := range borders(extents(l.Y, l.area.Size().Y)) {
		l.addRule(f.Min.X, origin.Y+at, f.Max.X, origin.Y+at, borderColour)
	}
	for _, e := range l.top.names {
		at := vg.Point{X: origin.X + e.middle(), Y: f.Max.Y + gap}
		if l.top.across {
			l.addRule(at.X, f.Max.Y, at.X, f.Max.Y+gap/2, diagonalColour)
			l.labels = append(l.labels, l.small.label(e.name, at, fromStart, fromMiddle, true))
		} else {
			l.labels = append(l.labels, l.small.label(e.name, at, fromMiddle, fromStart, false))
		}
	}
	for _, e := range l.right.names {
		at := vg.Point{X: f.Max.X + gap, Y: origin.Y + e.middle()}
		if l.right.across {
			l.addRule(f.Max.X, at.Y, f.Max.X+gap/2, at.Y, diagonalColour)
			l.labels = append(l.labels, l.small.label(e.name, at, fromStart, fromMiddle, false))
		} else {
			l.labels = append(l.labels, l.small.label(e.name, at, fromMiddle, fromEnd, true))
		}
	}
}

// addScales puts ticks and titles below the area and to its left.
func (l *layout) addScales() {
	f, room := l.frame(), l.area.Size()
	middle := l.area.Min.Add(room.Scale(0.5))
	numbers := f.Min.Sub(vg.Point{X: tickLength + gap/2, Y: tickLength + gap/2})
	along := func(axis Axis, tick Tick) vg.Length {
		return vg.Length(tick.At-axis.origin()) / vg.Length(max(axis.Len(), 1))
	}

	ticks, unit := l.ticks(l.X, room.X)
	for _, tick := range ticks {
		x := l.area.Min.X + along(l.X, tick)*room.X
		l.addRule(x, f.Min.Y, x, f.Min.Y-tickLength, inkColour)
		l.labels = append(l.labels, l.number.label(tick.Label, vg.Point{X: x, Y: numbers.Y}, fromMiddle, fromEnd, false))
	}
	at := vg.Point{X: middle.X, Y: numbers.Y - l.number.height() - 1.5*gap}
	l.labels = append(l.labels, l.title.label(l.axisTitle(l.X, unit, room.X), at, fromMiddle, fromEnd, false))

	ticks, unit = l.ticks(l.Y, room.Y)
	for _, tick := range ticks {
		y := l.area.Min.Y + along(l.Y, tick)*room.Y
		l.addRule(f.Min.X, y, f.Min.X-tickLength, y, inkColour)
		l.labels = append(l.labels, l.number.label(tick.Label, vg.Point{X: numbers.X, Y: y}, fromEnd, fromMiddle, false))
	}
	at = vg.Point{X: numbers.X - l.widest(ticks) - 1.5*gap, Y: middle.Y}
	l.labels = append(l.labels, l.title.label(l.axisTitle(l.Y, unit, room.Y), at, fromMiddle, fromStart, true))
}

func (l *layout) axisTitle(axis Axis, unit string, room vg.Length) string {
	unit = " (" + unit + ")"
	room -= l.title.width(unit)
	detail := fmt.Sprintf(", %s records", Commas(len(axis.Spans)))
	if len(axis.Spans) == 1 {
		detail = ": " + axis.Spans[0].Name
	}
	if l.title.width(axis.Title+detail) > room {
		detail = ""
	}
	return l.title.fit(axis.Title+detail, room) + unit
}

// addLegend centres the legend and the caption at the foot of the picture.
func (l *layout) addLegend() {
	centre := l.size.length(l.size.Width) / 2
	lines := l.caption()
	for i, line := range lines {
		at := vg.Point{X: centre, Y: margin + vg.Length(len(lines)-1-i)*l.leading()}
		l.labels = append(l.labels, l.small.label(line, at, fromMiddle, fromStart, false))
	}

	type entry struct {
		text   string
		width  vg.Length
		colour color.Color
	}
	entries := []entry{{"direct", 2, directColour}}
	if !l.Forward {
		entries = append(entries, entry{"inverted", 2, invertedColour})
	}
	if l.Diagonal.Length > 0 {
		entries = append(entries, entry{"same place", thin, diagonalColour})
	}
	key := min(swatch, centre/12)
	at := vg.Point{X: centre + key/2, Y: margin + vg.Length(len(lines))*l.leading() + l.number.size()/2}
	for _, e := range entries {
		at.X -= (2*key + gap/2 + l.number.width(e.text)) / 2
	}
	for _, e := range entries {
		l.rules = append(l.rules, rule{at, vg.Point{X: at.X + key, Y: at.Y}, e.width, e.colour})
		at.X += key + gap/2
		l.labels = append(l.labels, l.number.label(e.text, at, fromStart, fromMiddle, false))
		at.X += l.number.width(e.text) + key
	}
}

func (l *layout) draw(c vg.Canvas) {
	for _, r := range l.rules {
		var path vg.Path
		path.Move(r.from)
		path.Line(r.to)
		c.SetColor(r.colour)
		c.SetLineWidth(r.width)
		c.Stroke(path)
	}
	c.SetColor(inkColour)
	for _, label := range l.labels {
		label.draw(c)
	}
}
