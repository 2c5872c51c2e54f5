package seqio

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// scanReads returns each record, warning and error, and how many took the short cut.
func scanReads(t *testing.T, text string, shortCut bool) (events []string, cuts int) {
	file, err := NewFile(t.Context(), strings.NewReader(text), "reads.fq", Options{Warn: func(w string) { events = append(events, w) }})
	if err != nil {
		t.Fatal(err)
	}
	s, err := NewScanner(file)
	for err == nil {
		var letters, quality []byte
		if shortCut {
			letters, quality = s.NextFourLines()
		}
		if letters != nil {
			cuts++
		} else if err = s.Next(); err == nil {
			letters, _ = s.AppendLetters(nil)
			quality, err = s.AppendQuality(nil)
		}
		events = append(events, fmt.Sprintf("%d %d %q %q %s %s", s.Number, s.Line, s.Name, s.Header, letters, quality))
	}
	return append(events, fmt.Sprint(err, file.Close())), cuts
}

func TestTheShortCutChangesNothing(t *testing.T) {
	const first, record = "@a-long-first-header\nACGT\n+\nIIII\n", "@name_of_read x\nACGTNacgtAC\n+\n@+I!~IIIII5\n"
	if _, cuts := scanReads(t, first+record+record, true); cuts != 2 {
		t.Errorf("%d four-line records took the short cut, want 2", cuts)
	}
	for at := range len(record) {
		for _, other := range []string{"", "\n", " ", "\t", "\x00", "@", "+", "-", "[", "1", "\x7f", "\xc1", noBreakSpace, "\r\n"} {
			text := first + record[:at] + other + record[at+1:] + record
			want, _ := scanReads(t, text, false)
			if got, _ := scanReads(t, text, true); !slices.Equal(got, want) {
				t.Fatalf("%q:\n got %q\nwant %q", text, got, want)
			}
		}
	}
}
