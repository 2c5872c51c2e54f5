package repeats

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/packed"
)

var turnOfKind = [...]packed.Orientation{Direct: packed.Forward, Inverted: packed.ReverseComplement, Reverse: packed.Reverse, Complement: packed.Complement}

func moleculeGenome(a alphabet.Alphabet, molecules ...naive.Molecule) *index.Genome {
	return (*index.Genome)(naive.GenomeOf(a, run.Job{}, molecules))
}

func cutPlace(molecules []naive.Molecule, record, start, length int) index.Place {
	return index.Place{Record: record, Start: start, End: start + min(length, len(molecules[record].Letters))}
}

func comparePlaces(a, b index.Place) int {
	return cmp.Or(a.Record-b.Record, a.Start-b.Start, a.End-b.End)
}

// isListed tells a match of a record with itself from its twin with the copies
// swapped, and from the record's match with its own letters.
func isListed(m naive.Match, kind Kind, length int) bool {
	if kind == Direct || kind == Complement {
		return m.A < m.B && (!m.Endless || 2*m.B <= length)
	}
	return m.A <= m.B
}

// naivePairs returns the pairs in row order, and the lengths of the endless ones.
func naivePairs(molecules []naive.Molecule, kinds []Kind, minLength int) (pairs []Pair, endless []int) {
	for _, kind := range kinds {
		for i, a := range molecules {
			for j := i; j < len(molecules); j++ {
				for _, m := range naive.Matches(a, molecules[j], turnOfKind[kind], minLength) {
					if i == j && !isListed(m, kind, len(a.Letters)) {
						continue
					}
					if m.Endless {
						endless = append(endless, m.Length)
					}
					pairs = append(pairs, Pair{cutPlace(molecules, i, m.A, m.Length), cutPlace(molecules, j, m.B, m.Length), kind, m.Length, 0})
				}
			}
		}
	}
	slices.SortFunc(pairs, func(a, b Pair) int {
		return cmp.Or(comparePlaces(a.First, b.First), comparePlaces(a.Second, b.Second), int(a.Kind)-int(b.Kind))
	})
	return pairs, endless
}

// repeatCase draws small genomes for short repeats and, now and then, a larger
// one for repeats that are long enough to be sieved.
func repeatCase(random *rand.Rand) (a alphabet.Alphabet, molecules []naive.Molecule, minLength int) {
	a = []alphabet.Alphabet{alphabet.DNA, alphabet.DNA, alphabet.DNA, alphabet.Protein}[random.IntN(4)]
	if random.IntN(12) == 0 {
		return a, naive.RandomMolecules(random, 1+random.IntN(3), 300), 25 + random.IntN(40)
	}
	return a, naive.RandomMolecules(random, 1+random.IntN(5), 1+random.IntN(30)), 1 + random.IntN(6)
}

func randomKinds(random *rand.Rand, a alphabet.Alphabet) []Kind {
	kinds := []Kind{Direct, Reverse}
	if a == alphabet.DNA {
		kinds = append(kinds, Inverted, Complement)
	}
	random.Shuffle(len(kinds), func(i, j int) { kinds[i], kinds[j] = kinds[j], kinds[i] })
	return kinds[random.IntN(len(kinds)):]
}

func collectPairs(t *testing.T, g *index.Genome, opts PairOptions) []Pair {
	t.Helper()
	pairs, err := Pairs(t.Context(), g, opts)
	if err != nil {
		t.Fatal(err)
	}
	return slices.Collect(pairs)
}

func TestPairsAgainstTheDefinition(t *testing.T) {
	for seed := range uint64(1000) {
		random := rand.New(rand.NewPCG(seed, 1))
		a, molecules, minLength := repeatCase(random)
		opts := PairOptions{MinLength: minLength, Kinds: randomKinds(random, a)}
		g := moleculeGenome(a, molecules...)
		want, _ := naivePairs(molecules, opts.Kinds, minLength)
		if got := collectPairs(t, g, opts); !slices.Equal(got, want) {
			t.Fatalf("seed %d, %v, %+v:\ngot  %v\nwant %v", seed, molecules, opts, got, want)
		}
		if len(want) < 2 {
			continue
		}
		slices.SortStableFunc(want, func(a, b Pair) int { return b.Length - a.Length })

		opts.MaxRows = 1 + random.IntN(len(want)-1)
		_, err := Pairs(t.Context(), g, opts)
		checkRefusal(t, err, len(want), want[opts.MaxRows].Length+1)

		opts.Top, opts.MaxRows = 1+random.IntN(1+len(want)>>random.IntN(6)), 0
		if got := collectPairs(t, g, opts); !slices.Equal(got, want[:min(opts.Top, len(want))]) {
			t.Fatalf("seed %d, %v, %+v:\ngot  %v\nwant %v", seed, molecules, opts, got, want)
		}
	}
}

func checkRefusal(t *testing.T, err error, rows, minLength int) {
	t.Helper()
	var refusal *TooManyError
	if !errors.As(err, &refusal) || refusal.Rows != rows || refusal.MinLength != minLength {
		t.Fatalf("got %v, want a refusal of %d rows that suggests %d", err, rows, minLength)
	}
}

// unequalled, put in a circle, keeps its matches from being endless.
const unequalled = "AGGGGGGGGGGGGGGGGGGGGGGGGGGGGGGGGGGGGTCAT"

func TestRotatingACircleOnlyRotatesItsPairs(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 2))
		letters := naive.RandomDNA(random, 1, 1500)[0] + unequalled
		n, cut := len(letters), random.IntN(len(letters))
		opts := PairOptions{MinLength: 15 + random.IntN(60), Kinds: []Kind{Direct, Inverted, Reverse, Complement}}
		seen := map[[4]int]int{}
		for sign, shift := range map[int]int{1: 0, -1: cut} {
			g := moleculeGenome(alphabet.DNA, naive.Molecule{Letters: letters[shift:] + letters[:shift], Circular: true})
			for _, p := range collectPairs(t, g, opts) {
				a, b := (p.First.Start+shift)%n, (p.Second.Start+shift)%n
				seen[[4]int{min(a, b), max(a, b), p.Length, int(p.Kind)}] += sign
			}
		}
		for pair, balance := range seen {
			if balance != 0 {
				t.Fatalf("seed %d: %v is in only one rotation", seed, pair)
			}
		}
	}
}

func TestTopAmongBillionsOfEquals(t *testing.T) {
	molecules := slices.Repeat([]naive.Molecule{{Letters: "ACCGT"}}, 70_000)
	for i, p := range collectPairs(t, moleculeGenome(alphabet.DNA, molecules...), PairOptions{Top: 3, Kinds: []Kind{Direct}}) {
		if want := (Pair{index.Place{End: 5}, index.Place{Record: i + 1, End: 5}, Direct, 5, 0}); p != want {
			t.Errorf("got %v, want %v", p, want)
		}
	}
}

func TestPairsOfOneLetter(t *testing.T) {
	const n = 80_000
	pairs := collectPairs(t, moleculeGenome(alphabet.DNA, naive.Molecule{Letters: strings.Repeat("A", n)}), PairOptions{Kinds: []Kind{Direct}})
	if len(pairs) != n-20 {
		t.Fatalf("got %d pairs", len(pairs))
	}
	for i, p := range pairs {
		if want := (Pair{index.Place{End: 20 + i}, index.Place{Start: n - 20 - i, End: n}, Direct, 20 + i, 0}); p != want {
			t.Fatalf("got %v, want %v", p, want)
		}
	}
}

func TestPairsRefuseBadOptions(t *testing.T) {
	protein := moleculeGenome(alphabet.Protein, naive.Molecule{Letters: "MKLMKL"})
	for _, opts := range []PairOptions{{MinLength: -1}, {Top: -1}, {MaxRows: -1}, {Kinds: []Kind{9}}, {Kinds: []Kind{Inverted}}} {
		if _, err := Pairs(t.Context(), protein, opts); err == nil {
			t.Errorf("%+v was accepted", opts)
		}
	}
	if _, err := Pairs(t.Context(), nil, PairOptions{}); err == nil {
		t.Error("a nil genome was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Pairs(ctx, protein, PairOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after a cancel", err)
	}
}
