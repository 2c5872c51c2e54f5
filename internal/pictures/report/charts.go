package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/suffixer/suffixer/internal/pictures/scale"
)

// Charts are SVG placed in per cent of their box, so that they stretch to any
// window while their text keeps its size.

// A mark is a labelled grid line.
type mark struct {
	At    string // per cent
	Label string
}

// A curve is the share in repeats over the logarithm of their length.
type curve struct {
	X, Y   []mark
	Points string
}

// Curve returns the chart of the levels, of which there must be one.
func (p page) Curve() curve {
	left := float64(p.MinLength)
	right := float64(scale.Round(max(p.Longest+1, 2*p.MinLength)))
	x := func(length int) float64 { return 100 * math.Log(float64(length)/left) / math.Log(right/left) }

	const parts = 1_000_000_000 // of the genome: its share is counted in these
	share := func(letters int) float64 { return parts * float64(letters) / float64(p.Length) }
	step := scale.Round(int(math.Ceil(share(p.Repeated) / 5)))
	top := math.Ceil(share(p.Repeated)/float64(step)) * float64(step)

	var c curve
	for at := 0; at <= int(top); at += step {
		c.Y = append(c.Y, mark{decimal(100 - 100*float64(at)/top), strconv.FormatFloat(float64(at)/(parts/100), 'f', -1, 64) + "%"})
	}
	decadesOnly := right/left > 2000
	for length := scale.Round(p.MinLength); length <= int(right); length = scale.Round(length + 1) {
		if !decadesOnly || strconv.Itoa(length)[0] == '1' {
			c.X = append(c.X, mark{decimal(x(length)), short(length)})
		}
	}
	var points strings.Builder
	for _, level := range p.Levels {
		fmt.Fprintf(&points, "%.2f,%.2f ", x(level.Length), 100-100*share(level.Repeated)/top)
	}
	fmt.Fprintf(&points, "%.2f,100", x(p.Longest))
	c.Points = points.String()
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
	for _, level := range p.Levels {
		if n := level.Length; n == p.MinLength || n == p.Longest || n == scale.Round(n) || n == shortRead {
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
