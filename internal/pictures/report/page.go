package report

import (
	"bufio"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/output"
	"github.com/suffixer/suffixer/repeats"
)

var (
	//go:embed assets/*.html
	templates embed.FS
	//go:embed assets/style.css
	styleSource string
	//go:embed assets/tables.js
	tablesSource string
	//go:embed assets/dotplot.js
	dotplotSource string
)

// A page adds to a report what its template needs.
type page struct {
	*Report
	Style      template.CSS
	Script     template.JS
	ScriptHash string // lets this script run, and no other
}

// WriteHTML writes the page.
func (r *Report) WriteHTML(w io.Writer) error {
	layout, err := template.New("page.html").Funcs(template.FuncMap{
		"commas":    output.Commas,
		"percent":   percent,
		"identity":  func(share float64) string { return fmt.Sprintf("%.1f%%", math.Floor(10*share)/10) },
		"expected":  expected,
		"length":    func(p index.Place) int { return p.End - p.Start },
		"start":     func(letters string) string { return shortened(letters, shownLetters) },
		"consensus": func(letters string) string { return shortened(letters, mostLetters) },
		"series":    func(family int) string { return "series-" + strconv.Itoa(min(family, colouredFamilies)) },
	}).ParseFS(templates, "assets/*.html")
	if err != nil {
		return err
	}
	script := tablesSource + dotplotSource
	hash := sha256.Sum256([]byte(script))
	buffer := bufio.NewWriter(w)
	//nolint:gosec // The style and the script are the embedded ones.
	if err := layout.Execute(buffer, page{r, template.CSS(styleSource), template.JS(script), base64.StdEncoding.EncodeToString(hash[:])}); err != nil {
		return err
	}
	return buffer.Flush()
}

// percent never rounds some to none, nor most to all.
func percent(part, whole int) string {
	share := 100 * float64(part) / float64(max(whole, 1))
	switch {
	case part == 0:
		return "0%"
	case share < 0.01:
		return "<0.01%"
	case share > 99.99 && part < whole:
		return ">99.99%"
	}
	return fmt.Sprintf("%.2f%%", share)
}

// expected spells a mean count.
func expected(count float64) string {
	if count < 9.95 {
		return strconv.FormatFloat(count, 'f', 1, 64)
	}
	return output.Commas(int(math.Round(count)))
}

func shortened(letters string, most int) string {
	if len(letters) > most {
		return letters[:most] + "…"
	}
	return letters
}

// Letters returns the word for what the genome is made of.
func (p page) Letters() string {
	if p.Protein {
		return "residues"
	}
	return "bases"
}

// Unambiguous returns the number of positions that are not barriers.
func (p page) Unambiguous() int { return p.Length - p.Barriers }

// A namedPlace is a place with the name of its record.
type namedPlace struct {
	Name       string
	Start, End int
}

// Place names a place's record.
func (p page) Place(place index.Place) namedPlace {
	return namedPlace{p.Records[place.Record].Name, place.Start, place.End}
}

// A namedPair is a pair with the names of its records.
type namedPair struct {
	repeats.Pair
	Places [2]namedPlace
}

// Named names a pair's records.
func (p page) Named(pair repeats.Pair) namedPair {
	return namedPair{pair, [2]namedPlace{p.Place(pair.First), p.Place(pair.Second)}}
}

// Genome returns the words that open the genome at a shell.
func (p page) Genome() string { return strings.Join(p.Commands.Files, " ") + p.Commands.Alphabet }

// WithCircles adds to Genome which records are circles.
func (p page) WithCircles() string { return p.Genome() + p.Commands.Circles }

// Question adds to WithCircles which strands are searched.
func (p page) Question() string { return p.WithCircles() + p.Commands.Strand }

// MaskCommand returns the command that lists the repeated letters.
func (p page) MaskCommand() string {
	if p.Protein {
		return fmt.Sprintf("suffixer mask %s -l %d", p.Question(), p.MinLength)
	}
	return fmt.Sprintf("suffixer mask %s --identity %d", p.Question(), familyIdentity)
}

// FamilyIdentity is the threshold for families and arrays.
func (page) FamilyIdentity() int { return familyIdentity }

// DuplicationIdentity is the threshold for duplications.
func (page) DuplicationIdentity() int { return duplicationIdentity }

// N50 returns the greatest length such that records so long hold half the genome.
func (p page) N50() int {
	lengths := make([]int, len(p.Records))
	for i, r := range p.Records {
		lengths[i] = r.Length
	}
	slices.Sort(lengths)
	held := 0
	for _, length := range slices.Backward(lengths) {
		if held += length; 2*held >= p.Length {
			return length
		}
	}
	return 0
}

// Spanning returns the length of a read that reaches past both ends of the longest repeat.
func (p page) Spanning() int { return p.Exact.Longest + 2 }

// MostDots returns the number of pairs in a dot plot that is cut short.
func (page) MostDots() int { return mostDots }

// ShortestDot returns the length of the last pair in the dot plot.
func (p page) ShortestDot() int { return p.Exact.Dots.Rows[len(p.Exact.Dots.Rows)-1].Length }

// plotData is what the script draws.
type plotData struct {
	Names   []string `json:"names"`
	Lengths []int    `json:"lengths"`
	Protein bool     `json:"protein"`
	// Pairs holds three numbers for each: x, y, and the length, which is
	// negative if the pair is inverted.
	Pairs []int `json:"pairs"`
}

// PlotData returns the dot plot's data.
func (p page) PlotData() plotData {
	data := plotData{Protein: p.Protein, Pairs: make([]int, 0, 3*len(p.Exact.Dots.Rows))}
	for _, r := range p.Records {
		data.Names, data.Lengths = append(data.Names, r.Name), append(data.Lengths, r.Length)
	}
	for _, m := range p.Exact.Dots.Rows {
		if m.Inverted {
			m.Width = -m.Width
		}
		data.Pairs = append(data.Pairs, m.X, m.Y, m.Width)
	}
	return data
}
