package dotplot

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/suffixer/suffixer/internal/pictures/scale"
	"github.com/suffixer/suffixer/internal/testkit"
)

func pictureOf(t *testing.T, f figure, size Size, format Format) *Picture {
	t.Helper()
	picture, err := newPicture(f, size, format)
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func TestLabelsStayOnThePageAndApart(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	made := func(records, longest int) axis {
		spans := make([]span, records)
		for i := range spans {
			spans[i] = span{fmt.Sprint(strings.Repeat("contig_", random.IntN(5)), i), 0, random.IntN(longest), i%3 == 2}
		}
		return newAxis(strings.Repeat("assembly_", 1+random.IntN(12)), spans)
	}
	axes := []axis{
		made(11_000, 50_000), made(24, 200_000_000), made(3, 900), made(1, 2), newAxis("region", []span{{"chr1", 248_000_100, 248_000_400, false}}),
	}
	for _, text := range []string{"6in", "200", "50mm", "85mm", "1600x400", "60x240mm"} {
		size, err := ParseSize(text)
		if err != nil {
			t.Fatal(err)
		}
		for i, x := range axes {
			s := search{x: WholeSide(genomeOf(), ""), Options: Options{MinLength: 1000, MinIdentity: []float64{0, 70, 99.5}[i%3], SortQuery: true}}
			f := figure{x: x, y: axes[(i+1)%len(axes)], caption: s.caption(), diagonal: Line{Width: 1}, shades: shadesFrom(s.MinIdentity)}
			l := pictureOf(t, f, size, PNG).layout
			taken := []vg.Rectangle{l.frame()}
			for _, label := range l.labels {
				box := vg.Rectangle{Min: label.at, Max: label.at.Add(vg.Point{X: label.width(label.text), Y: label.height()})}
				if label.upright {
					box = vg.Rectangle{Min: label.at.Sub(vg.Point{X: label.height()}), Max: label.at.Add(vg.Point{Y: label.width(label.text)})}
				}
				outside := min(box.Min.X, box.Min.Y) < 0 || box.Max.X > size.length(size.Width) || box.Max.Y > size.length(size.Height)
				if outside || slices.ContainsFunc(taken, func(r vg.Rectangle) bool {
					return r.Min.X < box.Max.X && box.Min.X < r.Max.X && r.Min.Y < box.Max.Y && box.Min.Y < r.Max.Y
				}) {
					t.Errorf("size %s, axis %d: %q is off the page (%t) or collides", text, i, label.text, outside)
				}
				taken = append(taken, box)
			}
		}
	}
}

func written(t *testing.T, picture *Picture) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := picture.Write(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestNamesAreTextInSVG(t *testing.T) {
	names := []string{"<script>alert(1)</script>", `a&b"c'd]]>`, "Ωμέγα", "bell\a\xff"}
	var spans []span
	for _, name := range names {
		spans = append(spans, span{name: name, end: 100})
	}
	a := newAxis("<b>.fa", spans)
	decoder := xml.NewDecoder(bytes.NewReader(written(t, pictureOf(t, figure{x: a, y: a}, DefaultSize, SVG))))
	var texts []string
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
	for _, want := range append(names[:3], "bell?\uFFFD", "<b>.fa, 4 records (bp within each)") {
		if !slices.Contains(texts, want) {
			t.Errorf("no text is %q", want)
		}
	}
}

func TestTheOrderOfMatchesChangesNoByte(t *testing.T) {
	const n = 1_000_000
	random := rand.New(rand.NewPCG(2, 2))
	a := newAxis("Ω.fa", []span{{name: "r", end: n}})
	for _, count := range []int{300, 2 * mostStrokes} {
		matches := make([]Line, count)
		for i := range matches {
			length := 1 + random.IntN(1+random.IntN(9000))
			matches[i] = Line{X: random.IntN(n - length), Y: random.IntN(n - length), Width: length, Height: length, Length: length, Inverted: i%2 == 0}
		}
		for _, format := range []Format{PNG, SVG, PDF} {
			var files [2][]byte
			for i := range files {
				picture := pictureOf(t, figure{x: a, y: a}, Size{600, 600, 100}, format)
				slices.Reverse(matches)
				for _, m := range matches {
					picture.add(m)
				}
				files[i] = written(t, picture)
			}
			if !bytes.Equal(files[0], files[1]) {
				t.Errorf("%d matches as %s: the files differ", count, format)
			}
			if embedded := bytes.Contains(files[0], []byte("data:image/png")); format == SVG && embedded != (count > mostStrokes) {
				t.Errorf("%d matches: an embedded image is %t", count, embedded)
			}
		}
	}
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]Size{
		"6in": DefaultSize, "1200": {1200, 1200, 200}, "1600x900px": {1600, 900, 150}, "85mm": {1004, 1004, 300}, "7inx5in": {2100, 1500, 300},
		"": {}, "199": {}, "10001": {}, "4cm": {}, "5ft": {}, "NaN": {}, "300x": {}, "1x2x3": {}, "-500": {},
	} {
		if got, err := ParseSize(text); got != want || (err != nil) != (want == Size{}) {
			t.Errorf("%q: got %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestTicksCountWithinEachRecord(t *testing.T) {
	contigs := slices.Repeat([]span{{name: "c", end: 12_345}}, 2000)
	for want, spans := range map[string][]span{
		"[{0 0} {100 100} {200 200} {250 0} {350 100} {450 200} {550 300} {650 400} {750 500}] bp within each": {{"a", 0, 250, false}, {"b", 0, 550, false}},
		"[{0 0} {100 100} {200 200} {300 500} {400 400} {500 300} {600 200} {700 100} {800 0}] bp within each": {{"a", 0, 250, false}, {"b", 0, 550, true}},
		"[{50 1.1} {150 1.2} {250 1.3} {350 1.4} {450 1.5} {550 1.6}] kb":                                      {{"a", 1050, 1650, false}},
		"[] 24.6 Mb in all": contigs,
	} {
		a := newAxis("", spans)
		ticks, unit := pictureOf(t, figure{x: a, y: a}, DefaultSize, PNG).layout.ticks(a, 400)
		slices.SortFunc(ticks, func(a, b scale.Tick) int { return a.At - b.At })
		if got := fmt.Sprint(ticks, " ", unit); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestShortenedNamesStayApart(t *testing.T) {
	typeface, err := loadFont()
	testkit.Must(t, err)
	for names, want := range map[string]string{
		"chr1 chr2": "chr1 chr2",
		"gi|57650036|ref|NC_002951.2| gi|384860682|ref|NC_017341.1|":                  "NC_002951.2 NC_017341.1",
		"Arabidopsis_thaliana_chr1_v5_polished Arabidopsis_thaliana_chrM_v5_polished": "...chr1... ...chrM...",
		"NODE_1_length_934567_cov_12.3 NODE_22_length_4567_cov_8.91":                  "NODE_1... NODE_22...",
		"averyveryverylongscaffoldname01 averyveryverylongscaffoldname02":             "averyve...dname01 averyve...dname02",
	} {
		if got := strings.Join(abbreviate(strings.Fields(names), newStyle(typeface, 7), widestName), " "); got != want {
			t.Errorf("%s: got %s, want %s", names, got, want)
		}
	}
}

func TestShadesCoverTheIdentities(t *testing.T) {
	for least, want := range map[float64]string{50: "50 60 70 80 90 100", 72: "70 75 80 85 90 95 100", 98: "98 98.5 99 99.5 100", 100: "99.9 100"} {
		s := shadesFrom(least)
		var labels []string
		for shade := range s.count + 1 {
			labels = append(labels, s.label(shade))
			if got := s.of(float32(s.start(shade))/10 + 0.01); got != min(shade, s.count-1) {
				t.Errorf("from %g: %s has the shade %d", least, s.label(shade), got)
			}
		}
		if got := strings.Join(labels, " "); got != want || len(s.inks()) != 2*s.count {
			t.Errorf("from %g: got %s and %d inks, want %s", least, got, len(s.inks()), want)
		}
	}
}
