package match_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/match"
)

// Without verification the answers may be wrong, but they must lie in the genome.
func TestADamagedIndexIsSearchedWithoutAPanic(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	definition := naive.Search{Records: []string{strings.Repeat("AC", 3000), "", naive.RandomDNA(random, 1, 9000)[0]}, Letters: "ACGT"}
	path := filepath.Join(t.TempDir(), "g.sfx")
	if err := searchedGenome(alphabet.DNA, definition, 1).WriteFile(t.Context(), path); err != nil {
		t.Fatal(err)
	}
	intact, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	searched := 0
	for trial := range 150 {
		data := []byte(string(intact))
		for at, n := random.IntN(len(data)), random.IntN(2000); n > 0 && at < len(data); at, n = at+1, n-1 {
			data[at] = byte(random.Uint32())
		}
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		g, err := index.Open(t.Context(), []string{path}, index.Options{NoVerify: true, Circular: trial%3 == 0})
		if err != nil {
			continue
		}
		searched++
		var patterns []string
		var reads strings.Builder
		for i := range 6 {
			patterns = append(patterns, definition.RandomQuery(random, i%3, random.IntN(9999), 1+random.IntN(4<<(2*(i%5))), 2, "ACGTN"))
			fmt.Fprintf(&reads, ">%d\n%s\n", i, patterns[i])
		}
		for hit, err := range match.Find(t.Context(), g, patterns, match.FindOptions{Mismatches: trial % 4}) {
			if err != nil || hit.Start < 0 || hit.Start > g.Record(hit.Record).Length {
				t.Fatalf("place %v, error %v", hit, err)
			}
		}
		opts := match.AlignOptions{Mismatches: trial % 4, MaxHits: 200, Stdin: strings.NewReader(reads.String())}
		if _, err := match.Align(t.Context(), g, []string{"-"}, io.Discard, opts); err != nil {
			t.Fatal(err)
		}
		if err := g.Close(); err != nil {
			t.Fatal(err)
		}
	}
	if searched < 50 {
		t.Errorf("only %d damaged files could be opened", searched)
	}
}
