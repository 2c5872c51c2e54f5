package report

import (
	"context"
	"errors"
	"fmt"
	"math"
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

func proteinOf(molecules ...naive.Molecule) *index.Genome {
	return (*index.Genome)(naive.GenomeOf(alphabet.Protein, run.Job{}, molecules))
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

func TestExactFiguresAreThoseOfTheLibrary(t *testing.T) {
	for seed := range texts.Seeds(40) {
		random := rand.New(rand.NewPCG(seed, 1))
		molecules, opts := naive.RandomMolecules(random, 3, 60), Options{MinLength: 2 + random.IntN(6), ForwardOnly: seed%3 == 0}
		g := genomeOf(molecules...)
		if seed%2 == 0 {
			g, opts.ForwardOnly = proteinOf(molecules...), true
		}
		r, _ := gathered(t, g, opts)

		for _, level := range append(r.Exact.Levels, r.Exact.Level) {
			mask := testkit.Collect(t, repeats.ExactMask(t.Context(), g, repeats.MaskOptions{MinLength: level.Length, ForwardOnly: opts.ForwardOnly}))
			if want := positions(g, mask); level.Repeated != want || level.Chance < 0 || level.Chance > r.Length {
				t.Fatalf("seed %d: level %v, want %d", seed, level, want)
			}
		}

		found := testkit.Collect(t, repeats.ExactFamilies(t.Context(), g, repeats.FamilyOptions{MinLength: opts.MinLength, ForwardOnly: opts.ForwardOnly}))
		if len(found) > 0 && r.Exact.Longest != found[0].Length {
			t.Fatalf("seed %d: the longest repeat has %d letters, want %d", seed, r.Exact.Longest, found[0].Length)
		}
		if !r.Protein {
			continue
		}
		var want []ExactFamily
		for _, f := range found {
			var places []index.Place
			for _, c := range f.Copies {
				places = append(places, c.Place)
			}
			start := g.AppendLetters(nil, places[0])
			want = append(want, ExactFamily{len(want) + 1, f.Length, len(places), positions(g, places), places[0], string(start[:min(len(start), shownLetters+1)])})
		}
		slices.SortStableFunc(want, func(a, b ExactFamily) int { return b.Covered - a.Covered })
		if got := r.Exact.Families; !slices.Equal(got.Rows, want[:min(len(want), mostTableRows)]) || got.More != (len(want) > mostTableRows) {
			t.Fatalf("seed %d: families %v, want %v", seed, got, want)
		}
	}
}

func TestPlantedRepeatsLeadThePage(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	young, old, duplicated := naive.PlainDNA(random, 1000), naive.PlainDNA(random, 400), naive.PlainDNA(random, 5000)
	parts := []string{duplicated, naive.ReverseComplement(naive.Diverge(random, duplicated, 95)), strings.Repeat("GATTACA", 100), young[:300]}
	for range 20 {
		parts = append(parts, young, naive.Diverge(random, old, 88))
	}
	var text strings.Builder
	for _, part := range parts {
		text.WriteString(naive.PlainDNA(random, 1000+random.IntN(1000)) + part)
	}
	// The origin lies inside the last copy of the young family.
	origin := strings.LastIndex(text.String(), young) + 500
	g := genomeOf(naive.Molecule{Letters: text.String()[origin:] + text.String()[:origin], Circular: true})
	r, html := gathered(t, g, Options{MinLength: 20})

	near := func(what string, got, want int) {
		t.Helper()
		if 50*max(got-want, want-got) > want {
			t.Errorf("%s: got %d, want about %d", what, got, want)
		}
	}
	if r.Families.Count != 2 || r.Families.Rows[0].Copies != 21 || r.Families.Rows[0].Whole != 20 || len(r.Arrays.Rows) == 0 || len(r.Duplications.Rows) == 0 {
		t.Fatalf("families %v, %d arrays, %d duplications", r.Families.Rows, r.Arrays.Count, len(r.Duplications.Rows))
	}
	near("bases in families", r.Families.Bases, 20*1400+300)
	near("the longest array", letters([]index.Place{r.Arrays.Rows[0].Place}), 700)
	near("the longest duplication", r.Duplications.Rows[0].Length, 5000)
	near("the old family's identity", int(r.Families.Rows[1].Identity+0.5), 88)
	var recent, diverged int
	for divergence, bases := range r.Families.ByDivergence {
		if divergence < 2 {
			recent += bases[0]
		} else if divergence >= 6 && divergence < 18 {
			diverged += bases[1]
		}
	}
	near("young bases", recent, 20_300)
	near("old bases", diverged, 8000)
	if want := positions(g, testkit.Collect(t, repeats.RepeatMask(t.Context(), g, repeats.RepeatMaskOptions{}))); r.Repeated != want || r.Tracks.Rows[0].Repeated != want {
		t.Errorf("%d bases are in repeats and %d in the track, want the %d of the mask", r.Repeated, r.Tracks.Rows[0].Repeated, want)
	}
	if at := strings.Index(html, r.Families.Rows[0].Consensus); at < 0 || at > strings.Index(html, "Exact repeats, by length") {
		t.Error("the largest family's consensus does not come before the exact repeats")
	}
}

func TestChanceIsWhatRandomLettersGive(t *testing.T) {
	for _, c := range []struct {
		letters     string // to draw from
		minLength   int
		forwardOnly bool
	}{
		{"ACGT", 10, false}, {"AAAATTTTCG", 14, false}, {"AAAAAACGT", 16, false}, {"AAAATTTTCG", 14, true}, {"LLLAAGGSVEKMW", 5, true},
	} {
		random := rand.New(rand.NewPCG(6, 6))
		molecules := make([]naive.Molecule, 100)
		for i := range molecules {
			text := make([]byte, 1000)
			for j := range text {
				text[j] = c.letters[random.IntN(len(c.letters))]
			}
			molecules[i].Letters = string(text)
		}
		of := genomeOf
		if strings.Contains(c.letters, "L") {
			of = proteinOf
		}
		r, _ := gathered(t, of(molecules...), Options{MinLength: c.minLength, ForwardOnly: c.forwardOnly})
		for _, level := range r.Exact.Levels[:3] {
			if math.Abs(float64(level.Chance-level.Repeated)) > 0.12*float64(level.Repeated)+300 {
				t.Errorf("%v: %+v", c, level)
			}
		}
		if ratio := float64(r.Exact.Longest) / float64(r.Exact.LongestByChance); ratio < 0.8 || ratio > 1.25 {
			t.Errorf("%v: the longest repeat has %d letters, and %d were expected", c, r.Exact.Longest, r.Exact.LongestByChance)
		}
		if all := r.Microsatellites.All; math.Abs(float64(all.Runs)-all.Chance) > 4*math.Sqrt(all.Chance) {
			t.Errorf("%v: microsatellites %+v", c, all)
		}
	}
}

func TestDensityLiesWhereTheRepeatIs(t *testing.T) {
	text := naive.PlainDNA(rand.New(rand.NewPCG(2, 2)), 10_000)
	r, _ := gathered(t, proteinOf(naive.Molecule{Letters: text}, naive.Molecule{Letters: text[1003:1047]}), Options{MinLength: 20})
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
	for forward, want := range map[bool][]Unit{false: {{"AGC", 3, 54, 21, 0}}, true: {{"AGC", 2, 33, 18, 0}, {"CTG", 1, 21, 21, 0}}} {
		r, _ := gathered(t, g, Options{MinLength: 20, ForwardOnly: forward})
		if !slices.EqualFunc(r.Microsatellites.Rows, want, func(a *Unit, b Unit) bool { b.Chance = a.Chance; return *a == b }) {
			t.Errorf("forward %t: %d units from %v, want %v", forward, len(r.Microsatellites.Rows), r.Microsatellites.Rows[0], want)
		}
	}
}

func TestThePageSaysWhatIsCutShort(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	molecules := make([]naive.Molecule, 300)
	for i := range molecules {
		molecules[i].Letters = naive.PlainDNA(random, 250)
	}
	r, html := gathered(t, proteinOf(molecules...), Options{MinLength: 5})
	shortest := page{Report: r}.ShortestDot()
	if shortest <= r.MinLength || r.Exact.Ranked <= r.MinLength {
		t.Fatalf("pairs end at %d and families at %d: nothing was cut", shortest, r.Exact.Ranked)
	}
	for _, want := range []string{
		"Cut short: the 200 longest of 300 records",
		"Cut short: the 100 longest.",
		fmt.Sprintf("Cut short: the 100,000 longest pairs, down to %d residues", shortest),
		fmt.Sprintf("Cut short: the 100 that cover the most, among the longest families down to %d residues", r.Exact.Ranked),
		fmt.Sprintf("suffixer repeats g.fa -l %d ", shortest),
		fmt.Sprintf("suffixer families g.fa -l %d ", r.Exact.Ranked),
	} {
		if !strings.Contains(html, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestARunOfOneLetterHasAPage(t *testing.T) {
	const n = 3000 // its families have n²/2 copies
	for _, of := range []func(...naive.Molecule) *index.Genome{genomeOf, proteinOf} {
		r, _ := gathered(t, of(naive.Molecule{Letters: strings.Repeat("A", n)}), Options{MinLength: 20})
		if e := r.Exact; r.Repeated != n || e.Chance != n || e.Longest != n-1 || e.LongestByChance < n-2 || r.Protein && e.Ranked == 0 {
			t.Errorf("%d letters are repeated, %d by chance; the longest repeat has %d, %d by chance; families end at %d",
				r.Repeated, e.Chance, e.Longest, e.LongestByChance, e.Ranked)
		}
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
		g := proteinOf(naive.Molecule{Letters: letters}, naive.Molecule{Letters: letters[:copied]}, naive.Molecule{Letters: letters[1_000_000:1_000_045]})
		r, _ := gathered(t, g, Options{MinLength: 40})
		if len(r.Exact.Pairs.Rows) != 2 || len(r.Exact.Families.Rows) != 2 || r.Exact.Pairs.Rows[1].Length != 45 || r.Repeated != 2*(copied+45) {
			t.Errorf("%d copied: pairs %v, families %v, %d bases", copied, r.Exact.Pairs, r.Exact.Families, r.Repeated)
		}
	}
}
