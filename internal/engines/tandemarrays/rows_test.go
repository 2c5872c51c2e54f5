package tandemarrays

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// checkRows recomputes each row by plain dynamic programming. It returns how many
// there were, and how many of their alignments have the best score possible.
func checkRows(t *testing.T, g *assembly.Assembly, opts Options) (rows, optimal int) {
	t.Helper()
	arrays := find(t, g, opts)
	if !slices.IsSortedFunc(arrays, func(a, b Array) int { return cmp.Or(a.Record-b.Record, a.Start-b.Start, a.End-b.End) }) {
		t.Errorf("not in genome order: %v", arrays)
	}
	for i, a := range arrays {
		record, length := g.Records[a.Record], a.End-a.Start
		letters := string(g.AppendLetters(nil, a.Record, a.Start, a.End))
		score, best := wrapAround(letters, a.Unit, matchScore, consensusScoring.mismatch, consensusScoring.gap)
		// Under these scores, an alignment reaches 0 if it has the row's identity.
		reached, _ := wrapAround(letters, a.Unit, a.total()-a.Matches, a.Matches, a.Matches)
		for problem, found := range map[string]bool{
			"lies outside its record":      a.Start < 0 || a.Start >= record.Length || length > record.Length || !record.Circular && a.End > record.Length,
			"is below the limits":          a.identity() < opts.MinIdentity || length < opts.MinLength || len(a.Unit) > opts.MaxPeriod,
			"has under 1.85 copies":        100*length < 185*len(a.Unit),
			"has a unit that repeats":      strings.Index((a.Unit + a.Unit)[1:], a.Unit) < len(a.Unit)-1,
			"does not start with its unit": letters[0] != a.Unit[0],
			"ends with a barrier":          letters[length-1] == 'N',
			"is printed twice":             i > 0 && arrays[i-1].Place == a.Place,
			"has impossible columns":       a.Matches+a.Mismatches > length || a.total() < length || a.score() > score,
			"claims too much identity":     reached < 0,
			"claims too little identity":   a.identity() < best.identity()-4,
		} {
			if found {
				t.Errorf("%v %s; the best alignment has %+v, the row %+v\nunit %s\n%s", a, problem, best, a.Columns, a.Unit, letters)
			}
		}
		if a.score() == score {
			optimal++
		}
	}
	return len(arrays), optimal
}

// jumble returns arrays, spacers and barriers in any order.
func jumble(random *rand.Rand, pieces int) naive.Molecule {
	var letters string
	for range pieces {
		switch random.IntN(6) {
		case 0:
			letters += strings.Repeat("N", 1+random.IntN(4))
		case 1, 2:
			letters += naive.PlainDNA(random, random.IntN(100))
		default:
			unit := naive.PlainDNA(random, 1+random.IntN(1+random.IntN(60)))
			letters += naive.Diverge(random, strings.Repeat(unit, 2+random.IntN(6+80/len(unit))), 75+25*random.Float64())
		}
	}
	return naive.Molecule{Letters: letters, Circular: random.IntN(2) == 0}
}

func TestRowsAreTrue(t *testing.T) {
	rows, optimal := 0, 0
	for seed := range trials(800) {
		random := seeded(seed)
		g := assemble(jumble(random, random.IntN(3)), jumble(random, random.IntN(10)), jumble(random, 1))
		opts := Options{MinIdentity: []float64{50, 70, 70, 85, 92.5, 100}[seed%6], MinLength: 10 + random.IntN(30), MaxPeriod: 1 + random.IntN(200)}
		n, best := checkRows(t, g, opts)
		if rows, optimal = rows+n, optimal+best; t.Failed() {
			t.Fatalf("seed %d, %+v", seed, opts)
		}
	}
	if rows < trials(800) || optimal < rows*98/100 {
		t.Errorf("%d rows, of which %d have the best alignment", rows, optimal)
	}
}

func TestRowsOfARealGenomeAreTrue(t *testing.T) {
	g, err := index.Open(t.Context(), []string{"../../../testdata/h_pylori_g27.fa.gz"}, index.Options{})
	testkit.Must(t, err)
	defer g.Close()
	rows, optimal := checkRows(t, (*genome.Genome)(g).Assembly(), Options{MinIdentity: 70, MinLength: 25, MaxPeriod: 500})
	if rows < 100 || optimal < rows*9/10 {
		t.Errorf("%d rows, of which %d have the best alignment", rows, optimal)
	}
}

func TestRowsDoNotDependOnThreadsOrChunks(t *testing.T) {
	random := seeded(1)
	var letters string
	for range trials(100) + 10 {
		period := 1 + random.IntN(100)
		array := strings.Repeat(randomUnit(random, period), 10+random.IntN(2000)/period)
		letters += naive.PlainDNA(random, 300) + naive.Diverge(random, array, 95)
	}
	for _, g := range []*assembly.Assembly{linear(letters), circular(letters[400:], letters[:400])} {
		opts := Options{MinIdentity: 70, MinLength: 25, MaxPeriod: 100}
		want := find(t, g, opts)
		for _, s := range []search{{job: run.Job{Threads: 1}, chunk: 1000}, {job: run.Job{Threads: 5}, chunk: 1000}, {job: run.Job{Threads: 2}, chunk: 7001}} {
			var got []Array
			s.genome, s.opts = g, opts
			testkit.Must(t, s.each(t.Context(), func(a Array) bool {
				got = append(got, a)
				return true
			}))
			if !slices.Equal(got, want) {
				t.Errorf("%d threads, chunks of %d:\ngot  %v\nwant %v", s.job.Threads, s.chunk, got, want)
			}
		}
	}
}

func TestStopsWhenAsked(t *testing.T) {
	array := naive.Molecule{Letters: strings.Repeat("CAG", 20)}
	g, visits := assemble(array, array, array), 0
	testkit.Must(t, Each(t.Context(), run.Job{}, g, Options{}, func(Array) bool { visits++; return false }))
	if visits != 1 {
		t.Errorf("%d visits, though the first returned false", visits)
	}

	ctx, cancel := context.WithCancel(t.Context())
	if err := Each(ctx, run.Job{}, g, Options{}, func(Array) bool { cancel(); return true }); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}

	err := Each(t.Context(), run.Job{Memory: run.NewBudget(1<<20, 0)}, g, Options{}, func(Array) bool { return true })
	if _, refused := errors.AsType[*run.MemoryError](err); !refused {
		t.Errorf("with a megabyte: got %v", err)
	}
}
