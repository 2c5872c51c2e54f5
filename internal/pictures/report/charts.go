package report

import (
	"fmt"
	"math"
	"strconv"

	"github.com/suffixer/suffixer/internal/output"
	"github.com/suffixer/suffixer/internal/pictures/scale"
)

// Charts are SVG placed in per cent of their box, so that they stretch to any
// window while their text keeps its size.

// A mark is a labelled grid line.
type mark struct {
	At    string // per cent
	Label string
}

// A grid is the scales of a chart whose height is a share of the genome.
type grid struct {
	X, Y []mark
	top  float64 // the letters that fill its height
}

func (p page) newGrid(mostLetters int) (g grid) {
	const parts = 1_000_000_000 // of the genome: its share is counted in these
	share := parts * float64(mostLetters) / float64(p.Length)
	step := scale.Round(int(math.Ceil(share / 5)))
	top := math.Ceil(share/float64(step)) * float64(step)
	for at := 0; at <= int(top); at += step {
		g.Y = append(g.Y, mark{decimal(100 - 100*float64(at)/top), strconv.FormatFloat(float64(at)/(parts/100), 'f', -1, 64) + "%"})
	}
	g.top = top / parts * float64(p.Length)
	return g
}

func (g grid) height(letters int) float64 { return 100 * float64(letters) / g.top }

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', 2, 64) }

// A landscape is the bases in families, stacked by family over their divergence.
type landscape struct {
	grid
	Bars  []bar
	Names []string
}

type bar struct {
	Family              int
	X, Y, Width, Height string
	Title               string
}

// Landscape returns the chart of the families, of which there must be one.
func (p page) Landscape() landscape {
	bins, fullest := p.Families.ByDivergence, 0
	for _, bin := range bins {
		sum := 0
		for _, bases := range bin {
			sum += bases
		}
		fullest = max(fullest, sum)
	}
	l := landscape{grid: p.newGrid(fullest)}
	for _, f := range cut(p.Families.Rows, colouredFamilies).Rows {
		l.Names = append(l.Names, f.Name)
	}
	if p.Families.Count > colouredFamilies {
		l.Names = append(l.Names, "other families")
	}
	width := 100 / float64(len(bins))
	for divergence := 0; divergence <= len(bins); divergence += 5 {
		l.X = append(l.X, mark{decimal(float64(divergence) * width), strconv.Itoa(divergence)})
	}
	for divergence, bin := range bins {
		x, y := float64(divergence)*width, 100.0
		for family, bases := range bin {
			if y -= l.height(bases); bases > 0 {
				title := fmt.Sprintf("%s: %s bases at %d to %d%%", l.Names[family], output.Commas(bases), divergence, divergence+1)
				l.Bars = append(l.Bars, bar{family, decimal(x + width/20), decimal(y), decimal(0.9 * width), decimal(l.height(bases)), title})
			}
		}
	}
	return l
}

// A curve is the share in exact repeats over the logarithm of their length.
type curve struct {
	grid
	Points, Chance string
}

// Curve returns the chart of the levels, of which there must be one.
func (p page) Curve() curve {
	left := float64(p.MinLength)
	right := float64(scale.Round(max(p.Exact.Longest+1, 2*p.MinLength)))
	x := func(length int) float64 { return 100 * math.Log(float64(length)/left) / math.Log(right/left) }

	c := curve{grid: p.newGrid(max(p.Exact.Repeated, p.Exact.Chance))}
	decadesOnly := right/left > 2000
	for length := scale.Round(p.MinLength); length <= int(right); length = scale.Round(length + 1) {
		if !decadesOnly || strconv.Itoa(length)[0] == '1' {
			c.X = append(c.X, mark{decimal(x(length)), short(length)})
		}
	}
	point := func(length, letters int) string {
		return decimal(x(length)) + "," + decimal(100-c.height(letters)) + " "
	}
	for _, level := range p.Exact.Levels {
		c.Points += point(level.Length, level.Repeated)
		c.Chance += point(level.Length, level.Chance)
	}
	c.Points += point(p.Exact.Longest, 0)
	return c
}

// short prints a round number as 500, 2k or 1M.
func short(n int) string {
	switch {
	case n >= 1e6:
		return strconv.Itoa(n/1e6) + "M"
	case n >= 1e3:
		return strconv.Itoa(n/1e3) + "k"
	}
	return strconv.Itoa(n)
}

// Landmarks returns the levels that the table shows.
func (p page) Landmarks() []Level {
	var levels []Level
	for _, level := range p.Exact.Levels {
		if n := level.Length; n == p.MinLength || n == p.Exact.Longest || n == scale.Round(n) || n == shortRead {
			levels = append(levels, level)
		}
	}
	return levels
}

// shortRead is the usual length of an Illumina read.
const shortRead = 150

// A strip is a track as it is drawn.
type strip struct {
	Track
	Width string // per cent of the longest record
	Path  string // in a box of len(Bins) by 100
}

// A density is the chart of all tracks, on one scale.
type density struct {
	Strips []strip
	Top    int // the per cent that fills a strip
	Ticks  []mark
	Unit   string
}

// Density returns the chart of the tracks.
func (p page) Density() density {
	longest, fullest := 1, 0.0
	for _, t := range p.Tracks.Rows {
		longest = max(longest, t.Length)
		for i := range t.Bins {
			fullest = max(fullest, t.share(i))
		}
	}
	d := density{Top: scale.Round(int(math.Ceil(100 * fullest)))}
	ruler := scale.NewRuler(scale.Round((longest+7)/8), longest)
	d.Unit = ruler.Unit(p.Protein)
	for _, tick := range ruler.Ticks(0, longest) {
		d.Ticks = append(d.Ticks, mark{decimal(100 * float64(tick.At) / float64(longest)), tick.Label})
	}
	for _, t := range p.Tracks.Rows {
		path, level := []byte("M0 100"), 0
		for i := range t.Bins {
			if height := int(math.Ceil(t.share(i) * 100 * 100 / float64(d.Top))); height != level {
				path, level = fmt.Appendf(path, "H%dV%d", i, 100-height), height
			}
		}
		path = fmt.Appendf(path, "H%dV100Z", len(t.Bins))
		d.Strips = append(d.Strips, strip{Track: t, Width: decimal(100 * float64(t.Length) / float64(longest)), Path: string(path)})
	}
	return d
}

func (t *Track) share(bin int) float64 {
	return float64(t.Bins[bin]) / float64(min(t.Window, t.Length-bin*t.Window))
}
