package dotplot

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/pictures/scale"
)

// A picture is readable when its matches are too long to be chance and leave
// most of it white. The length is judged on a grid of its own, so that it does
// not change with the size or the format.
const (
	gridSide    = 500
	fewestCells = gridSide / 2 // half a diagonal
	// Searches start at a small part of a cell: shorter matches are many, and
	// seldom needed to show what a large genome looks like.
	matchesPerCell, alignmentsPerCell   = 500, 100
	shortestAlignment, longestAlignment = 100, 1000

	longMatchesPerCell = 50

	distantIdentity = 70 // of the alignments between genomes that exact matches do not show
)

// Tests lower these.
var (
	mostHeld    = 300_000 // lines in memory
	largeGenome = 5_000_000
)

// choose settles the length and the identity that the options leave open, and the
// order of the query. It returns the lines too, if it came to hold them all.
func (s *search) choose(ctx context.Context) (held *longest, o order, err error) {
	o = order{axis: s.y.axis}
	given := s.MinLength != 0
	switch {
	case given && !s.SortQuery:
		return nil, o, nil
	case given:
		held = &longest{}
		err = s.run(ctx, held.add)
	case s.MinIdentity != 0:
		held, err = s.hold(ctx, s.alignmentClass())
	default:
		held, err = s.holdReadable(ctx)
	}
	if err != nil {
		return nil, o, err
	}
	if s.SortQuery {
		o = sortedOrder(s.x.axis, s.y.axis, held.lines)
	}
	if given {
		if held.dropped {
			held = nil
		}
		return held, o, nil
	}
	class, cells := s.thin(held, o)
	if cells < fewestCells && held.dropped {
		// The last class to go took nearly all: a crowded picture beats an empty one.
		s.MinLength = scale.Lengths[held.class-1]
		return nil, o, nil
	}
	held.raise(class)
	s.MinLength = scale.Lengths[class]
	return held, o, nil
}

func (s *search) cell() int { return min(s.x.len(), s.y.len()) / gridSide }

func (s *search) alignmentClass() int {
	return scale.Class(min(max(s.cell()/alignmentsPerCell, shortestAlignment), longestAlignment))
}

// chanceClass returns the least length that random sequences of the same
// composition are not expected to share.
func (s *search) chanceClass() int {
	equal := 1.0 / 16 // the 20 amino acids are not equally common
	if !s.x.protein() {
		x, y := s.x.gc(), s.y.gc()
		equal = max((x*y+(1-x)*(1-y))/2, 0.25)
	}
	return scale.Class(int(math.Log(float64(s.x.len())*float64(s.y.len())+1)/-math.Log(equal))) + 1
}

func (s *Side) gc() float64 {
	summary := s.shown.Summary()
	return float64(summary.GC) / float64(max(summary.Length-summary.Barriers, 1))
}

// holdReadable looks for ever shorter exact matches until there is something to
// see. Between distant genomes it turns to alignments.
func (s *search) holdReadable(ctx context.Context) (*longest, error) {
	if long, err := s.holdIfRedundant(ctx); long != nil || err != nil {
		return long, err
	}
	least := s.chanceClass()
	mayAlign := s.mayAlign()
	for class := max(least, scale.Class(s.cell()/matchesPerCell)); ; class = max(least, scale.Class(scale.Lengths[class]/4)) {
		exact, err := s.hold(ctx, class)
		if err != nil {
			return nil, err
		}
		if mayAlign {
			if aligned, err := s.holdIfDistant(ctx, covered(exact.lines)); aligned != nil || err != nil {
				return aligned, err
			}
			mayAlign = false
		}
		if class == least || exact.dropped || s.grid(exact.lines, order{}).inked >= fewestCells {
			return exact, nil
		}
	}
}

// holdIfRedundant returns the long repeats of a large genome if they cover much of
// it, as in a set of strains. Hashing finds them six times faster than the sort that
// such a genome needs. It is kept to long matches, of which even a satellite has few.
func (s *search) holdIfRedundant(ctx context.Context) (*longest, error) {
	if s.x != s.y || s.x.len() < largeGenome {
		return nil, nil
	}
	hashing := *s
	hashing.byHashing = true
	long, err := hashing.hold(ctx, scale.Class(max(s.cell()/longMatchesPerCell, 1000)))
	if err != nil || !s.coversMuch(covered(long.lines)) {
		return nil, err
	}
	return long, nil
}

func (s *search) coversMuch(letters int) bool { return 5*letters >= min(s.x.len(), s.y.len()) }

// holdIfDistant switches the search to alignments and returns them, if exact matches
// cover few letters and alignments cover more.
func (s *search) holdIfDistant(ctx context.Context, exact int) (*longest, error) {
	if s.coversMuch(exact) {
		return nil, nil
	}
	s.MinIdentity = distantIdentity
	aligned, err := s.hold(ctx, s.alignmentClass())
	if err == nil && covered(aligned.lines) <= exact {
		s.MinIdentity, aligned = 0, nil
	}
	return aligned, err
}

// covered returns the letters under lines, on the axis where they are fewer. It
// reorders the lines.
func covered(lines []Line) int {
	along := func(extent func(Line) (start, length int)) (letters int) {
		slices.SortFunc(lines, func(a, b Line) int {
			i, _ := extent(a)
			j, _ := extent(b)
			return i - j
		})
		end := 0
		for _, l := range lines {
			start, length := extent(l)
			letters += max(start+length-max(start, end), 0)
			end = max(end, start+length)
		}
		return letters
	}
	return min(along(func(l Line) (int, int) { return l.Y, l.Height }), along(func(l Line) (int, int) { return l.X, l.Width }))
}

func (s *search) grid(lines []Line, o order) *bins {
	grid := newBins(gridSide, gridSide, s.x.len(), s.y.len())
	for _, l := range lines {
		s.show(o.move(l), func(l Line) { grid.add(l, newRank(scale.Class(l.Length), l.Inverted)) })
	}
	return grid
}

// thin returns the first class, from that of the lines, that leaves the grid white
// enough but not empty, and how many cells it inks.
func (s *search) thin(held *longest, o order) (class, cells int) {
	grid := s.grid(held.lines, o)
	// Scattered repeats are the subject of a self plot, and the noise of any other.
	mostCells := len(grid.ranks) / 125
	if s.x == s.y || s.bestOnly() {
		mostCells = len(grid.ranks) / 30
	}
	byClass := make([]int, len(scale.Lengths))
	for _, r := range grid.ranks {
		if r != 0 {
			byClass[r.level()]++
		}
	}
	for class, cells = held.class, grid.inked; cells > mostCells && cells-byClass[class] >= fewestCells; class++ {
		cells -= byClass[class]
	}
	return class, cells
}

// longest holds lines from the first class of length in which they are few enough.
type longest struct {
	class   int
	lines   []Line
	dropped bool // shorter ones were found
}

var errStartAnew = errors.New("too many matches were dropped")

// hold searches from a class of length up.
func (s *search) hold(ctx context.Context, class int) (*longest, error) {
	for held := (&longest{class: class}); ; held.lines = held.lines[:0] {
		from, seen := *s, 0
		from.MinLength, from.enough = scale.Lengths[held.class], mostHeld+1
		err := from.run(ctx, func(l Line) error {
			// A search that has thrown this many matches away is cheaper to start anew.
			if seen++; seen > 4*mostHeld && scale.Lengths[held.class] > from.MinLength {
				return errStartAnew
			}
			return held.add(l)
		})
		if !errors.Is(err, errStartAnew) {
			return held, err
		}
	}
}

func (h *longest) add(l Line) error {
	if l.Length >= scale.Lengths[h.class] {
		h.lines = append(h.lines, l)
	}
	for len(h.lines) > mostHeld && h.class+1 < len(scale.Lengths) {
		h.raise(h.class + 1)
		h.dropped = true
	}
	return nil
}

func (h *longest) raise(class int) {
	h.class = class
	h.lines = slices.DeleteFunc(h.lines, func(l Line) bool { return l.Length < scale.Lengths[class] })
}
