package report

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/repeats"
)

func genomeOf(molecules ...naive.Molecule) *index.Genome {
	return (*index.Genome)(naive.GenomeOf(alphabet.DNA, run.Job{}, molecules))
}

func gathered(t *testing.T, g *index.Genome, opts Options) (*Report, string) {
	t.Helper()
	opts.Commands.Files = []string{"g.fa"}
	r, err := Gather(t.Context(), g, opts)
	if err != nil {
		t.Fatal(err)
	}
	var html strings.Builder
	if err := r.WriteHTML(&html); err != nil {
		t.Fatal(err)
	}
	for _, broken := range []string{"NaN", "+Inf", "-Inf", "ZgotmplZ"} {
		if strings.Contains(html.String(), broken) {
			t.Fatalf("the page holds %s", broken)
		}
	}
	return r, html.String()
}

// positions counts those that lie in one place or more.
func positions(g *index.Genome, places []index.Place) int {
	seen := map[[2]int]bool{}
	for _, p := range places {
		for at := p.Start; at < p.End; at++ {
			seen[[2]int{p.Record, at % g.Record(p.Record).Length}] = true
		}
	}
	return len(seen)
}

func TestFiguresAreThoseOfTheLibrary(t *testing.T) {
	for seed := range texts.Seeds(150) {
		random := rand.New(rand.NewPCG(seed, 1))
		g := genomeOf(naive.RandomMolecules(random, 3, 60)...)
		opts := Options{MinLength: 2 + random.IntN(6), Forward: seed%3 == 0}
		r, _ := gathered(t, g, opts)

		for _, level := range append(r.Levels, Level{opts.MinLength, r.Repeated}) {
			mask := testkit.Collect(t, repeats.ExactMask(t.Context(), g, repeats.MaskOptions{MinLength: level.Length, ForwardOnly: opts.Forward}))
			if want := positions(g, mask); level.Repeated != want {
				t.Fatalf("seed %d: level %v, want %d", seed, level, want)
			}
		}

		found := testkit.Collect(t, repeats.ExactFamilies(t.Context(), g, repeats.FamilyOptions{MinLength: opts.MinLength, ForwardOnly: opts.Forward}))
		var want []Family
		for _, f := range found {
			var places []index.Place
			for _, c := range f.Copies {
				places = append(places, c.Place)
			}
			letters := g.AppendLetters(nil, places[0])
			want = append(want, Family{len(want) + 1, f.Length, len(places), positions(g, places), places[0], string(letters[:min(len(letters), familyLetters)])})
		}
		slices.SortStableFunc(want, func(a, b Family) int { return b.Covered - a.Covered })
		if !slices.Equal(r.Families.Rows, want[:min(len(want), mostTableRows)]) || r.Families.More != (len(want) > mostTableRows) {
			t.Fatalf("seed %d: families %v, want %v", seed, r.Families, want)
		}
	}
}

func TestDensityLiesWhereTheRepeatIs(t *testing.T) {
	letters := naive.PlainDNA(rand.New(rand.NewPCG(2, 2)), 10_000)
	r, _ := gathered(t, genomeOf(naive.Molecule{Letters: letters}, naive.Molecule{Letters: letters[1003:1047]}), Options{MinLength: 20})
	long := make([]int, 1000)
	copy(long[100:], []int{7, 10, 10, 10, 7})
	for i, want := range [][]int{long, {10, 10, 10, 10, 4}} {
		if track := r.Tracks.Rows[i]; !slices.Equal(track.Bins, want) || track.Repeated != 44 {
			t.Errorf("track %d is %v, want the bins %v", i, track, want)
		}
	}
}

func TestUnitsJoinRotationsAndStrands(t *testing.T) {
	g := genomeOf(naive.Molecule{Letters: strings.Repeat("CAG", 5) + "N" + strings.Repeat("GCA", 6) + "N" + strings.Repeat("CTG", 7)})
	for forward, want := range map[bool][]Unit{false: {{"AGC", 3, 54, 21}}, true: {{"AGC", 2, 33, 18}, {"CTG", 1, 21, 21}}} {
		r, _ := gathered(t, g, Options{MinLength: 20, Forward: forward})
		if !slices.EqualFunc(r.Units.Rows, want, func(a *Unit, b Unit) bool { return *a == b }) {
			t.Errorf("forward %t: %d units from %v, want %v", forward, len(r.Units.Rows), r.Units.Rows[0], want)
		}
	}
}

func TestThePageSaysWhatIsCutShort(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	molecules := make([]naive.Molecule, 300)
	for i := range molecules {
		molecules[i].Letters = naive.PlainDNA(random, 250)
	}
	r, html := gathered(t, genomeOf(molecules...), Options{MinLength: 5})
	shortest := page{Report: r}.ShortestDot()
	if shortest <= r.MinLength || r.Ranked <= r.MinLength {
		t.Fatalf("pairs end at %d and families at %d: nothing was cut", shortest, r.Ranked)
	}
	for _, want := range []string{
		"Cut short: the 200 longest of 300 records",
		"Cut short: the 100 longest.",
		fmt.Sprintf("Cut short: the 100,000 longest pairs, down to %d bases", shortest),
		fmt.Sprintf("Cut short: the 100 that cover the most, among the longest families down to %d bases", r.Ranked),
		fmt.Sprintf("suffixer repeats g.fa -l %d ", shortest),
		fmt.Sprintf("suffixer families g.fa -l %d ", r.Ranked),
	} {
		if !strings.Contains(html, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestARunOfOneLetterHasAPage(t *testing.T) {
	const n = 30_000 // its families have n²/2 copies
	r, _ := gathered(t, genomeOf(naive.Molecule{Letters: strings.Repeat("A", n)}), Options{MinLength: 20})
	if r.Repeated != n || r.Longest != n-1 || r.Ranked == 0 {
		t.Errorf("%d bases are repeated, the longest repeat has %d, and families end at %d", r.Repeated, r.Longest, r.Ranked)
	}
}

func TestGatherCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Gather(ctx, genomeOf(naive.Molecule{Letters: "GATTACAGATTACA"}), Options{MinLength: 5}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestPercentKeepsSomeApartFromNoneAndAll(t *testing.T) {
	for part, want := range map[int]string{0: "0%", 1: "<0.01%", 123_456: "12.35%", 999_999: ">99.99%", 1_000_000: "100.00%"} {
		if got := percent(part, 1_000_000); got != want {
			t.Errorf("%d in a million is %s, want %s", part, got, want)
		}
	}
}

// A genome this large is searched from high floors, of which some are skipped.
func TestFloorsLoseNoShortRepeat(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for _, copied := range []int{300, 700_000} {
		letters := naive.PlainDNA(random, 2_000_000-copied)
		g := genomeOf(naive.Molecule{Letters: letters}, naive.Molecule{Letters: letters[:copied]}, naive.Molecule{Letters: letters[1_000_000:1_000_045]})
		r, _ := gathered(t, g, Options{MinLength: 40, Forward: true})
		if len(r.Pairs.Rows) != 2 || len(r.Families.Rows) != 2 || r.Pairs.Rows[1].Length != 45 || r.Repeated != 2*(copied+45) {
			t.Errorf("%d copied: pairs %v, families %v, %d bases", copied, r.Pairs, r.Families, r.Repeated)
		}
	}
}
