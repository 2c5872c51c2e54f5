// Package dotplot draws the exact matches between two genomes, or within one,
// as PNG, SVG or PDF.
//
// Matches are binned into one byte a pixel as they come, so a picture of any
// number of them takes the same memory. Only gonum/plot's canvases are
// imported: its top package parses twelve fonts at the start of every command.
package dotplot

import (
	"math"
	"strconv"
)

// A Span is the part of a record that an axis shows: 0-based and half-open.
type Span struct {
	Name       string
	Start, End int
}

// An Axis lays spans end to end.
type Axis struct {
	Title string
	Spans []Span
}

// Len returns the number of positions on the axis.
func (a Axis) Len() int {
	n := 0
	for _, span := range a.Spans {
		n += span.End - span.Start
	}
	return n
}

// origin is the number printed at the axis's start: a lone span keeps the
// coordinates of its record.
func (a Axis) origin() int {
	if len(a.Spans) == 1 {
		return a.Spans[0].Start
	}
	return 0
}

// A Match is a line in the picture. X and Y are the lowest positions that it
// covers, counted from the start of each axis.
type Match struct {
	X, Y     int
	Length   int
	Whole    int // more than Length if the match goes on past the origin of a circle
	Inverted bool
}

// A Tick is a labelled position.
type Tick struct {
	At    int
	Label string
}

// Ticks returns round positions from start to end, with at most the given
// number of steps between them, and the unit of their labels.
func Ticks(start, end, steps int, protein bool) (ticks []Tick, unit string) {
	step := Round((end - start + steps - 1) / max(steps, 1))
	power := 0
	switch {
	case end >= 1e6 && step >= 1e5:
		power = 6
	case end >= 1e3 && step >= 1e2:
		power = 3
	}
	decimals := max(power-len(strconv.Itoa(step))+1, 0)
	for at := (start + step - 1) / step * step; at <= end; at += step {
		label := Commas(at / int(math.Pow10(power)))
		if decimals > 0 && at > 0 {
			label += "." + strconv.Itoa(at/int(math.Pow10(power-1))%10)
		}
		ticks = append(ticks, Tick{at, label})
	}
	if protein {
		return ticks, [...]string{"aa", "thousand aa", "million aa"}[power/3]
	}
	return ticks, [...]string{"bp", "kb", "Mb"}[power/3]
}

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

// Commas prints a count with its thousands set apart.
func Commas(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}
