package dotplot

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"maps"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/packed"
)

func genomeOf(molecules ...naive.Molecule) *index.Genome {
	return (*index.Genome)(naive.GenomeOf(alphabet.DNA, run.Job{}, molecules))
}

func sideOf(t *testing.T, g *index.Genome, region string) *Side {
	t.Helper()
	side, err := NewSide(g, "test.fa", region)
	if err != nil {
		t.Fatal(err)
	}
	return side
}

func drawn(t *testing.T, x, y *Side, opts Options) (*Picture, []byte) {
	t.Helper()
	picture, err := Draw(t.Context(), x, y, opts)
	if err != nil {
		t.Fatal(err)
	}
	return picture, written(t, picture)
}

// frameOf finds the rows and columns that are mostly dark, as a reader would.
func frameOf(img image.Image) image.Rectangle {
	size := img.Bounds().Size()
	inRow, inColumn := make([]int, size.Y), make([]int, size.X)
	for y := range size.Y {
		for x := range size.X {
			if r, g, b, _ := img.At(x, y).RGBA(); max(r, g, b) < 0xA000 && r == b {
				inRow[y]++
				inColumn[x]++
			}
		}
	}
	ends := func(counts []int, least int) (first, last int) {
		for first = 0; counts[first] < least; {
			first++
		}
		for last = len(counts) - 1; counts[last] < least; {
			last--
		}
		return first, last + 1
	}
	left, right := ends(inColumn, size.Y/2)
	top, bottom := ends(inRow, size.X/2)
	return image.Rect(left, top, right, bottom)
}

func TestAPlantedInversionIsAtItsPixelsInItsColour(t *testing.T) {
	letters := naive.PlainDNA(rand.New(rand.NewPCG(1, 1)), 10_000)
	turned := naive.ReverseComplement(letters[2000:5000])
	plain := genomeOf(naive.Molecule{Letters: letters})
	inverted := genomeOf(naive.Molecule{Letters: letters[:2000] + turned + letters[5000:]})
	both := genomeOf(naive.Molecule{Letters: letters[:6000]}, naive.Molecule{Letters: turned + letters[9000:]})
	self := sideOf(t, both, "")

	// Lines are in shares of each axis, from the lower left.
	type line struct{ x0, y0, x1, y1 float64 }
	for name, c := range map[string]struct {
		x, y             *Side
		direct, inverted []line
	}{
		"query":     {sideOf(t, plain, ""), sideOf(t, inverted, ""), []line{{0, 0, .2, .2}, {.5, .5, 1, 1}}, []line{{.2, .5, .5, .2}}},
		"self":      {self, self, nil, []line{{.2, .9, .5, .6}, {.6, .5, .9, .2}}},
		"regions":   {sideOf(t, plain, "r0:3,001-7000"), sideOf(t, inverted, "r0:1001-6000"), []line{{.5, .8, .75, 1}}, []line{{0, .6, .5, .2}}},
		"self part": {self, sideOf(t, both, "r1"), nil, []line{{.2, .75, .5, 0}}},
	} {
		_, file := drawn(t, c.x, c.y, Options{MinLength: 30, Size: Size{1300, 1000, 288}, Format: PNG})
		img, err := png.Decode(bytes.NewReader(file))
		if err != nil {
			t.Fatal(err)
		}
		area := frameOf(img).Inset(7) // the clearance and half the frame, at four pixels a point
		for colour, lines := range map[color.RGBA][]line{directColour: c.direct, invertedColour: c.inverted} {
			near := map[image.Point]bool{}
			for _, l := range lines {
				for along := 0.002; along < 0.998; along += 0.001 {
					x := area.Min.X + int(math.Floor((l.x0+along*(l.x1-l.x0))*float64(area.Dx())))
					y := area.Max.Y - int(math.Ceil((l.y0+along*(l.y1-l.y0))*float64(area.Dy())))
					if got := img.At(x, y); got != colour && along > 0.02 && along < 0.98 {
						t.Fatalf("%s: pixel %d,%d of %v is %v, want %v", name, x, y, l, got, colour)
					}
					for i := range 13 * 13 {
						near[image.Pt(x+i%13-6, y+i/13-6)] = true
					}
				}
			}
			for i := range area.Dx() * area.Dy() {
				if p := area.Min.Add(image.Pt(i%area.Dx(), i/area.Dx())); img.At(p.X, p.Y) == colour && !near[p] {
					t.Fatalf("%s: pixel %v is %v, but on no such line", name, p, colour)
				}
			}
		}
	}
}

// Every pair of letters in a naive match is on a line, and no other is.
func TestLinesWrapAtOrigins(t *testing.T) {
	type dot struct {
		x, y     int
		inverted bool
	}
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 2))
		across, up, minLength := naive.RandomMolecules(random, 2, 30), naive.RandomMolecules(random, 2, 30), 2+random.IntN(4)
		x, y := sideOf(t, genomeOf(across...), ""), sideOf(t, genomeOf(up...), "")
		want := map[dot]bool{}
		for pair := range 8 {
			i, j, inverted := pair&1, pair>>1&1, pair >= 4
			a, b := across[i], up[j]
			for _, m := range naive.Matches(a, b, []packed.Orientation{packed.Forward, packed.ReverseComplement}[pair/4], minLength) {
				for k := range m.Length {
					there := m.B + k
					if inverted {
						there = m.B + m.Length - 1 - k
					}
					want[dot{x.starts[i] + (m.A+k)%len(a.Letters), y.starts[j] + there%len(b.Letters), inverted}] = true
				}
			}
		}
		got := map[dot]bool{}
		err := (&comparison{x: x, y: y}).search(t.Context(), minLength, 0, func(m Match) error {
			for k := range m.Length {
				if m.Inverted {
					got[dot{m.X + k, m.Y + m.Length - 1 - k, true}] = true
				} else {
					got[dot{m.X + k, m.Y + k, false}] = true
				}
			}
			return nil
		})
		if err != nil || !maps.Equal(got, want) {
			t.Fatalf("seed %d, %v and %v, length %d: %d dots, want %d (%v)", seed, across, up, minLength, len(got), len(want), err)
		}
	}
}

func TestTheChosenLengthIsReadableAndInTheCaption(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	scattered := func(unit string, copies, spacer int) string {
		var letters strings.Builder
		for range copies {
			letters.WriteString(unit + "N" + naive.PlainDNA(random, spacer) + "N")
		}
		return letters.String()
	}
	long, short := naive.PlainDNA(random, 500), naive.PlainDNA(random, 30)
	for name, c := range map[string]struct {
		letters string
		want    int
	}{
		"nothing but chance":    {naive.PlainDNA(random, 20_000), 15},
		"a few repeats":         {scattered(long, 2, 9000), 15},
		"a crowd of short ones": {scattered(long, 8, 100) + scattered(short, 200, 40), 40},
		"more than are held":    {scattered(long, 12, 100) + scattered(short, 800, 0), 40},
		"only such a crowd":     {scattered(short, 800, 0), 30},
	} {
		g := genomeOf(naive.Molecule{Letters: c.letters})
		x := sideOf(t, g, "")
		for _, y := range []*Side{x, sideOf(t, g, "")} {
			opts := Options{Size: Size{300, 300, 50}, Format: PNG}
			picture, chosen := drawn(t, x, y, opts)
			if caption := picture.layout.Caption; !strings.Contains(caption, fmt.Sprintf(" %d bp", c.want)) {
				t.Errorf("%s: %q, want %d bp", name, caption, c.want)
			}
			opts.MinLength = c.want
			if _, given := drawn(t, x, y, opts); !bytes.Equal(chosen, given) {
				t.Errorf("%s: the picture is not that of length %d", name, c.want)
			}
		}
	}
}

func TestRegions(t *testing.T) {
	contents := naive.Contents(alphabet.DNA, strings.Repeat("A", 2000), "ACGT", "")
	contents.Records[1].Name = "r0:1-2"
	for region, want := range map[string]string{
		"r0":           "{r0 0 2000}",
		"r0:1,001":     "{r0 1000 2000}",
		"r0:5-":        "{r0 4 2000}",
		"r0:7-7":       "{r0 6 7}",
		"r0:1999-5000": "{r0 1998 2000}",
		"r0:1-2":       "{r0:1-2 0 4}",
		"r0:1-2:2-3":   "{r0:1-2 1 3}",
		"r0:2001":      "r0 ends at 2000",
		"r2":           "r2 ends at 0",
		"r9:1-2":       `no record is named "r9"`,
		"r0:0-5":       "want r0:START-END",
		"r0:9-8":       "want r0:START-END",
		"r0:":          "want r0:START-END",
		"r0:1-1e3":     "want r0:START-END",
	} {
		_, span, err := parseRegion(contents.Records, region)
		got := fmt.Sprint(span)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", region, got, want)
		}
	}
}
