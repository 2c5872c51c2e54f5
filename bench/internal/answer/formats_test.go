package answer

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFormatsAgree(t *testing.T) {
	type reader = func(string) (Facts, error)
	read := func(r reader, text string) (Facts, error) {
		path := filepath.Join(t.TempDir(), "output")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return r(path)
	}
	vmatch := func(path string) (Facts, error) { return Vmatch(path, []string{"x", "y"}) }
	const pairs = "#header\nx 4 34 y 70 100 direct 30 + +\nx 9 29 y 50 70 inverted 20 + -\n"
	for name, c := range map[string]struct {
		ours, theirs       reader
		ourText, theirText string
	}{
		"vmatch": {Pairs, vmatch, pairs, "# args\n 20 1 50 P 20 0 9 0\n 30 0 4 D 30 1 70 0\n"},
		"mummer": {Pairs, Mummer, pairs, "> y\n x 5 71 30\n> y Reverse\n x 10 70 20\n"},
		"bowtie": {SAM, SAM, "@HD\nr 0 x 4\nr 256 x 70\ns 4 * 0\n", "r 16 x 70\nr 0 x 4\nr 16 x 4\n"},
	} {
		theirs, err := read(c.theirs, c.theirText)
		if err != nil {
			t.Fatal(err)
		}
		if ours, err := read(c.ours, c.ourText); err != nil || !maps.Equal(ours, theirs) {
			t.Errorf("%s: got %v, %v, want %v", name, ours, err, theirs)
		}
		if moved, _ := read(c.ours, strings.Replace(c.ourText, "x 4", "x 5", 1)); maps.Equal(moved, theirs) {
			t.Errorf("%s: a moved place goes unseen", name)
		}
		for _, bad := range []string{"", "x\n"} {
			if _, err := read(c.theirs, bad); err == nil {
				t.Errorf("%s: %q is taken for an answer", name, bad)
			}
		}
	}
}
