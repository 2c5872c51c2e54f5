package repeats_test

import (
	"cmp"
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
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/repeats"
)

// naiveRuns tries every period at every start.
func naiveRuns(molecules []naive.Molecule) (runs []repeats.Run) {
	for record, m := range molecules {
		size := len(m.Letters)
		for period := 1; 2*period <= size; period++ {
			repeated := func(i int) bool { return m.At(i) != 'N' && m.At(i) == m.At(i+period) }
			for start := range size {
				n := 0
				for n < size && repeated(start+n) {
					n++
				}
				if endless := n == size; n < period || repeated(start-1) && (!endless || start > 0) {
					continue
				}
				if unit := m.Read(start, period); !strings.Contains((unit + unit)[1:2*period-1], unit) {
					runs = append(runs, repeats.Run{Place: index.Place{Record: record, Start: start, End: start + min(n+period, size)}, Period: period})
				}
			}
		}
	}
	slices.SortFunc(runs, func(a, b repeats.Run) int {
		return cmp.Or(a.Record-b.Record, a.Start-b.Start, a.End-b.End, a.Period-b.Period)
	})
	return runs
}

func collectRuns(ctx context.Context, g *index.Genome, opts repeats.TandemOptions) (runs []repeats.Run, err error) {
	for run, err := range repeats.Tandem(ctx, g, opts) {
		if err != nil {
			return nil, err
		}
		runs = append(runs, run)
	}
	return runs, nil
}

func TestTandemAgainstTryingEveryPeriod(t *testing.T) {
	total := 0
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 11))
		molecules := naive.RandomMolecules(random, 1+random.IntN(4), 1+random.IntN(60))
		opts := repeats.TandemOptions{MinLength: 1 + random.IntN(8), MinCopies: 2 + random.IntN(2), MinPeriod: random.IntN(3), MaxPeriod: 3 * random.IntN(3)}
		unwanted := func(r repeats.Run) bool {
			return r.End-r.Start < opts.MinLength || r.Copies() < opts.MinCopies || r.Period < opts.MinPeriod || opts.MaxPeriod > 0 && r.Period > opts.MaxPeriod
		}
		if random.IntN(4) == 0 {
			opts = repeats.TandemOptions{CopiesByPeriod: []int{2 + random.IntN(9), 2 + random.IntN(4), 2, 3}}
			unwanted = func(r repeats.Run) bool { return r.Period > 4 || r.Copies() < opts.CopiesByPeriod[r.Period-1] }
		}
		a := []alphabet.Alphabet{alphabet.DNA, alphabet.Protein}[seed%2]
		got, err := collectRuns(t.Context(), (*index.Genome)(naive.GenomeOf(a, run.Job{}, molecules)), opts)
		if want := slices.DeleteFunc(naiveRuns(molecules), unwanted); err != nil || !slices.Equal(got, want) {
			t.Fatalf("seed %d, %v, %+v: %v\ngot  %v\nwant %v", seed, molecules, opts, err, got, want)
		}
		total += len(got)
	}
	if total < 2000 {
		t.Errorf("only %d runs were compared", total)
	}
}

func TestRunsMasksAndMappabilityRefuseBadRequests(t *testing.T) {
	g := (*index.Genome)(naive.GenomeOf(alphabet.DNA, run.Job{}, []naive.Molecule{{Letters: strings.Repeat("ACG", 40)}}))
	check := func(err error, want string) {
		t.Helper()
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for want, opts := range map[string]repeats.TandemOptions{
		"negative":           {MinLength: -1},
		"at least 2 copies":  {MinCopies: 1},
		"above the greatest": {MinPeriod: 3, MaxPeriod: 2},
		"one or the other":   {MinLength: 5, CopiesByPeriod: []int{3}},
	} {
		_, err := collectRuns(t.Context(), g, opts)
		check(err, want)
	}
	_, err := repeats.Families(t.Context(), g, repeats.FamilyOptions{MinCopies: 1})
	check(err, "at least 2 copies")
	_, err = repeats.Mask(t.Context(), g, repeats.MaskOptions{MinCopies: 1})
	check(err, "at least 2 copies")
	_, err = repeats.Mappability(t.Context(), g, repeats.MappabilityOptions{K: -1})
	check(err, "negative")

	all := func(ctx context.Context, g *index.Genome) []error {
		_, tandem := collectRuns(ctx, g, repeats.TandemOptions{})
		_, mask := repeats.Mask(ctx, g, repeats.MaskOptions{})
		_, mappability := repeats.Mappability(ctx, g, repeats.MappabilityOptions{})
		return []error{tandem, mask, mappability}
	}
	for _, err := range slices.Concat(all(t.Context(), nil), all(t.Context(), &index.Genome{})) {
		check(err, "no genome")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, err := range all(ctx, g) {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled: got %v", err)
		}
	}
}
