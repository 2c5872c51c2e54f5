package dotplot

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
)

// A Size is that of a whole picture: its pixels, and how many make an inch.
type Size struct {
	Width, Height, DPI int
}

const (
	printDPI = 300
	// A size in pixels scales the whole drawing, as if its shorter side were
	// this many inches. A size on paper leaves the type as it is.
	nominalInches = 6

	fewestPixels, mostPixels = 200, 10_000
	fewestMillimetres        = 50
)

// DefaultSize is six inches square.
var DefaultSize = Size{nominalInches * printDPI, nominalInches * printDPI, printDPI}

var errSize = errors.New("want WIDTH or WIDTHxHEIGHT, from 200 to 10000 pixels or from 50 to 840 mm, such as 1200, 1600x900, 85mm or 7x5in")

// ParseSize reads WIDTH or WIDTHxHEIGHT, in pixels or followed by mm, cm or in.
func ParseSize(text string) (Size, error) {
	width, height, two := strings.Cut(strings.ReplaceAll(strings.ToLower(text), "px", ""), "x")
	if !two {
		height = width
	}
	unit := strings.TrimLeft(height, "0123456789.")
	pixels, known := map[string]float64{"": 1, "mm": printDPI / 25.4, "cm": printDPI / 2.54, "in": printDPI}[unit]
	least := float64(fewestPixels)
	if unit != "" {
		least = math.Floor(fewestMillimetres * printDPI / 25.4)
	}
	var sides [2]int
	for i, side := range []string{width, height} {
		n, err := strconv.ParseFloat(strings.TrimSuffix(side, unit), 64)
		n *= pixels
		if inRange := n >= least && n <= mostPixels; err != nil || !known || !inRange {
			return Size{}, errSize
		}
		sides[i] = int(math.Round(n))
	}
	size := Size{sides[0], sides[1], printDPI}
	if unit == "" {
		size.DPI = min(size.Width, size.Height) / nominalInches
	}
	return size, nil
}

// bytes returns about how much memory it takes to write a picture.
func (s Size) bytes() int64 { return 8*int64(s.Width)*int64(s.Height) + 8<<20 }

func (s Size) length(pixels int) vg.Length {
	return vg.Length(pixels) * vg.Inch / vg.Length(s.DPI)
}

func (s Size) pixels(length vg.Length) int {
	return int(math.Round(length.Dots(float64(s.DPI))))
}
