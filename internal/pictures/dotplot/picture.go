package dotplot

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"io"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/suffixer/suffixer/internal/pictures/scale"
)

// A Format is a kind of file, named by its extension.
type Format string

// The formats.
const (
	PNG Format = "png"
	SVG Format = "svg"
	PDF Format = "pdf"
)

// A figure is what surrounds the matches.
type figure struct {
	x, y        axis
	caption     string
	diagonal    Line // where the axes show the same place, if it has a Width
	shades      shades
	forwardOnly bool
	protein     bool
}

// A Picture gathers matches, and is then written once.
type Picture struct {
	Contents
	format Format
	layout *layout
	bins   *bins
}

func newPicture(f figure, size Size, format Format) (*Picture, error) {
	typeface, err := loadFont()
	if err != nil {
		return nil, fmt.Errorf("reading the built-in font: %w", err)
	}
	l := newLayout(f, size, typeface)
	p := &Picture{format: format, layout: l, bins: newBins(l.pixels.Dx(), l.pixels.Dy(), f.x.len(), f.y.len())}
	if format != PNG {
		p.bins.strokes = map[stroke]rank{}
	}
	return p, nil
}

func (p *Picture) add(l Line) {
	level := scale.Class(l.Length)
	if p.layout.shades.count > 0 {
		level = p.layout.shades.of(l.Identity)
	}
	p.bins.add(l, newRank(level, l.Inverted))
}

// ink returns the index of a rank's colour among the inks.
func (p *Picture) ink(r rank) uint8 {
	if p.layout.shades.count > 0 {
		return uint8(r - newRank(0, false))
	}
	return uint8(r & 1)
}

// paletteOn returns the background, and then the inks.
func (p *Picture) paletteOn(background color.Color) color.Palette {
	colours := color.Palette{background}
	for _, ink := range p.layout.shades.inks() {
		colours = append(colours, ink)
	}
	return colours
}

// Write encodes the picture. The same matches, in any order, give the same bytes.
func (p *Picture) Write(w io.Writer) error {
	switch p.format {
	case SVG:
		return p.writeSVG(w)
	case PDF:
		return p.writePDF(w)
	default:
		return p.writePNG(w)
	}
}

// penWidth is bold where a few dots must be found, and fine where many must be
// told apart.
func (p *Picture) penWidth() vg.Length {
	switch share := float64(p.bins.inked) / float64(len(p.bins.ranks)); {
	case share < 0.0003:
		return 1.7
	case share < 0.003:
		return 1.2
	default:
		return 0.75
	}
}

// paint sets the pixels of the matches, whose area has its top left at corner.
// The image's palette starts as paletteOn's does.
func (p *Picture) paint(img *image.Paletted, corner image.Point) {
	b := p.bins
	thick := b.thickened(max(p.layout.size.pixels(p.penWidth()), 1))
	for y := range b.height {
		row := img.Pix[img.PixOffset(corner.X, corner.Y+b.height-1-y):]
		for x, r := range thick[y*b.width:][:b.width] {
			if r != 0 {
				row[x] = 1 + p.ink(r)
			}
		}
	}
}

// drawVector draws the whole picture on a canvas that has no pixels.
func (p *Picture) drawVector(c vg.CanvasSizer) {
	width, height := c.Size()
	c.SetColor(color.White)
	c.Fill(vg.Rectangle{Max: vg.Point{X: width, Y: height}}.Path())
	p.layout.draw(c)
	if p.bins.strokes != nil {
		p.strokeLines(c)
		return
	}
	img := image.NewPaletted(image.Rect(0, 0, p.bins.width, p.bins.height), p.paletteOn(color.Transparent))
	p.paint(img, image.Point{})
	c.DrawImage(p.layout.area, img)
}

// strokeLines draws the lowest ranks first, in one path for each rank.
func (p *Picture) strokeLines(c vg.Canvas) {
	ranks := p.bins.strokes
	lines := slices.SortedFunc(maps.Keys(ranks), func(a, b stroke) int {
		return cmp.Or(cmp.Compare(ranks[a], ranks[b]), cmp.Compare(a.x0, b.x0), cmp.Compare(a.y0, b.y0), cmp.Compare(a.x1, b.x1), cmp.Compare(a.y1, b.y1))
	})
	c.SetLineWidth(p.penWidth())
	var path vg.Path
	for i, l := range lines {
		r := ranks[l]
		from, to := p.ends(l, r.inverted())
		path.Move(from)
		path.Line(to)
		if i+1 == len(lines) || ranks[lines[i+1]] != r {
			c.SetColor(p.layout.shades.inks()[p.ink(r)])
			c.Stroke(path)
			path = path[:0]
		}
	}
}

// ends lengthens a line by half the pen at each end: the canvases have only
// butt caps, under which a dot would vanish.
func (p *Picture) ends(l stroke, inverted bool) (from, to vg.Point) {
	pixel := p.layout.size.length(1)
	centre := func(x, y int16) vg.Point {
		return p.layout.area.Min.Add(vg.Point{X: vg.Length(x) + 0.5, Y: vg.Length(y) + 0.5}.Scale(pixel))
	}
	dx, dy := p.bins.xScale, p.bins.yScale
	if inverted {
		dy = -dy
	}
	tip := vg.Point{X: vg.Length(dx), Y: vg.Length(dy)}.Scale(p.penWidth() / 2 / vg.Length(math.Hypot(dx, dy)))
	return centre(l.x0, l.y0).Sub(tip), centre(l.x1, l.y1).Add(tip)
}
