package dotplot

import (
	"image"
	"image/color"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/vg"
)

const (
	margin     vg.Length = 8
	gap        vg.Length = 4
	tickLength vg.Length = 3
	thin       vg.Length = 0.5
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
	figure
	size                 Size
	title, number, small style

	area       vg.Rectangle    // where the matches go
	pixels     image.Rectangle // the same, from the picture's lower left
	top, right nameRow
	labels     []label
	rules      []rule
}

func newLayout(f figure, size Size, typeface *sfnt.Font) *layout {
	l := &layout{figure: f, size: size, title: newStyle(typeface, 9), number: newStyle(typeface, 8), small: newStyle(typeface, 7)}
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
	l.addFoot()
	return l
}

// shrink makes room around the area for its labels, and reports whether it had to.
func (l *layout) shrink() bool {
	page := vg.Point{X: l.size.length(l.size.Width), Y: l.size.length(l.size.Height)}
	room := l.area.Size()
	l.top, l.right = l.names(l.x, room.X, page.Y), l.names(l.y, room.Y, page.X)
	xTicks, _ := l.ticks(l.x, room.X)
	yTicks, _ := l.ticks(l.y, room.Y)
	beside := clearance + tickLength + gap/2 + 1.5*gap + l.title.size()
	left := margin + beside + l.widest(yTicks)
	bottom := margin + beside + l.number.height() + 2*gap + l.footHeight()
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

func (l *layout) frame() vg.Rectangle {
	grow := vg.Point{X: clearance, Y: clearance}
	return vg.Rectangle{Min: l.area.Min.Sub(grow), Max: l.area.Max.Add(grow)}
}

func (l *layout) addRule(x0, y0, x1, y1 vg.Length, colour color.Color) {
	l.rules = append(l.rules, rule{vg.Point{X: x0, Y: y0}, vg.Point{X: x1, Y: y1}, thin, colour})
}

func (l *layout) addFrame() {
	if d := l.diagonal; d.Width > 0 {
		l.rules = append(l.rules, rule{l.at(d.X, d.Y), l.at(d.X+d.Width, d.Y+d.Height), thin, diagonalColour})
	}
	f := l.frame()
	l.addRule(f.Min.X-thin/2, f.Min.Y, f.Max.X+thin/2, f.Min.Y, inkColour)
	l.addRule(f.Min.X-thin/2, f.Max.Y, f.Max.X+thin/2, f.Max.Y, inkColour)
	l.addRule(f.Min.X, f.Min.Y, f.Min.X, f.Max.Y, inkColour)
	l.addRule(f.Max.X, f.Min.Y, f.Max.X, f.Max.Y, inkColour)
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
