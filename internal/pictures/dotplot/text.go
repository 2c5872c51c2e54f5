package dotplot

import (
	"math"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

var loadFont = sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(liberationsansregular.TTF) })

// A style is the typeface at one size.
type style struct{ face font.Face }

func newStyle(typeface *sfnt.Font, size vg.Length) style {
	return style{font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Face: typeface}}
}

func (s style) size() vg.Length { return s.face.Font.Size }

// height is that of a digit or a capital.
func (s style) height() vg.Length { return 0.7 * s.size() }

func (s style) width(text string) vg.Length { return s.face.Width(text) }

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, text)
}

// fit makes text printable, and cuts out its middle if it is wider than room.
func (s style) fit(text string, room vg.Length) string { return s.cut(printable(text), room, 0.5) }

// cut shortens text to room. Of the letters that it keeps, a share is from the start
// and the rest from the end.
func (s style) cut(text string, room vg.Length, share float64) string {
	runes := []rune(strings.TrimSuffix(strings.TrimPrefix(text, ellipsis), ellipsis))
	for keep := min(len(runes)-1, 400); keep > 0 && s.width(text) > room; keep-- {
		head := int(share * float64(keep))
		text = string(runes[:head]) + ellipsis + string(runes[len(runes)-keep+head:])
	}
	return text
}

// wrap breaks text into lines no wider than room.
func (s style) wrap(text string, room vg.Length) []string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && s.width(lines[last]+" "+word) <= room {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// A label is one line of text, from the start of its baseline.
type label struct {
	style
	text    string
	at      vg.Point
	upright bool // it reads upwards
}

// How much of a label lies before its anchor.
const (
	fromStart  = 0
	fromMiddle = 0.5
	fromEnd    = 1
)

// label anchors text at a point, along its line and across its height.
func (s style) label(text string, anchor vg.Point, along, across vg.Length, upright bool) label {
	shift := vg.Point{X: along * s.width(text), Y: across * s.height()}
	if upright {
		shift = vg.Point{X: -shift.Y, Y: shift.X}
	}
	return label{s, text, anchor.Sub(shift), upright}
}

func (l label) draw(c vg.Canvas) {
	if !l.upright {
		c.FillString(l.face, l.at, l.text)
		return
	}
	c.Push()
	c.Translate(l.at)
	c.Rotate(math.Pi / 2)
	c.FillString(l.face, vg.Point{}, l.text)
	c.Pop()
}

// outline returns the shapes of the letters of text.
func outline(face font.Face, at vg.Point, text string) vg.Path {
	var (
		path   vg.Path
		buffer sfnt.Buffer
	)
	em := fixed.Int26_6(face.Face.UnitsPerEm())
	point := func(p fixed.Point26_6) vg.Point {
		return at.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(face.Font.Size / vg.Length(em)))
	}
	for _, r := range text {
		// A letter that the font lacks is glyph 0, a box; one that it cannot load stays blank.
		glyph, _ := face.Face.GlyphIndex(&buffer, r)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, em, nil)
		var pen vg.Point
		for _, segment := range segments {
			first, second := point(segment.Args[0]), point(segment.Args[1])
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(first)
				pen = first
			case sfnt.SegmentOpLineTo:
				path.Line(first)
				pen = first
			default: // TrueType curves are quadratic, and PDF has only cubic ones.
				path.CubeTo(pen.Add(first.Scale(2)).Scale(1.0/3), second.Add(first.Scale(2)).Scale(1.0/3), second)
				pen = second
			}
		}
		at.X += face.Width(string(r))
	}
	return path
}
