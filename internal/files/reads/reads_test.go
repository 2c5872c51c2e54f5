package reads

import (
	"fmt"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
)

func TestNamesOfMates(t *testing.T) {
	for names, want := range map[string]string{
		"a a": "a true", "a/1 a/2": "a true", "a/1 a": "a true", "run.7.1 run.7.2": "run.7 true",
		"SRR9.1 SRR9.1": "SRR9.1 true", "SRR9.2 SRR9.2": "SRR9.2 true", "a.1 b.2": "a.1 false", "a/1 b/2": "a false", ".1 .2": ".1 false",
	} {
		first, second, _ := strings.Cut(names, " ")
		if name, agree := pairName([]byte(first), []byte(second)); fmt.Sprintf("%s %t", name, agree) != want {
			t.Errorf("%s: got %s and %t, want %s", names, name, agree, want)
		}
	}
}

// warnings returns what a file of reads with these names, and one quality each, draws.
func warnings(t *testing.T, names, quality string) (all string) {
	var text strings.Builder
	for name := range strings.FieldsSeq(names) {
		fmt.Fprintf(&text, "@%s\n%s\n+\n%s\n", name, strings.Repeat("A", len(quality)), quality)
	}
	var opts Options
	opts.Input.Stdin, opts.Input.Warn = strings.NewReader(text.String()), func(message string) { all += message }
	r, err := Open(t.Context(), []string{"-"}, opts)
	testkit.Must(t, err)
	_, err = r.Fill(new(Batch))
	testkit.Must(t, err)
	testkit.Must(t, r.Close())
	return all
}

func TestOnlyWhatLooksInterleavedDrawsTheWarning(t *testing.T) {
	for names, want := range map[string]bool{
		"a/1 a/2": true, "a a b b c": true, "run.1.1 run.1.2 run.2.1 run.2.2": true,
		"a": false, "a b": false, "SRR9.1 SRR9.2": false, "SRR9.1 SRR9.2 SRR9.3 SRR9.4": false, "a a b c": false,
	} {
		if got := warnings(t, names, "II"); strings.Contains(got, "Interleaved") != want {
			t.Errorf("%s: %q", names, got)
		}
	}
}

func TestOnlyWhatLooksPhred64DrawsTheWarning(t *testing.T) {
	for quality, want := range map[string]bool{"hhfB": true, ";h": true, "IIII": false, "SSS@": false, "~~~h": false, "hh5h": false} {
		if got := warnings(t, "a", quality); strings.Contains(got, "Phred64") != want {
			t.Errorf("%s: %q", quality, got)
		}
	}
	if quality := []byte("hB@;"); !toPhred33(quality) || string(quality) != "I#!!" || toPhred33([]byte("I5")) {
		t.Errorf("the qualities became %s", quality)
	}
}
