//go:build outside

package main

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
)

const hostileName = "<script>alert(1)</script>"

// A reportTest is a browser and a folder to run commands in.
type reportTest struct {
	*browser
	dir string
}

func TestReportInChromium(t *testing.T) {
	r := reportTest{newBrowser(t), t.TempDir()}
	testdata, err := filepath.Abs("../../testdata")
	testkit.Must(t, err)
	t.Setenv("TESTDATA", testdata)

	r.write(`"$TESTDATA/h_pylori_g27.fa.gz"`)
	r.checkFigures(`"$TESTDATA/h_pylori_g27.fa.gz"`)
	r.checkSorting()
	r.checkQuiet()

	// 3,000 letters at 10,000 come back inverted at 70,000, between barriers.
	letters := naive.PlainDNA(rand.New(rand.NewPCG(1, 1)), 100_000)
	copied := "N" + naive.ReverseComplement(letters[10_000:13_000]) + "N"
	planted := fmt.Sprintf(">%s\n%s\n>\"><img/src=x>\nCACACACACACACACACACACACACACA\n", hostileName, letters[:69_999]+copied+letters[73_001:])
	testkit.Must(t, os.WriteFile(filepath.Join(r.dir, "it's <b>.fa"), []byte(planted), 0o600))
	r.write(`"it's <b>.fa"`)
	r.checkFigures(`"it's <b>.fa"`)
	r.equal("the title", r.text("h1"), "Repeats in it's <b>.fa")
	r.equal("a track's name", r.text(".track b"), hostileName)
	r.checkZoom()
	for _, commands := range evaluate[[]string](r.browser, `[...document.querySelectorAll("pre")].map(e => e.textContent)`) {
		r.rows(commands)
	}
	r.checkQuiet()

	r.write(`"$TESTDATA/phage_lambda.fa"`)
	r.equal("lambda's share", r.text("#exact-share"), "0%")
	r.equal("lambda's longest repeat", r.text("#longest"), r.rows(`suffixer families --top 1 "$TESTDATA/phage_lambda.fa"`)[0][4])
	r.checkQuiet()
}

// rows runs a shell command, and returns the table that it prints.
func (r reportTest) rows(command string) (rows [][]string) {
	r.t.Helper()
	cmd := exec.Command("bash", "-euo", "pipefail", "-c", command)
	cmd.Dir, cmd.Stderr = r.dir, r.t.Output()
	out, err := cmd.Output()
	if err != nil {
		r.t.Fatalf("%s: %v", command, err)
	}
	for line := range strings.Lines(string(out)) {
		if line[0] != '#' {
			rows = append(rows, strings.Fields(line))
		}
	}
	return rows
}

func (r reportTest) write(genome string) {
	r.t.Helper()
	r.rows("suffixer report -o report.html " + genome)
	r.open(filepath.Join(r.dir, "report.html"), 1200)
}

func (r reportTest) equal(what, got, want string) {
	r.t.Helper()
	if got != want {
		r.t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func (r reportTest) number(text string) int {
	r.t.Helper()
	n, err := strconv.Atoi(strings.ReplaceAll(text, ",", ""))
	testkit.Must(r.t, err)
	return n
}

// span adds up the lengths of BED rows.
func (r reportTest) span(rows [][]string) string {
	sum := 0
	for _, row := range rows {
		sum += r.number(row[2]) - r.number(row[1])
	}
	return strconv.Itoa(sum)
}

func (r reportTest) checkFigures(genome string) {
	figure := func(id string) string { return strconv.Itoa(r.number(r.text("#" + id))) }
	for _, fact := range r.rows("suffixer info " + genome)[:3] {
		r.equal(fact[0], figure(fact[0]), fact[1])
	}
	r.equal("repeated bases", figure("repeated"), r.span(r.rows("suffixer mask --identity 70 "+genome)))
	levels := r.table("lengths")
	for _, level := range [][]string{levels[0], levels[len(levels)/2], levels[len(levels)-1]} {
		r.equal("bases in repeats of "+level[0], level[1], r.span(r.rows("suffixer mask -l "+level[0]+" "+genome)))
	}

	var pairs [][]string
	for _, p := range r.rows("suffixer repeats -l 20 --top 100 " + genome) {
		pairs = append(pairs, append([]string{p[7], p[6]}, p[:6]...))
	}
	r.equal("pairs", fmt.Sprint(r.table("pairs")), fmt.Sprint(pairs))

	r.equal("the longest repeat", figure("longest"), r.rows("suffixer families --top 1 " + genome)[0][4])

	copies, families := r.rows("suffixer families --identity 70 "+genome), r.table("families")
	for _, f := range families {
		own := slices.DeleteFunc(slices.Clone(copies), func(c []string) bool { return "family-"+c[3] != f[0] })
		r.equal(f[0], fmt.Sprint(f[1], " ", f[2], " ", f[4]), fmt.Sprint(own[0][4], " ", own[0][6], " ", r.span(own)))
	}
	if len(copies) > 0 {
		r.equal("families", strconv.Itoa(len(families)), copies[len(copies)-1][3])
		r.equal("copies", figure("copies"), strconv.Itoa(len(copies)))
		r.click("#families summary")
		r.equal("the length of the opened consensus", strconv.Itoa(len(r.text("#families details[open] p"))), copies[0][4])
	}
	r.equal("arrays", figure("array-count"), strconv.Itoa(len(r.rows("suffixer tandem --identity 70 "+genome))))
	longest := r.rows("suffixer repeats --identity 90 --top 1 " + genome)[0]
	r.equal("the longest duplication", fmt.Sprint(r.table("duplications")[0][:8]), fmt.Sprint(append([]string{longest[7], longest[6]}, longest[:6]...)))

	runs, inTable := r.rows("suffixer tandem --ssr "+genome), 0
	r.equal("microsatellites", figure("runs"), strconv.Itoa(len(runs)))
	for _, unit := range r.table("microsatellites") {
		inTable += r.number(unit[4])
	}
	r.equal("their bases", strconv.Itoa(inTable), r.span(runs))
}

func (r reportTest) checkSorting() {
	const start = 3 // the column
	want := r.table("pairs")
	for _, sign := range []int{-1, 1} {
		slices.SortStableFunc(want, func(a, b []string) int { return sign * cmp.Compare(r.number(a[start]), r.number(b[start])) })
		r.click(fmt.Sprintf("#pairs th:nth-child(%d)", start+1))
		r.equal("sorted pairs", fmt.Sprint(r.table("pairs")), fmt.Sprint(want))
	}
}

func (r reportTest) checkZoom() {
	orange := func() int {
		return evaluate[int](r.browser, `{
			const canvas = document.querySelector("canvas");
			// Chromium warns when one canvas is read twice.
			const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
			copy.drawImage(canvas, 0, 0);
			const {data} = copy.getImageData(0, 0, canvas.width, canvas.height);
			data.filter((red, i) => i %% 4 == 0 && red == 0xD5 && data[i + 1] == 0x5E).length
		}`)
	}
	corner, size := r.reveal("canvas")
	margin := evaluate[struct{ Left, Right, Top float64 }](r.browser, "MARGIN")
	side := size.X - margin.Left - margin.Right
	at := func(x, y float64) point {
		return point{corner.X + margin.Left + side*x/100_028, corner.Y + margin.Top + side*(1-y/100_028)}
	}
	tip := fmt.Sprintf("3,000 bp, inverted\nAcross: %[1]s:10,001-13,000\nUp: %[1]s:70,001-73,000", hostileName)
	r.mouse("mouseMoved", "none", at(11_500, 71_500))
	r.equal("the tip", r.text("#tip"), tip)

	// A box around the repeat makes it twenty times as long, and hides its mirror image.
	whole := orange()
	r.drag(at(9_000, 69_000), at(14_000, 74_000))
	zoomed := orange()
	if whole == 0 || zoomed < 5*whole {
		r.t.Errorf("zooming took the inverted pixels from %d to %d", whole, zoomed)
	}
	r.mouse("mouseMoved", "none", at(50_000, 50_000))
	r.equal("the tip after a zoom", r.text("#tip"), tip)
	r.click("#zoom-out")
	if now := orange(); now >= zoomed || now <= whole {
		r.t.Errorf("zooming out left %d inverted pixels, not between %d and %d", now, whole, zoomed)
	}
	r.click("#zoom-reset")
	r.equal("pixels of the whole genome", strconv.Itoa(orange()), strconv.Itoa(whole))
}

// checkQuiet also opens the page as a phone would.
func (r reportTest) checkQuiet() {
	page := filepath.Join(r.dir, "report.html")
	check := func() {
		if evaluate[bool](r.browser, "document.documentElement.scrollWidth > innerWidth") {
			r.t.Error("the page is wider than the window")
		}
		r.equal("requests", fmt.Sprint(r.requests), "[file://"+page+"]")
		r.equal("the console", fmt.Sprint(r.problems), "[]")
	}
	check()
	r.open(page, 360)
	check()
}
