package repeats_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/repeats"
)

func ExampleTandemArrays() {
	// The third copy has a substitution, and the sixth lacks a letter.
	genome := fromFASTA(">telomere\nCACCATTAGGGTTAGGGTTCGGGTTAGGGTTAGGGTTAGGTTAGGGTTAGGG\n")
	defer genome.Close()

	for array, err := range repeats.TandemArrays(context.Background(), genome, repeats.TandemArrayOptions{MinIdentity: 80}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%d to %d: %s at %.1f %%\n", array.Start, array.End, array.Unit, array.Identity())
	}
	// Output: 5 to 52: TTAGGG at 95.8 %
}

func TestTandemArrayOptionsChooseRows(t *testing.T) {
	g := (*index.Genome)(naive.GenomeOf(alphabet.DNA, run.Job{}, []naive.Molecule{
		{Letters: strings.Repeat("A", 22)},
		{Letters: strings.Repeat("CA", 30)},
		{Letters: strings.Repeat("GATTC", 5) + "GAATC" + strings.Repeat("GATTC", 2)},
		{Letters: "GTCAAGCTTCGGATATCCGA" + "GTCAAGCTTCGGATATCC"},
	}))
	for _, c := range []struct {
		opts    repeats.TandemArrayOptions
		periods []int
	}{
		{repeats.TandemArrayOptions{}, []int{2, 5, 20}},
		{repeats.TandemArrayOptions{MinLength: 20}, []int{1, 2, 5, 20}},
		{repeats.TandemArrayOptions{MinLength: 41}, []int{2}},
		{repeats.TandemArrayOptions{MinLength: 30, MinIdentity: 98}, []int{2, 20}},
		{repeats.TandemArrayOptions{MinCopies: 8}, []int{2, 5}},
		{repeats.TandemArrayOptions{MinPeriod: 4}, []int{5, 20}},
		{repeats.TandemArrayOptions{MaxPeriod: 19}, []int{2, 5}},
	} {
		var periods []int
		for _, array := range testkit.Collect(t, repeats.TandemArrays(t.Context(), g, c.opts)) {
			periods = append(periods, array.Period())
		}
		if !slices.Equal(periods, c.periods) {
			t.Errorf("%+v: got the periods %v, want %v", c.opts, periods, c.periods)
		}
	}
}

func TestTandemArraysRefuseBadRequests(t *testing.T) {
	check := func(a alphabet.Alphabet, opts repeats.TandemArrayOptions, want string) {
		t.Helper()
		g := (*index.Genome)(naive.GenomeOf(a, run.Job{}, []naive.Molecule{{Letters: "ACGT"}}))
		if err := testkit.Failure(repeats.TandemArrays(t.Context(), g, opts)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%+v: got %v, want %q", opts, err, want)
		}
	}
	check(alphabet.Protein, repeats.TandemArrayOptions{}, "is for DNA")
	for want, opts := range map[string]repeats.TandemArrayOptions{
		"negative":          {MaxPeriod: -1},
		"not 0.8":           {MinIdentity: 0.8},
		"not NaN":           {MinIdentity: math.NaN()},
		"at least 2 copies": {MinCopies: 1},
		"at most 100000":    {MaxPeriod: 100_001},
		"MaxPeriod=2000":    {MinPeriod: 2001},
	} {
		check(alphabet.DNA, opts, want)
	}
}
