package dotplot

import (
	"context"
	"errors"
	"math"
	"slices"
)

// A picture is readable when its matches are too long to be chance and leave
// most of it white. The length is judged on a grid of its own, so that it does
// not change with the size or the format.
const (
	gridSide    = 500
	fewestCells = gridSide / 2 // half a diagonal
	// Searches start at a small part of a cell: shorter matches are many, and
	// seldom needed to show what a large genome looks like.
	lengthsPerCell = 500
	mostHeld       = 300_000
	// A search that has thrown this many matches away is cheaper to start anew.
	mostDropped = 4 * mostHeld
)

// ladder holds the round lengths: 1 to 10, and then ten in each decade.
var ladder = func() []int {
	steps := []int{1, 2, 3, 4, 5, 6, 7, 8, 9}
	for power := 1; power < 1e9; power *= 10 {
		for _, step := range []int{10, 12, 15, 20, 25, 30, 40, 50, 60, 80} {
			steps = append(steps, step*power)
		}
	}
	return steps
}()

// stepOf returns the place in ladder of the greatest length up to a positive one.
func stepOf(length int) int {
	above, _ := slices.BinarySearch(ladder, length+1)
	return above - 1
}

// RoundLengths returns from, the round lengths that lie between, and to.
func RoundLengths(from, to int) []int {
	return slices.Compact(slices.Concat([]int{from}, ladder[stepOf(from)+1:stepOf(to)+1], []int{to}))
}

// chanceStep returns the least length that random sequences are not expected
// to share.
func (c *comparison) chanceStep() int {
	places, letters := float64(c.x.Len())*float64(c.y.Len()), 4.0
	if c.protein() {
		letters = 16 // of 20, which are not equally common
	}
	return stepOf(max(int(math.Log(places+1)/math.Log(letters)), 1)) + 1
}

// readable picks a length, and returns the lines of all matches so long, or nil
// if they are too many to hold.
func (c *comparison) readable(ctx context.Context) (length int, lines []Match, err error) {
	least := c.chanceStep()
	step := max(least, stepOf(max(min(c.x.Len(), c.y.Len())/gridSide/lengthsPerCell, 1)))
	for lines = []Match{}; ; {
		held := longest{step: step, lines: lines[:0]}
		if err := held.fill(ctx, c); err != nil {
			return 0, nil, err
		}
		lines = held.lines
		chosen, cells := c.thin(lines, held.step)
		switch {
		case cells < fewestCells && held.step > step:
			// The last step took nearly all: a crowded picture beats an empty one.
			return ladder[held.step-1], nil, nil
		case cells >= fewestCells || step == least:
			held.raise(chosen)
			return ladder[chosen], held.lines, nil
		}
		step = max(least, stepOf(max(ladder[step]/4, 1)))
	}
}

// thin returns the first step, from the one given, that leaves the grid white
// enough but not empty, and how many cells it inks.
func (c *comparison) thin(lines []Match, step int) (chosen, cells int) {
	grid := newBins(gridSide, gridSide, c.x.Len(), c.y.Len())
	for _, m := range lines {
		c.draw(m, grid.add)
	}
	// Scattered repeats are the subject of a self plot, and the noise of any other.
	mostCells := len(grid.ranks) / 125
	if c.x == c.y {
		mostCells = len(grid.ranks) / 30
	}
	byStep := make([]int, len(ladder))
	for _, r := range grid.ranks {
		if r != 0 {
			byStep[r.step()]++
		}
	}
	for cells = grid.inked; cells > mostCells && cells-byStep[step] >= fewestCells; step++ {
		cells -= byStep[step]
	}
	return step, cells
}

// longest holds the lines from the first step on which they are few enough.
type longest struct {
	step  int
	lines []Match
}

var errStartAnew = errors.New("too many matches were dropped")

func (l *longest) fill(ctx context.Context, c *comparison) error {
	for {
		seen, from := 0, l.step
		err := c.search(ctx, ladder[l.step], mostHeld+1, func(m Match) error {
			if m.Whole >= ladder[l.step] {
				l.lines = append(l.lines, m)
			}
			for len(l.lines) > mostHeld && l.step+1 < len(ladder) {
				l.raise(l.step + 1)
			}
			if seen++; seen > mostDropped && l.step > from {
				return errStartAnew
			}
			return nil
		})
		if !errors.Is(err, errStartAnew) {
			return err
		}
		l.lines = l.lines[:0]
	}
}

func (l *longest) raise(step int) {
	l.step = step
	l.lines = slices.DeleteFunc(l.lines, func(m Match) bool { return m.Whole < ladder[step] })
}
