package index_test

import (
	"strings"
	"testing"

	"github.com/suffixer/suffixer/index"
)

func TestPlacesThatOverhangStayInTheirRecord(t *testing.T) {
	records := []string{"ACGNT", "GGRAC", "", "TTCAG"}
	text := ">line\nACGNT\n>circle\nGGRAC\n>empty\n>last\nTTCAG\n"
	g, err := index.Open(t.Context(), []string{"-"}, index.Options{Stdin: strings.NewReader(text), CircularRecords: []string{"circle"}})
	if err != nil {
		t.Fatal(err)
	}
	defer g.Close()

	for record := -1; record <= len(records); record++ {
		letters := ""
		if record >= 0 && record < len(records) {
			letters = records[record]
		}
		if got := g.Record(record).Length; got != len(letters) {
			t.Errorf("record %d has length %d, want %d", record, got, len(letters))
		}
		for start := -12; start <= 12; start++ {
			for end := -12; end <= 12; end++ {
				var want []byte
				for at := start; at < end; at++ {
					if record == 1 {
						want = append(want, letters[(at+3*len(letters))%len(letters)])
					} else if at >= 0 && at < len(letters) {
						want = append(want, letters[at])
					}
				}
				place := index.Place{Record: record, Start: start, End: end}
				if got := g.AppendLetters(nil, place); string(got) != string(want) {
					t.Fatalf("%+v holds %q, want %q", place, got, want)
				}
			}
		}
	}
}
