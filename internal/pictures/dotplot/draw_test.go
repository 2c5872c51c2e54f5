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
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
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
	for seed := range texts.Seeds(200) {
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
		err := (&search{x: x, y: y, Options: Options{MinLength: minLength}}).run(t.Context(), func(m Line) error {
			for k := range m.Width {
				if m.Inverted {
					got[dot{m.X + k, m.Y + m.Height - 1 - k, true}] = true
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
	defer func(was int) { mostHeld = was }(mostHeld)
	mostHeld = 20_000
	long, short := naive.PlainDNA(random, 500), naive.PlainDNA(random, 30)
	for name, c := range map[string]struct {
		letters string
		want    int
	}{
		"nothing but chance":    {naive.PlainDNA(random, 20_000), 15},
		"a few repeats":         {scattered(long, 2, 9000), 15},
		"a crowd of short ones": {scattered(long, 8, 100) + scattered(short, 130, 40), 40},
		"more than are held":    {scattered(long, 12, 100) + scattered(short, 300, 0), 40},
		"only such a crowd":     {scattered(short, 300, 0), 30},
	} {
		g := genomeOf(naive.Molecule{Letters: c.letters})
		x := sideOf(t, g, "")
		for _, y := range []*Side{x, sideOf(t, g, "")} {
			opts := Options{Size: Size{300, 300, 50}, Format: PNG}
			picture, chosen := drawn(t, x, y, opts)
			if caption := picture.layout.caption; !strings.Contains(caption, fmt.Sprintf(" %d bp", c.want)) {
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
	a := newAxis("", []span{{name: "r0", end: 2000}, {name: "r0:1-2", end: 4}, {name: "r2"}, {name: "plasmid", end: 9}})
	for region, want := range map[string]string{
		"r0":           "{0 0 2000}",
		"r0:1,001":     "{0 1000 2000}",
		"r0:5-":        "{0 4 2000}",
		"r0:7-7":       "{0 6 7}",
		"r0:1999-5000": "{0 1998 2000}",
		"r0:1-2":       "{1 0 4}",
		"r0:1-2:2-3":   "{1 1 3}",
		"r0:2001":      "r0 ends at 2000",
		"r2":           "r2 ends at 0",
		"r9:1-2":       `no record is named "r9"`,
		"plasmd:1-2":   `no record is named "plasmd": did you mean "plasmid"`,
		"r0:0-5":       "want r0:START-END",
		"r0:9-8":       "want r0:START-END",
		"r0:":          "want r0:START-END",
		"r0:1-1e3":     "want r0:START-END",
	} {
		place, err := a.parseRegion(region)
		got := fmt.Sprint(place)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", region, got, want)
		}
	}
}

var small = Options{Size: Size{300, 300, 50}, Format: PNG}

// offDiagonal counts the inked pixels that are inverted or off the rising diagonal.
func offDiagonal(p *Picture) (n int) {
	for i, r := range p.bins.ranks {
		x, y := float64(i%p.bins.width)/float64(p.bins.width), float64(i/p.bins.width)/float64(p.bins.height)
		if r != 0 && (r.inverted() || math.Abs(x-y) > 0.02) {
			n++
		}
	}
	return n
}

func TestDistantGenomesAreAligned(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	letters := naive.PlainDNA(random, 30_000)
	x := sideOf(t, genomeOf(naive.Molecule{Letters: letters}), "")
	for name, c := range map[string]struct {
		query    string
		identity float64
	}{
		"close":     {naive.Diverge(random, letters, 98), 0},
		"distant":   {naive.Diverge(random, letters, 77), distantIdentity},
		"unrelated": {naive.PlainDNA(random, 30_000), 0},
	} {
		picture, _ := drawn(t, x, sideOf(t, genomeOf(naive.Molecule{Letters: c.query}), ""), small)
		if picture.MinIdentity != c.identity || name != "unrelated" && (picture.bins.inked < picture.bins.width*9/10 || offDiagonal(picture) > 5) {
			t.Errorf("%s: %+v inks %d pixels, %d off the diagonal", name, picture.Contents, picture.bins.inked, offDiagonal(picture))
		}
	}
}

func TestTooManyExactMatches(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	letters := naive.PlainDNA(random, 10_000)
	x, y := sideOf(t, genomeOf(naive.Molecule{Letters: letters}), ""), sideOf(t, genomeOf(naive.Molecule{Letters: letters}), "")
	opts := small
	opts.MinLength = 7
	defer func(was int) { mostExact = was }(mostExact)
	mostExact = 1000
	if picture, _ := drawn(t, x, y, opts); picture.Contents != (Contents{1, shortestAlignment, distantIdentity, true}) {
		t.Errorf("two genomes: %+v, want their one alignment", picture.Contents)
	}
}

func TestASetOfStrainsShowsItsLongRepeats(t *testing.T) {
	defer func(was int) { largeGenome = was }(largeGenome)
	largeGenome = 0
	random := rand.New(rand.NewPCG(8, 8))
	letters := naive.PlainDNA(random, 30_000)
	for copied, long := range map[int]bool{30_000: true, 3000: false} {
		strain := naive.Diverge(random, letters[:copied], 99.9)
		x := sideOf(t, genomeOf(naive.Molecule{Letters: letters}, naive.Molecule{Letters: strain}, naive.Molecule{Letters: naive.ReverseComplement(strain)}), "")
		picture, chosen := drawn(t, x, x, small)
		opts := small
		opts.MinLength = picture.MinLength
		if sorted, given := drawn(t, x, x, opts); long != (picture.MinLength == 1000) || sorted.Contents != picture.Contents || !bytes.Equal(chosen, given) {
			t.Errorf("%d copied: %+v is not the picture of %+v", copied, picture.Contents, sorted.Contents)
		}
	}
}

func TestAlignmentsHaveTheShadeOfTheirIdentity(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	a, b := naive.PlainDNA(random, 5000), naive.PlainDNA(random, 5000)
	copies := naive.Molecule{Letters: naive.Diverge(random, a, 98) + "N" + naive.ReverseComplement(naive.Diverge(random, b, 82.5))}
	originals := naive.Molecule{Letters: a + naive.PlainDNA(random, 2000) + b}
	self := sideOf(t, genomeOf(originals, copies), "")
	opts := small
	opts.MinIdentity = 70
	for _, sides := range [][2]*Side{{self, self}, {sideOf(t, genomeOf(originals), ""), sideOf(t, genomeOf(copies), "")}} {
		picture, _ := drawn(t, sides[0], sides[1], opts)
		if got, want := slices.Compact(slices.Sorted(slices.Values(picture.bins.ranks))), []rank{0, newRank(2, true), newRank(5, false)}; !slices.Equal(got, want) {
			t.Errorf("%+v has the ranks %v, want %v", picture.Contents, got, want)
		}
	}
}

func TestAnAlignmentBreaksAtLongGapsAndOrigins(t *testing.T) {
	circle := sideOf(t, genomeOf(naive.Molecule{Letters: strings.Repeat("A", 1000), Circular: true}), "")
	for want, m := range map[string]Match{
		"[[0 500 110 100] [110 800 50 50]]": {X: index.Place{End: 160}, Y: index.Place{Start: 500, End: 850}, Cigar: "40=10D59=1X200I50="},
		"[[0 750 110 100] [110 500 50 50]]": {X: index.Place{End: 160}, Y: index.Place{Start: 500, End: 850}, Cigar: "40=10D59=1X200I50=", Inverted: true},
		"[[900 0 100 90] [0 90 100 90]]":    {X: index.Place{Start: 900, End: 1100}, Y: index.Place{End: 180}, Cigar: "90=20D90="},
		"[[0 0 150 135] [150 955 50 45]]":   {X: index.Place{End: 200}, Y: index.Place{Start: 955, End: 1135}, Cigar: "90=20D90=", Inverted: true},
	} {
		var boxes [][4]int
		Lines(circle, circle, m, func(l Line) { boxes = append(boxes, [4]int{l.X, l.Y, l.Width, l.Height}) })
		if got := fmt.Sprint(boxes); got != want {
			t.Errorf("%+v: got %s, want %s", m, got, want)
		}
	}
}

func TestSortingADraftGivesTheDiagonal(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	letters := naive.PlainDNA(random, 60_000)
	contigs := []naive.Molecule{{Letters: naive.PlainDNA(random, 100)}, {}}
	for start := 0; start < len(letters); start += 1000 {
		contig := letters[start : start+1000]
		if random.IntN(2) == 0 {
			contig = naive.ReverseComplement(contig)
		}
		contigs = append(contigs, naive.Molecule{Letters: contig})
	}
	random.Shuffle(len(contigs)-1, func(i, j int) { contigs[i+1], contigs[j+1] = contigs[j+1], contigs[i+1] })
	x, y := sideOf(t, genomeOf(naive.Molecule{Letters: letters[:25_000]}, naive.Molecule{Letters: letters[25_000:]}), ""), sideOf(t, genomeOf(contigs...), "")
	for _, opts := range []Options{{}, {MinLength: 30}, {MinIdentity: 90}} {
		opts.Size, opts.Format, opts.SortQuery = small.Size, PNG, true
		picture, _ := drawn(t, x, y, opts)
		if picture.Matches < 60 || offDiagonal(picture) > picture.Matches-60 {
			t.Errorf("%+v: %d pixels are off the diagonal", picture.Contents, offDiagonal(picture))
		}
		if unplaced := picture.layout.y.spans[60]; unplaced.name != "r0" {
			t.Errorf("%v follows the contigs that match, want r0", unplaced)
		}
	}
}
