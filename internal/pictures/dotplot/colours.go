package dotplot

import (
	"image/color"
	"math"
	"strconv"

	"github.com/suffixer/suffixer/internal/pictures/scale"
)

// Direct and inverted matches are the blue and vermilion of Okabe and Ito's
// palette, which stay apart under every common colour blindness.
var (
	directColour   = color.RGBA{0x00, 0x72, 0xB2, 0xFF}
	invertedColour = color.RGBA{0xD5, 0x5E, 0x00, 0xFF}
	diagonalColour = color.Gray{0x90}
	borderColour   = color.Gray{0xD0}
	inkColour      = color.Gray{0x20}

	// Shades run from light through those two to dark.
	ramps = [2][3]color.RGBA{
		{{0x6C, 0xB8, 0xE6, 0xFF}, directColour, {0x00, 0x24, 0x4A, 0xFF}},
		{{0xF2, 0xA6, 0x54, 0xFF}, invertedColour, {0x66, 0x20, 0x00, 0xFF}},
	}
)

// shades divide the identities below 100 % into equal steps. Exact matches have
// the zero value.
type shades struct {
	count int
	step  int // in tenths of a per cent
}

const mostShades = 6

func shadesFrom(minIdentity float64) shades {
	if minIdentity == 0 {
		return shades{}
	}
	tenths := max(1000-int(math.Floor(10*minIdentity)), 1)
	step := scale.Round((tenths + mostShades - 1) / mostShades)
	return shades{(tenths + step - 1) / step, step}
}

// of returns the shade of an identity, from 0 for the lightest.
func (s shades) of(identity float32) int {
	return min(max((int(10*identity)-s.start(0))/s.step, 0), s.count-1)
}

func (s shades) start(shade int) int { return 1000 - (s.count-shade)*s.step }

// label spells the identity at which a shade starts.
func (s shades) label(shade int) string {
	return strconv.FormatFloat(float64(s.start(shade))/10, 'f', -1, 64)
}

// inks returns the colours of the matches: direct and inverted for each shade.
func (s shades) inks() (inks []color.RGBA) {
	if s.count < 2 {
		return []color.RGBA{directColour, invertedColour}
	}
	last := s.count - 1
	for shade := range s.count {
		for _, ramp := range ramps {
			half := min(2*shade/last, 1)
			inks = append(inks, blend(ramp[half], ramp[half+1], 2*shade-half*last, last))
		}
	}
	return inks
}

// blend goes a part of the way from one colour to another.
func blend(from, to color.RGBA, part, whole int) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8(int(a) + (int(b)-int(a))*part/whole) }
	return color.RGBA{mix(from.R, to.R), mix(from.G, to.G), mix(from.B, to.B), 0xFF}
}
