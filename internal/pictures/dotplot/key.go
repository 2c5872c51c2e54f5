package dotplot

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
)

const swatch vg.Length = 14

func (l *layout) leading() vg.Length { return 1.3 * l.small.size() }

func (l *layout) captionLines() []string {
	text := l.caption
	if !l.top.complete || !l.right.complete {
		text += " Only the longest records are named."
	}
	return l.small.wrap(text, l.size.length(l.size.Width)-2*margin)
}

// footHeight is that of the caption and the key above it.
func (l *layout) footHeight() vg.Length {
	key := l.number.size()
	if l.shades.count > 0 {
		key = vg.Length(1+len(l.directions())) * l.leading()
	}
	return vg.Length(len(l.captionLines()))*l.leading() + key
}

func (l *layout) directions() []string {
	if l.forwardOnly {
		return []string{"direct"}
	}
	return []string{"direct", "inverted"}
}

// addFoot centres the caption and the key at the foot of the picture.
func (l *layout) addFoot() {
	at := vg.Point{X: l.size.length(l.size.Width) / 2, Y: margin}
	for _, line := range slices.Backward(l.captionLines()) {
		l.labels = append(l.labels, l.small.label(line, at, fromMiddle, fromStart, false))
		at.Y += l.leading()
	}
	at.Y += l.number.size() / 2
	if l.shades.count > 0 {
		l.addShadeKey(at)
	} else {
		l.addLineKey(at)
	}
}

// addLineKey puts a sample of each kind of line in a row around a point.
func (l *layout) addLineKey(at vg.Point) {
	type entry struct {
		text   string
		width  vg.Length
		colour color.Color
	}
	var entries []entry
	for i, text := range l.directions() {
		entries = append(entries, entry{text, 2, l.shades.inks()[i]})
	}
	if l.diagonal.Width > 0 {
		entries = append(entries, entry{"same place", thin, diagonalColour})
	}
	sample := min(swatch, at.X/12)
	at.X += sample / 2
	for _, e := range entries {
		at.X -= (2*sample + gap/2 + l.number.width(e.text)) / 2
	}
	for _, e := range entries {
		l.rules = append(l.rules, rule{at, vg.Point{X: at.X + sample, Y: at.Y}, e.width, e.colour})
		at.X += sample + gap/2
		l.labels = append(l.labels, l.number.label(e.text, at, fromStart, fromMiddle, false))
		at.X += l.number.width(e.text) + sample
	}
}

// addShadeKey puts the identities in a row around a point, and above them a bar of
// shades for each direction.
func (l *layout) addShadeKey(at vg.Point) {
	const title = "% identity"
	indent := l.small.width(l.shades.label(0))/2 + gap
	width := l.small.width("99.5") + gap/2
	at.X += (l.small.width(title) + indent - vg.Length(l.shades.count)*width) / 2
	edge := func(shade int) vg.Point { return at.Add(vg.Point{X: vg.Length(shade) * width}) }
	name := func(text string) {
		l.labels = append(l.labels, l.small.label(text, at.Sub(vg.Point{X: indent}), fromEnd, fromMiddle, false))
	}

	name(title)
	for shade := range l.shades.count + 1 {
		l.labels = append(l.labels, l.small.label(l.shades.label(shade), edge(shade), fromMiddle, fromMiddle, false))
	}
	inks := l.shades.inks()
	for i, text := range slices.Backward(l.directions()) {
		at.Y += l.leading()
		name(text)
		for shade := range l.shades.count {
			l.rules = append(l.rules, rule{edge(shade), edge(shade + 1), l.small.height(), inks[2*shade+i]})
		}
	}
}
