package dotplot

import (
	"math"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

// A Match is an exact match or an alignment, between a place on each axis.
type Match struct {
	X, Y     index.Place
	Inverted bool
	Length   int
	Identity float64 // of an alignment
	Cigar    string  // "" for an exact match
}

// MatchOf returns the match of a pair's first copy with its second.
func MatchOf(p repeats.Pair) Match {
	return Match{X: p.First, Y: p.Second, Inverted: p.Kind == repeats.Inverted, Length: p.Length}
}

// A Line is a diagonal of a box, whose lower left is counted from the start of
// each axis. It shows a match, or a part of one.
type Line struct {
	X, Y, Width, Height int
	Length              int // of the whole match
	Identity            float32
	Inverted            bool // it falls
	Continued           bool // it is not the match's first line
}

// longGap is the shortest insertion or deletion that breaks an alignment's line.
const longGap = 100

// Lines yields the lines that show a match: one, and another after each long gap
// and each time that it crosses the origin of a circle.
func Lines(x, y *Side, m Match, yield func(Line)) {
	w := walk{x: x, y: y, match: m, height: m.Y.End - m.Y.Start, yield: yield}
	if m.Cigar == "" {
		w.height = m.Length // the place is shorter if the match goes round a circle more than once
		w.drawTo(m.Length, m.Length)
		return
	}
	across, up, n := 0, 0, 0
	for _, c := range []byte(m.Cigar) {
		if '0' <= c && c <= '9' {
			n = 10*n + int(c-'0')
			continue
		}
		skip := n >= longGap && (c == 'I' || c == 'D')
		if skip {
			w.drawTo(across, up)
		}
		if c != 'I' {
			across += n
		}
		if c != 'D' {
			up += n
		}
		if n = 0; skip {
			w.across, w.up = across, up
		}
	}
	w.drawTo(across, up)
}

// A walk follows a match from the start of its place on the horizontal axis.
type walk struct {
	x, y       *Side
	match      Match
	height     int // the match's letters on the vertical axis
	across, up int // the letters passed on each axis
	drawn      bool
	yield      func(Line)
}

// drawTo goes straight on until so many letters are passed, and wraps at origins.
func (w *walk) drawTo(across, up int) {
	m := &w.match
	xSize, ySize := w.x.spans[m.X.Record].len(), w.y.spans[m.Y.Record].len()
	for w.across < across && w.up < up {
		xAt, yAt := (m.X.Start+w.across)%xSize, (m.Y.Start+w.up)%ySize
		yRoom := ySize - yAt
		if m.Inverted {
			yRoom = (m.Y.Start+w.height-w.up-1)%ySize + 1
		}
		slope := float64(up-w.up) / float64(across-w.across)
		width, height := min(across-w.across, xSize-xAt), min(up-w.up, yRoom)
		width, height = min(width, max(int(math.Round(float64(height)/slope)), 1)), min(height, max(int(math.Round(float64(width)*slope)), 1))
		if m.Inverted {
			yAt = yRoom - height
		}
		w.yield(Line{w.x.starts[m.X.Record] + xAt, w.y.starts[m.Y.Record] + yAt, width, height, m.Length, float32(m.Identity), m.Inverted, w.drawn})
		w.across, w.up, w.drawn = w.across+width, w.up+height, true
	}
}
