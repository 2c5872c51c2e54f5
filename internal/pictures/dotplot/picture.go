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
)

// A Format is a kind of file, named by its extension.
type Format string

// The formats.
const (
	PNG Format = "png"
	SVG Format = "svg"
	PDF Format = "pdf"
)

// A Figure says what a picture shows.
type Figure struct {
	X, Y     Axis
	Caption  string
	Diagonal Match // where the axes show the same place, if it has a Length
	Forward  bool  // inverted matches were not looked for
	Protein  bool
}

// A Picture gathers matches, and is then written once.
type Picture struct {
	format Format
	layout *layout
	bins   *bins
}

func newPicture(figure Figure, size Size, format Format) (*Picture, error) {
	typeface, err := loadFont()
	if err != nil {
		return nil, fmt.Errorf("reading the built-in font: %w", err)
	}
	l := newLayout(&figure, size, typeface)
	p := &Picture{format, l, newBins(l.pixels.Dx(), l.pixels.Dy(), figure.X.Len(), figure.Y.Len())}
	if format != PNG {
		p.bins.lines = map[line]rank{}
	}
	return p, nil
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

// paint sets the pixels of the matches, whose area has its top left at corner,
// to the palette's entries for direct and inverted.
func (p *Picture) paint(img *image.Paletted, corner image.Point) {
	b := p.bins
	thick := b.thickened(max(p.layout.size.pixels(p.penWidth()), 1))
	for y := range b.height {
		row := img.Pix[img.PixOffset(corner.X, corner.Y+b.height-1-y):]
		for x, r := range thick[y*b.width:][:b.width] {
			if r != 0 {
				row[x] = directEntry + uint8(r&1)
			}
		}
	}
}

// Where paint expects the two colours in a palette.
const directEntry, invertedEntry = 1, 2

// drawVector draws the whole picture on a canvas that has no pixels.
func (p *Picture) drawVector(c vg.CanvasSizer) {
	width, height := c.Size()
	c.SetColor(color.White)
	c.Fill(vg.Rectangle{Max: vg.Point{X: width, Y: height}}.Path())
	p.layout.draw(c)
	if p.bins.lines != nil {
		p.strokeLines(c)
		return
	}
	colours := color.Palette{color.Transparent, directEntry: directColour, invertedEntry: invertedColour}
	img := image.NewPaletted(image.Rect(0, 0, p.bins.width, p.bins.height), colours)
	p.paint(img, image.Point{})
	c.DrawImage(p.layout.area, img)
}

// strokeLines draws the shortest matches first, in one path for each rank.
func (p *Picture) strokeLines(c vg.Canvas) {
	ranks := p.bins.lines
	lines := slices.SortedFunc(maps.Keys(ranks), func(a, b line) int {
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
			c.SetColor([...]color.Color{directColour, invertedColour}[r&1])
			c.Stroke(path)
			path = path[:0]
		}
	}
}

// ends lengthens a line by half the pen at each end: the canvases have only
// butt caps, under which a dot would vanish.
func (p *Picture) ends(l line, inverted bool) (from, to vg.Point) {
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
