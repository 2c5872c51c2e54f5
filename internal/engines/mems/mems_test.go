package mems

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/packed"
)

type row struct {
	query, reference genome.Place
	kind             uint8
	length           int
}

func naiveRows(reference, query []naive.Molecule, opts Options) (found []row) {
	turns := []packed.Orientation{packed.Forward, packed.ReverseComplement}
	if opts.ForwardOnly {
		turns = turns[:1]
	}
	places := func(letters string, molecules ...naive.Molecule) (count int) {
		for _, m := range molecules {
			count += len(m.Starts(letters, turns[len(turns)-1]))
		}
		return count
	}
	place := func(record int, m naive.Molecule, start, length int) genome.Place {
		return genome.Place{Record: record, Start: start, End: start + min(length, len(m.Letters))}
	}
	for kind, turn := range turns {
		for i, a := range reference {
			for j, b := range query {
				for _, m := range naive.Matches(a, b, turn, opts.MinLength) {
					letters := a.Read(m.A, m.Length)
					if opts.UniqueInReference && places(letters, reference...) > 1 || opts.UniqueInQuery && places(letters, b) > 1 {
						continue
					}
					found = append(found, row{place(j, b, m.B, m.Length), place(i, a, m.A, m.Length), uint8(kind * Inverted), m.Length})
				}
			}
		}
	}
	order := func(a, b genome.Place) int { return cmp.Or(a.Record-b.Record, a.Start-b.Start, a.End-b.End) }
	slices.SortFunc(found, func(a, b row) int {
		return cmp.Or(order(a.query, b.query), order(a.reference, b.reference), int(a.kind)-int(b.kind), a.length-b.length)
	})
	return found
}

func collect(found *[]row, reference, query *genome.Genome) func([]maximal.Key) error {
	return func(keys []maximal.Key) error {
		for _, key := range keys {
			there, length, here, kind := key.Fields()
			*found = append(*found, row{query.PlaceAt(there, length), reference.PlaceAt(here, length), kind & Inverted, length})
		}
		return nil
	}
}

func findRows(t *testing.T, reference, query *genome.Genome, opts Options, effort float64) (found []row) {
	t.Helper()
	if err := find(t.Context(), reference.Job(query), reference, query, opts, effort, collect(&found, reference, query)); err != nil {
		t.Fatal(err)
	}
	return found
}

const alwaysSort, neverSort = -1e6, 1e6

func TestSeedsAndSortAgainstTheDefinition(t *testing.T) {
	for seed := range texts.Seeds(700) {
		random := rand.New(rand.NewPCG(seed, 1))
		a := []alphabet.Alphabet{alphabet.DNA, alphabet.DNA, alphabet.DNA, alphabet.Protein}[random.IntN(4)]
		longest, unique := 1+random.IntN(50), random.IntN(4)
		opts := Options{1 + random.IntN(12), a == alphabet.Protein || random.IntN(4) == 0, unique > 1, unique > 2}
		if seed%16 == 0 {
			longest, opts.MinLength = 250, 20+random.IntN(50)
		}
		molecules := naive.RandomMolecules(random, 2+random.IntN(4), longest)
		cut := 1 + random.IntN(len(molecules)-1)
		reference, query := molecules[:cut], molecules[cut:]
		want := naiveRows(reference, query, opts)
		for _, effort := range []float64{alwaysSort, neverSort} {
			got := findRows(t, naive.GenomeOf(a, run.Job{}, reference), naive.GenomeOf(a, run.Job{}, query), opts, effort)
			if !slices.Equal(got, want) {
				t.Fatalf("seed %d, %v and %v, %+v, effort %g:\ngot  %v\nwant %v", seed, reference, query, opts, effort, got, want)
			}
		}
	}
}

func TestRotatingCirclesOnlyRotatesTheirMatches(t *testing.T) {
	found := 0
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 3))
		records := naive.RandomDNA(random, 2, 1000)
		// These ends differ, so that no match is endless.
		records[0], records[1] = records[0]+"AGGGGGGGGGGGGTCAT", records[1]+"TCCGCCGCCGCCGACA"
		opts := Options{MinLength: 15 + random.IntN(50), UniqueInReference: seed%3 > 0, UniqueInQuery: seed%3 > 1}
		balance := map[[4]int]int{}
		for _, sign := range []int{1, -1} {
			var circles [2]*genome.Genome
			var shifts [2]int
			for i, letters := range records {
				shifts[i] = random.IntN(len(letters))
				circles[i] = naive.GenomeOf(alphabet.DNA, run.Job{}, []naive.Molecule{{Letters: letters[shifts[i]:] + letters[:shifts[i]], Circular: true}})
			}
			for _, r := range findRows(t, circles[0], circles[1], opts, 1) {
				balance[[4]int{(r.reference.Start + shifts[0]) % len(records[0]), (r.query.Start + shifts[1]) % len(records[1]), r.length, int(r.kind)}] += sign
			}
		}
		for match, count := range balance {
			if found++; count != 0 {
				t.Fatalf("seed %d: %v is in only one rotation", seed, match)
			}
		}
	}
	if found < 1000 {
		t.Errorf("only %d matches were compared", found)
	}
}

// The run at the query's end uses up the seeds' budget after they have passed on
// the matches of several tasks.
func TestTheSortTakesOverFromTheSeeds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	letters := make([]byte, 5*taskLetters)
	for i := range letters {
		letters[i] = "ACGT"[random.IntN(4)]
	}
	for i := 0; i < len(letters); i += 1 + random.IntN(5000) {
		letters[i] = 'N'
	}
	repeat := strings.Repeat("AT", 3000)
	how := run.Job{Threads: 1}
	reference := naive.GenomeOf(alphabet.DNA, how, []naive.Molecule{{Letters: string(letters[taskLetters/2:][:taskLetters]) + repeat}})
	query := naive.GenomeOf(alphabet.DNA, how, []naive.Molecule{{Letters: string(letters) + repeat, Circular: true}})
	for _, opts := range []Options{{MinLength: 16}, {MinLength: 16, UniqueInReference: true}} {
		want := findRows(t, reference, query, opts, neverSort)
		if got := findRows(t, reference, query, opts, 1); len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("%+v: got %d rows, and %d from seeds alone", opts, len(got), len(want))
		}
	}
}

// Under the least limit that it accepts, the rows of the run of A wait in a
// scratch file, as do the kept rows, and the matches are listed in batches.
func TestATightBudgetChangesNothing(t *testing.T) {
	g := naive.GenomeOf(alphabet.DNA, run.Job{}, []naive.Molecule{{Letters: naive.PlainDNA(rand.New(rand.NewPCG(5, 5)), 20_000)}, {Letters: strings.Repeat("A", 20_000)}})
	opts := Options{MinLength: 6}
	want := findRows(t, g, g, opts, alwaysSort)
	for limit := int64(4 << 20); ; limit += 1 << 20 {
		var got []row
		err := Find(t.Context(), run.Job{Threads: 1, Memory: run.NewBudget(limit, 0)}, g, g, opts, collect(&got, g, g))
		if err == nil && slices.Equal(got, want) {
			return
		}
		if _, refused := errors.AsType[*run.MemoryError](err); !refused || len(got) > 0 {
			t.Fatalf("limit %d: %d matches of %d, then %v", limit, len(got), len(want), err)
		}
	}
}
