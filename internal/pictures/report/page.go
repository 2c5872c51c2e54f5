package report

import (
	"bufio"
	"crypto/sha256"
	_ "embed" // the page's assets
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/output"
)

var (
	//go:embed assets/page.html
	pageSource string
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
	layout, err := template.New("page").Funcs(template.FuncMap{
		"commas":  output.Commas,
		"percent": percent,
		"join":    strings.Join,
	}).Parse(pageSource)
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

// Letters returns the word for what the genome is made of.
func (p page) Letters() string {
	if p.Protein {
		return "residues"
	}
	return "bases"
}

// Unambiguous returns the number of positions that are not barriers.
func (p page) Unambiguous() int { return p.Length - p.Barriers }

// Name returns the name of a place's record.
func (p page) Name(place index.Place) string { return p.Records[place.Record].Name }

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
func (p page) Spanning() int { return p.Longest + 2 }

// MostDots returns the number of pairs in a dot plot that is cut short.
func (page) MostDots() int { return mostDots }

// ShortestDot returns the length of the last pair in the dot plot.
func (p page) ShortestDot() int { return p.Dots.Rows[len(p.Dots.Rows)-1].Length }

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
	data := plotData{Protein: p.Protein, Pairs: make([]int, 0, 3*len(p.Dots.Rows))}
	for _, r := range p.Records {
		data.Names, data.Lengths = append(data.Names, r.Name), append(data.Lengths, r.Length)
	}
	for _, m := range p.Dots.Rows {
		if m.Inverted {
			m.Width = -m.Width
		}
		data.Pairs = append(data.Pairs, m.X, m.Y, m.Width)
	}
	return data
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', 2, 64) }
