// Package scale picks the round numbers on the axes of plots and charts.
package scale

import (
	"math"
	"slices"
	"strconv"

	"github.com/suffixer/suffixer/internal/output"
)

// Round returns the least of 1, 2, 5, 10, 20, 50, … that is n or more.
func Round(n int) int {
	for power := 1; ; power *= 10 {
		for _, digit := range []int{1, 2, 5} {
			if digit*power >= n {
				return digit * power
			}
		}
	}
}

// Lengths are the round lengths of matches: 1 to 10, and then ten in each decade.
var Lengths = func() []int {
	lengths := []int{1, 2, 3, 4, 5, 6, 7, 8, 9}
	for power := 1; power < 1e9; power *= 10 {
		for _, n := range []int{10, 12, 15, 20, 25, 30, 40, 50, 60, 80} {
			lengths = append(lengths, n*power)
		}
	}
	return lengths
}()

// Class returns the index of the greatest of Lengths that is at most length, or 0.
func Class(length int) int {
	above, _ := slices.BinarySearch(Lengths, length+1)
	return max(above-1, 0)
}

// LengthsBetween returns from, the round lengths that lie between, and to.
func LengthsBetween(from, to int) []int {
	return slices.Compact(slices.Concat([]int{from}, Lengths[Class(from)+1:Class(to)+1], []int{to}))
}

// A Tick is a labelled position.
type Tick struct {
	At    int
	Label string
}

// A Ruler labels the multiples of a step, all in one unit.
type Ruler struct {
	step  int
	power int // of ten, in the unit
}

// NewRuler returns the ruler for a round step and positions up to end.
func NewRuler(step, end int) Ruler {
	switch {
	case end >= 1e6 && step >= 1e5:
		return Ruler{step, 6}
	case end >= 1e3 && step >= 1e2:
		return Ruler{step, 3}
	}
	return Ruler{step, 0}
}

// Ticks returns those from start to end, inclusive.
func (r Ruler) Ticks(start, end int) (ticks []Tick) {
	for at := (start + r.step - 1) / r.step * r.step; at <= end; at += r.step {
		ticks = append(ticks, Tick{at, r.Label(at)})
	}
	return ticks
}

// Label spells a position in the ruler's unit, as finely as its step needs.
func (r Ruler) Label(at int) string {
	unit := int(math.Pow10(r.power))
	label := output.Commas(at / unit)
	if r.step < unit && at > 0 {
		label += "." + strconv.Itoa(at/(unit/10)%10)
	}
	return label
}

// Unit names the unit of the labels.
func (r Ruler) Unit(protein bool) string {
	if protein {
		return [...]string{"aa", "thousand aa", "million aa"}[r.power/3]
	}
	return [...]string{"bp", "kb", "Mb"}[r.power/3]
}
