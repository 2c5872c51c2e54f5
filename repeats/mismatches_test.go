package repeats

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/packed"
)

func seedsUpTo(n uint64) uint64 {
	if testing.Short() {
		return n / 10
	}
	return n
}

// mismatchCase is repeatCase with copies that have drifted apart.
func mismatchCase(random *rand.Rand, most int) (a alphabet.Alphabet, molecules []naive.Molecule, length, mismatches int) {
	a, molecules, length = repeatCase(random)
	mismatches = 1 + random.IntN(1+random.IntN(most))
	if random.IntN(3) > 0 {
		naive.Substitute(random, molecules, 3+random.IntN(3*length))
	}
	return a, molecules, length + random.IntN(3*mismatches+length), mismatches
}

func naiveMismatchPairs(molecules []naive.Molecule, opts PairOptions) (pairs []Pair) {
	for _, kind := range opts.Kinds {
		for i, a := range molecules {
			for j := i; j < len(molecules); j++ {
				for _, m := range naive.MatchesWithin(a, molecules[j], turnOfKind[kind], opts.MinLength, opts.Mismatches) {
					if i != j || isListed(m.Match, kind, len(a.Letters)) {
						pairs = append(pairs, Pair{cutPlace(molecules, i, m.A, m.Length), cutPlace(molecules, j, m.B, m.Length), kind, m.Length, m.Mismatches})
					}
				}
			}
		}
	}
	slices.SortFunc(pairs, func(a, b Pair) int {
		return cmp.Or(comparePlaces(a.First, b.First), comparePlaces(a.Second, b.Second), int(a.Kind)-int(b.Kind), a.Mismatches-b.Mismatches, a.Length-b.Length)
	})
	return pairs
}

func longestFirst(pairs []Pair) []Pair {
	return slices.SortedStableFunc(slices.Values(pairs), func(a, b Pair) int { return b.Length - a.Length })
}

// naiveDistinct counts the covered letters one by one.
func naiveDistinct(molecules []naive.Molecule, pairs []Pair) []Pair {
	covers := func(cover, p index.Place) bool {
		n, covered := len(molecules[p.Record].Letters), 0
		for at := p.Start; at < p.End && cover.Record == p.Record; at++ {
			if (at-cover.Start+n)%n < cover.End-cover.Start {
				covered++
			}
		}
		return 2*covered > p.End-p.Start
	}
	var kept []Pair
	for _, p := range longestFirst(pairs) {
		if !slices.ContainsFunc(kept, func(k Pair) bool {
			return k.Kind == p.Kind && (covers(k.First, p.First) && covers(k.Second, p.Second) || covers(k.First, p.Second) && covers(k.Second, p.First))
		}) {
			kept = append(kept, p)
		}
	}
	return slices.DeleteFunc(slices.Clone(pairs), func(p Pair) bool { return !slices.Contains(kept, p) })
}

func TestPairsWithMismatchesAgainstTheDefinition(t *testing.T) {
	for seed := range seedsUpTo(240) {
		random := rand.New(rand.NewPCG(seed, 3))
		a, molecules, minLength, mismatches := mismatchCase(random, MaxMismatches)
		opts := PairOptions{MinLength: minLength, Kinds: randomKinds(random, a), Mismatches: mismatches, Distinct: seed%3 == 0}
		if seed%12 == 0 {
			opts.Mismatches = 0
		}
		g, want := moleculeGenome(a, molecules...), naiveMismatchPairs(molecules, opts)
		if opts.Distinct {
			want = naiveDistinct(molecules, want)
		}
		check := func(want []Pair) {
			t.Helper()
			if got := testkit.Collect(t, MaximalPairs(t.Context(), g, opts)); !slices.Equal(got, want) {
				t.Fatalf("seed %d, %v, %+v:\ngot  %v\nwant %v", seed, molecules, opts, got, want)
			}
		}
		if check(want); len(want) < 2 {
			continue
		}
		want = longestFirst(want)
		opts.MaxRows = 1 + random.IntN(len(want)-1)
		checkRefusal(t, testkit.Failure(MaximalPairs(t.Context(), g, opts)), len(want), want[opts.MaxRows].Length+1)

		opts.Top, opts.MaxRows = 1+random.IntN(1+len(want)>>random.IntN(6)), 0
		check(want[:min(opts.Top, len(want))])
	}
}

func TestKmerCountsWithMismatchesAgainstTheDefinition(t *testing.T) {
	for seed := range seedsUpTo(240) {
		random := rand.New(rand.NewPCG(seed, 4))
		a, molecules, k, mismatches := mismatchCase(random, MaxKmerMismatches)
		opts := MappabilityOptions{K: k, ForwardOnly: random.IntN(4) == 0, Mismatches: mismatches}
		var kmers []string
		for _, m := range molecules {
			for start := range len(m.Letters) {
				if kmer := m.Read(start, k); !strings.Contains(kmer, "N") {
					kmers = append(kmers, kmer)
				}
			}
		}
		var got, want []int
		for _, kmer := range kmers {
			other, count := kmer, 0
			if a == alphabet.DNA && !opts.ForwardOnly {
				other = naive.Orient(kmer, packed.ReverseComplement)
			}
			for _, place := range kmers {
				if naive.Hamming(kmer, place) <= mismatches || naive.Hamming(other, place) <= mismatches {
					count++
				}
			}
			want = append(want, count)
		}
		for _, f := range testkit.Collect(t, KmerCounts(t.Context(), moleculeGenome(a, molecules...), opts)) {
			got = append(got, slices.Repeat([]int{f.Count}, f.Starts.End-f.Starts.Start)...)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d, %v, %+v:\ngot  %v\nwant %v", seed, molecules, opts, got, want)
		}
	}
}

// A quadratic search would not finish the next two tests.

func TestMismatchesInALongRun(t *testing.T) {
	const n, length = 100_000, 40
	g := moleculeGenome(alphabet.DNA, naive.Molecule{Letters: strings.Repeat("A", n)})
	pairs := testkit.Collect(t, MaximalPairs(t.Context(), g, PairOptions{Mismatches: 1}))
	if len(pairs) != n-length {
		t.Fatalf("got %d pairs", len(pairs))
	}
	for i, p := range pairs {
		if want := (Pair{index.Place{End: length + i}, index.Place{Start: n - length - i, End: n}, Direct, length + i, 0}); p != want {
			t.Fatalf("got %v, want %v", p, want)
		}
	}
	got := testkit.Collect(t, KmerCounts(t.Context(), g, MappabilityOptions{K: n / 2, Mismatches: 4}))
	if want := []Frequency{{index.Place{End: n/2 + 1}, n/2 + 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTopWithMismatchesAmongBillionsOfEquals(t *testing.T) {
	g := moleculeGenome(alphabet.DNA, slices.Repeat([]naive.Molecule{{Letters: "ACCGT"}}, 70_000)...)
	pairs := testkit.Collect(t, MaximalPairs(t.Context(), g, PairOptions{Top: 2, Kinds: []Kind{Direct}, Mismatches: 1}))
	want := []Pair{{index.Place{End: 5}, index.Place{Record: 1, End: 5}, Direct, 5, 0}, {index.Place{End: 5}, index.Place{Record: 2, End: 5}, Direct, 5, 0}}
	if !slices.Equal(pairs, want) {
		t.Errorf("got %v, want %v", pairs, want)
	}
}

func TestAHopelessQuestionIsRefusedWithALengthThatWorks(t *testing.T) {
	g := moleculeGenome(alphabet.DNA, naive.Molecule{Letters: naive.PlainDNA(rand.New(rand.NewPCG(1, 5)), 30_000)})
	opts := PairOptions{MinLength: 5, Mismatches: 3, MaxRows: 100_000}
	refusal, ok := errors.AsType[*TooManyError](testkit.Failure(MaximalPairs(t.Context(), g, opts)))
	if !ok || refusal.Rows != 0 {
		t.Fatalf("got %v, want a refusal without a count", refusal)
	}
	opts.MinLength = refusal.MinLength
	if rows := len(testkit.Collect(t, MaximalPairs(t.Context(), g, opts))); rows < opts.MaxRows/20 {
		t.Errorf("the length %d is needlessly great: it leaves %d pairs", opts.MinLength, rows)
	}
}

func TestMismatchesOutOfRangeAreRefused(t *testing.T) {
	g := moleculeGenome(alphabet.DNA, naive.Molecule{Letters: "GATTACA"})
	for _, err := range []error{
		testkit.Failure(MaximalPairs(t.Context(), g, PairOptions{Mismatches: -1})),
		testkit.Failure(MaximalPairs(t.Context(), g, PairOptions{Mismatches: MaxMismatches + 1})),
		testkit.Failure(KmerCounts(t.Context(), g, MappabilityOptions{Mismatches: -1})),
		testkit.Failure(KmerCounts(t.Context(), g, MappabilityOptions{Mismatches: MaxKmerMismatches + 1})),
	} {
		if err == nil || !strings.Contains(err.Error(), "Options.Mismatches") {
			t.Errorf("got %v", err)
		}
	}
}
