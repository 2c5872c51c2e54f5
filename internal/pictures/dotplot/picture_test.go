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
)

func pictureOf(t *testing.T, figure Figure, size Size, format Format) *Picture {
	t.Helper()
	picture, err := newPicture(figure, size, format)
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func TestLabelsStayOnThePageAndApart(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	axis := func(records, longest int) Axis {
		a := Axis{Title: strings.Repeat("assembly_", 1+random.IntN(12))}
		for i := range records {
			a.Spans = append(a.Spans, Span{fmt.Sprint(strings.Repeat("contig_", random.IntN(5)), i), 0, random.IntN(longest)})
		}
		return a
	}
	axes := []Axis{axis(11_000, 50_000), axis(24, 200_000_000), axis(3, 900), axis(1, 2), {"region", []Span{{"chr1", 248_000_100, 248_000_400}}}}
	for _, text := range []string{"6in", "200", "50mm", "85mm", "1600x400", "60x240mm"} {
		size, err := ParseSize(text)
		if err != nil {
			t.Fatal(err)
		}
		for i, x := range axes {
			figure := Figure{X: x, Y: axes[(i+1)%len(axes)], Caption: "Exact matches of 1,000 bp or more, on both strands.", Diagonal: Match{Length: 1}}
			l := pictureOf(t, figure, size, PNG).layout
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
	axis := Axis{Title: "<b>.fa"}
	for _, name := range names {
		axis.Spans = append(axis.Spans, Span{name, 0, 100})
	}
	decoder := xml.NewDecoder(bytes.NewReader(written(t, pictureOf(t, Figure{X: axis, Y: axis}, DefaultSize, SVG))))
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
	for _, want := range append(names[:3], "bell?\uFFFD", "<b>.fa, 4 records (bp)") {
		if !slices.Contains(texts, want) {
			t.Errorf("no text is %q", want)
		}
	}
}

func TestTheOrderOfMatchesChangesNoByte(t *testing.T) {
	const n = 1_000_000
	random := rand.New(rand.NewPCG(2, 2))
	axis := Axis{"Ω.fa", []Span{{"r", 0, n}}}
	for _, count := range []int{300, 2 * mostLines} {
		matches := make([]Match, count)
		for i := range matches {
			length := 1 + random.IntN(1+random.IntN(9000))
			matches[i] = Match{random.IntN(n - length), random.IntN(n - length), length, length, i%2 == 0}
		}
		for _, format := range []Format{PNG, SVG, PDF} {
			var files [2][]byte
			for i := range files {
				picture := pictureOf(t, Figure{X: axis, Y: axis}, Size{600, 600, 100}, format)
				slices.Reverse(matches)
				for _, m := range matches {
					picture.bins.add(m)
				}
				files[i] = written(t, picture)
			}
			if !bytes.Equal(files[0], files[1]) {
				t.Errorf("%d matches as %s: the files differ", count, format)
			}
			if embedded := bytes.Contains(files[0], []byte("data:image/png")); format == SVG && embedded != (count > mostLines) {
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

func TestTicks(t *testing.T) {
	for span, want := range map[[2]int]string{
		{0, 2_200_000}:         "[{0 0} {500000 0.5} {1000000 1.0} {1500000 1.5} {2000000 2.0}] Mb",
		{0, 48_502}:            "[{0 0} {10000 10} {20000 20} {30000 30} {40000 40}] kb",
		{1_000_050, 1_000_650}: "[{1000200 1,000.2} {1000400 1,000.4} {1000600 1,000.6}] kb",
		{0, 2}:                 "[{0 0} {1 1} {2 2}] bp",
	} {
		if ticks, unit := Ticks(span[0], span[1], 5, false); fmt.Sprint(ticks, " ", unit) != want {
			t.Errorf("%v: got %v %s, want %s", span, ticks, unit, want)
		}
	}
}
