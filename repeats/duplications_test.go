package repeats_test

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/repeats"
)

func ExampleDuplications() {
	g := fromFASTA(">one\nGGGCGGCGACCTCGCGGGTTTTCGCTATTTATGAAAATTTTCCGGTTTAAGGCGTTTCCGTTCTTCTTCG\n" +
		">two\nCATACGATGGGCGGCGACCTCGCGGGTTTTCGCAATTTATGAAAATTTTCCGGTTTAAGGCGTCCGTTCTTCTTCG\n")
	defer g.Close()

	for d, err := range repeats.Duplications(context.Background(), g, repeats.DuplicationOptions{MinLength: 50}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%v and %v, %v, %.1f %%, %s\n", d.First, d.Second, d.Kind, d.Identity(), d.Cigar)
	}
	// Output: {0 0 70} and {1 8 76}, direct, 95.7 %, 25=1X28=2D14=
}

// duplicationsOf checks every row, their order, and that no row's places overlap.
func duplicationsOf(t *testing.T, opts repeats.DuplicationOptions, molecules ...naive.Molecule) []repeats.Duplication {
	t.Helper()
	g := (*index.Genome)(naive.GenomeOf(alphabet.DNA, run.Job{}, molecules))
	rows := testkit.Collect(t, repeats.Duplications(t.Context(), g, opts))
	order := func(a, b index.Place) int { return cmp.Or(a.Record-b.Record, a.Start-b.Start, a.End-b.End) }
	for i, d := range rows {
		row := naive.Row{First: genome.Place(d.First), Second: genome.Place(d.Second), Inverted: d.Kind == repeats.Inverted,
			Length: d.Length, Mismatches: d.Mismatches, Gaps: d.Gaps, Cigar: d.Cigar}
		testkit.Must(t, row.Check(molecules, molecules, cmp.Or(opts.MinIdentity, 90), cmp.Or(opts.MinLength, 100)))
		if order(d.First, d.Second) >= 0 || d.First.Record == d.Second.Record &&
			(d.First.End > d.Second.Start || d.Second.End > d.First.Start+len(molecules[d.First.Record].Letters)) {
			t.Fatalf("the places of %v overlap, or are out of order", d.Pair)
		}
		if i > 0 && opts.Top == 0 && cmp.Or(order(rows[i-1].First, d.First), order(rows[i-1].Second, d.Second), int(rows[i-1].Kind)-int(d.Kind)) >= 0 {
			t.Fatalf("%v comes before %v", rows[i-1].Pair, d.Pair)
		}
	}
	return rows
}

func pairsOf(rows []repeats.Duplication) (pairs []repeats.Pair) {
	for _, d := range rows {
		pairs = append(pairs, d.Pair)
	}
	return pairs
}

func near(p index.Place, start, end, slack int) bool {
	return max(p.Start-start, start-p.Start, p.End-end, end-p.End) <= slack
}

func TestEveryDuplicationIsTrue(t *testing.T) {
	rounds, found := 150, 0
	if testing.Short() {
		rounds = 15
	}
	for round := range rounds {
		random := rand.New(rand.NewPCG(16, uint64(round)))
		molecules := naive.RandomMolecules(random, 1+random.IntN(2), 1500)
		molecules = append(molecules, naive.Rearranged(random, molecules, 1)...)
		opts := repeats.DuplicationOptions{MinIdentity: []float64{50, 70, 90, 100}[round%4], MinLength: []int{1, 30, 100}[round%3], MaxCopies: 12}
		found += len(duplicationsOf(t, opts, molecules...))
	}
	if found < rounds {
		t.Errorf("only %d duplications were checked", found)
	}
}

func TestALongCopyIsOneRow(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 1))
	for round := range 24 {
		original := naive.PlainDNA(random, 20000)
		copied := []byte(original)
		for range 200 {
			i := 20 + random.IntN(len(copied)-40)
			copied[i] = naive.OtherBase(random, copied[i])
		}
		for i := range 10 {
			at, n := 1000+1700*i, 1+random.IntN([]int{10, 150}[round%2])
			if i%2 == 0 {
				copied = slices.Delete(copied, at, at+n)
			} else {
				copied = slices.Insert(copied, at, []byte(naive.PlainDNA(random, n))...)
			}
		}
		second, kind := string(copied), repeats.Direct
		if round%4 >= 2 {
			second, kind = naive.ReverseComplement(second), repeats.Inverted
		}
		// The copies lie back to back or apart, and on a circle one crosses the origin.
		before, between := naive.PlainDNA(random, 100_000), naive.PlainDNA(random, []int{0, 1000, 30000}[round%3])
		letters, shift := before+original+between+second+naive.PlainDNA(random, 1000), 0
		circle := round >= 12
		if circle {
			shift = 1000 + random.IntN(len(second))
			letters = letters[len(letters)-shift:] + letters[:len(letters)-shift]
		}
		rows := duplicationsOf(t, repeats.DuplicationOptions{MinLength: []int{0, 10000}[round%5%2]}, naive.Molecule{Letters: letters, Circular: circle})
		at := shift + 120_000 + len(between)
		if len(rows) != 1 || rows[0].Kind != kind || !near(rows[0].First, shift+100_000, shift+120_000, 10) || !near(rows[0].Second, at, at+len(second), 10) {
			t.Errorf("round %d, copies at %d and %d: %v", round, shift+100_000, at, pairsOf(rows))
		}
	}
}

func TestArraysAreNoDuplications(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 2))
	for _, c := range []struct {
		unit, copies int
		identity     float64
	}{{2, 500, 98}, {7, 300, 100}, {50, 40, 97}, {171, 60, 98}, {171, 900, 99.5}, {1500, 3, 99}} {
		unit, letters := naive.PlainDNA(random, c.unit), naive.PlainDNA(random, 1000)
		letters += naive.Diverge(random, strings.Repeat(unit, c.copies), c.identity) + naive.PlainDNA(random, 1000)
		if rows := duplicationsOf(t, repeats.DuplicationOptions{}, naive.Molecule{Letters: letters}); len(rows) > 0 {
			t.Errorf("%+v: %d rows, such as %v", c, len(rows), rows[0].Pair)
		}
	}
	array := naive.Diverge(random, strings.Repeat(naive.PlainDNA(random, 60), 30), 97)
	rows := duplicationsOf(t, repeats.DuplicationOptions{}, naive.Molecule{Letters: array}, naive.Molecule{Letters: array})
	if len(rows) != 1 || rows[0].Length != len(array) {
		t.Errorf("an array and its copy: %v", pairsOf(rows))
	}
	long := naive.PlainDNA(random, 5000)
	rows = duplicationsOf(t, repeats.DuplicationOptions{}, naive.Molecule{Letters: long + long + long})
	if len(rows) != 2 || !near(rows[0].Second, 5000, 10000, 0) || !near(rows[1].Second, 10000, 15000, 0) {
		t.Errorf("three long copies: %v", pairsOf(rows))
	}
}

func TestDuplicationOptions(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 3))
	a, b, many := naive.PlainDNA(random, 300), naive.PlainDNA(random, 500), naive.PlainDNA(random, 200)
	var molecules []naive.Molecule
	for _, letters := range []string{a, b, a, naive.ReverseComplement(b), many, many, many} {
		molecules = append(molecules, naive.Molecule{Letters: letters})
	}
	warning := ""
	for _, c := range []struct {
		opts    repeats.DuplicationOptions
		lengths []int
	}{
		{repeats.DuplicationOptions{}, []int{300, 500, 200, 200, 200}},
		{repeats.DuplicationOptions{MinLength: 301}, []int{500}},
		{repeats.DuplicationOptions{Top: 2}, []int{500, 300}},
		{repeats.DuplicationOptions{Kinds: []repeats.Kind{repeats.Inverted}}, []int{500}},
		{repeats.DuplicationOptions{Kinds: []repeats.Kind{repeats.Direct}}, []int{300, 200, 200, 200}},
		{repeats.DuplicationOptions{MaxCopies: 2, Warn: func(message string) { warning = message }}, []int{300, 500}},
	} {
		var lengths []int
		for _, d := range duplicationsOf(t, c.opts, molecules...) {
			lengths = append(lengths, d.Length)
		}
		if !slices.Equal(lengths, c.lengths) {
			t.Errorf("%+v: lengths %v, want %v", c.opts, lengths, c.lengths)
		}
	}
	if !strings.Contains(warning, "families") {
		t.Errorf("the warning %q does not name families", warning)
	}
	g := (*index.Genome)(naive.GenomeOf(alphabet.DNA, run.Job{}, molecules))
	err := testkit.Failure(repeats.Duplications(t.Context(), g, repeats.DuplicationOptions{MaxRows: 3}))
	if many, ok := errors.AsType[*repeats.TooManyError](err); !ok || many.Rows != 5 || many.MinLength != 201 {
		t.Errorf("with MaxRows 3: %v", err)
	}
	if testkit.Failure(repeats.Duplications(t.Context(), g, repeats.DuplicationOptions{Kinds: []repeats.Kind{repeats.Reverse}})) == nil {
		t.Error("the kind Reverse was accepted")
	}
}

var sensitivityTable = flag.Bool("sensitivity", false, "print the manual's table of planted duplications")

// plantedShare plants copies at an identity in a random genome, searches at
// five points below it, and returns the percentage that one row covers to 90 %.
func plantedShare(t *testing.T, identity float64, length, copies, size int) int {
	t.Helper()
	random := rand.New(rand.NewPCG(uint64(identity), uint64(length)))
	spacer := size/copies/2 - length
	var originals, changed strings.Builder
	for i := range copies {
		original := naive.PlainDNA(random, length)
		copied := naive.Diverge(random, original, identity)
		if i%2 == 1 {
			copied = naive.ReverseComplement(copied)
		}
		originals.WriteString(naive.PlainDNA(random, spacer) + original)
		changed.WriteString(naive.PlainDNA(random, spacer) + copied)
	}
	whole := map[int]bool{}
	opts := repeats.DuplicationOptions{MinIdentity: identity - 5, MinLength: min(100, length*9/10)}
	for _, d := range duplicationsOf(t, opts, naive.Molecule{Letters: originals.String()}, naive.Molecule{Letters: changed.String()}) {
		i := (d.First.Start + d.First.End) / 2 / (spacer + length)
		end := (i + 1) * (spacer + length)
		if d.Second.Record == 1 && 10*(min(d.First.End, end)-max(d.First.Start, end-length)) >= 9*length {
			whole[i] = true
		}
	}
	return 100 * len(whole) / copies
}

func TestPlantedDuplicationsAreFoundWhole(t *testing.T) {
	if !*sensitivityTable {
		for _, c := range []struct {
			identity      float64
			length, least int
		}{{70, 1000, 90}, {80, 300, 90}, {90, 200, 95}, {100, 100, 100}} {
			if got := plantedShare(t, c.identity, c.length, 50, 300_000); got < c.least {
				t.Errorf("%d %% of those with %d letters at %g %%, want %d %%", got, c.length, c.identity, c.least)
			}
		}
		return
	}
	for _, identity := range []float64{100, 95, 90, 85, 80, 75, 70} {
		fmt.Printf("| %g %% |", identity)
		for _, length := range []int{100, 200, 500, 1000, 10000} {
			fmt.Printf(" %d |", plantedShare(t, identity, length, 200, 5_000_000))
		}
		fmt.Println()
	}
}
