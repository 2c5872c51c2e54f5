package dotplot

// A rank orders the lines that meet in a pixel: the highest shows. It is a level
// plus 1, above a bit that is set for an inverted line. The level is the shade of
// an alignment, or the class of an exact match's length. An empty pixel is 0.
type rank uint8

func newRank(level int, inverted bool) rank {
	r := rank(level+1) << 1
	if inverted {
		r |= 1
	}
	return r
}

func (r rank) level() int { return int(r>>1) - 1 }

func (r rank) inverted() bool { return r&1 != 0 }

// A stroke joins two pixels, counted from the lower left.
type stroke struct{ x0, y0, x1, y1 int16 }

// mostStrokes is where SVG and PDF turn from lines to an embedded image, which
// keeps them small enough for a drawing program to open.
const mostStrokes = 60_000

// bins hold what matches look like at one resolution, whatever their order.
type bins struct {
	width, height  int
	xScale, yScale float64 // pixels a position
	ranks          []rank  // row by row from the bottom
	inked          int     // pixels that are not empty
	strokes        map[stroke]rank
}

func newBins(width, height, xLen, yLen int) *bins {
	return &bins{
		width: width, height: height,
		xScale: float64(width) / float64(max(xLen, 1)),
		yScale: float64(height) / float64(max(yLen, 1)),
		ranks:  make([]rank, width*height),
	}
}

// add takes a line that lies within the axes.
func (b *bins) add(l Line, r rank) {
	x0, x1 := pixelRange(l.X, l.Width, b.xScale, b.width)
	y0, y1 := pixelRange(l.Y, l.Height, b.yScale, b.height)
	if l.Inverted {
		y0, y1 = y1, y0
	}
	dx, dy := x1-x0, y1-y0
	steps := max(dx, dy, -dy, 1)
	for i := range steps + 1 {
		x := (2*(x0*steps+dx*i) + steps) / (2 * steps)
		y := (2*(y0*steps+dy*i) + steps) / (2 * steps)
		pixel := &b.ranks[y*b.width+x]
		if *pixel == 0 {
			b.inked++
		}
		*pixel = max(*pixel, r)
	}
	if b.strokes != nil {
		key := stroke{int16(x0), int16(y0), int16(x1), int16(y1)}
		if b.strokes[key] = max(b.strokes[key], r); len(b.strokes) > mostStrokes {
			b.strokes = nil
		}
	}
}

// pixelRange returns the first and last pixel of a stretch. One that is shorter
// than a pixel takes the pixel of its middle.
func pixelRange(start, length int, scale float64, pixels int) (first, last int) {
	from, to := float64(start)*scale+0.5, float64(start+length)*scale-0.5
	if from > to {
		from = (from + to) / 2
		to = from
	}
	return min(int(from), pixels-1), min(int(to), pixels-1)
}

// thickened returns the ranks with every pixel grown into a disc.
func (b *bins) thickened(diameter int) []rank {
	type offset struct{ x, y int }
	var disc []offset
	for y := range diameter {
		for x := range diameter {
			if dx, dy := 2*x+1-diameter, 2*y+1-diameter; dx*dx+dy*dy <= diameter*diameter {
				disc = append(disc, offset{x - diameter/2, y - diameter/2})
			}
		}
	}
	thick := make([]rank, len(b.ranks))
	for at, r := range b.ranks {
		if r == 0 {
			continue
		}
		for _, o := range disc {
			if x, y := at%b.width+o.x, at/b.width+o.y; x >= 0 && x < b.width && y >= 0 && y < b.height {
				thick[y*b.width+x] = max(thick[y*b.width+x], r)
			}
		}
	}
	return thick
}
