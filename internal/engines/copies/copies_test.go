package copies

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
)

// placesByStart counts every k-mer in a map. Where none starts, it gives 0.
func placesByStart(molecules []naive.Molecule, k int, forwardOnly bool) [][]int {
	seen := map[string]int{}
	each := func(visit func(record, start int, kmer string)) {
		for record, m := range molecules {
			for start := range len(m.Letters) {
				if kmer := m.Read(start, k); !strings.Contains(kmer, "N") {
					if !forwardOnly {
						kmer = min(kmer, naive.ReverseComplement(kmer))
					}
					visit(record, start, kmer)
				}
			}
		}
	}
	places := make([][]int, len(molecules))
	for i, m := range molecules {
		places[i] = make([]int, len(m.Letters))
	}
	each(func(_, _ int, kmer string) { seen[kmer]++ })
	each(func(record, start int, kmer string) { places[record][start] = seen[kmer] })
	return places
}

// runsOf lists the longest runs of one value other than 0.
func runsOf(values [][]int) (runs []genome.Place, of []int) {
	for record, row := range values {
		for i, value := range row {
			if value != 0 && i > 0 && row[i-1] == value {
				runs[len(runs)-1].End++
			} else if value != 0 {
				runs, of = append(runs, genome.Place{Record: record, Start: i, End: i + 1}), append(of, value)
			}
		}
	}
	return runs, of
}

func naiveMask(molecules []naive.Molecule, k, minCopies int, forwardOnly bool) []genome.Place {
	covered := placesByStart(molecules, k, forwardOnly)
	for record, places := range covered {
		covered[record] = make([]int, len(places))
		for start, n := range places {
			for i := 0; i < k && n >= minCopies; i++ {
				covered[record][(start+i)%len(places)] = 1
			}
		}
	}
	mask, _ := runsOf(covered)
	return mask
}

// draw favours short k-mers, and now and then takes some that are filtered by minimizers.
func draw(random *rand.Rand) (q Question, molecules []naive.Molecule, forwardOnly bool) {
	longest, k := 1+random.IntN(60), 1+random.IntN(10)
	if random.IntN(8) == 0 {
		longest, k = 500, 20+random.IntN(60)
	}
	if random.IntN(8) == 0 {
		k = 225 + random.IntN(100) // goes round small circles many times
	}
	molecules = naive.RandomMolecules(random, 1+random.IntN(5), longest)
	a := []alphabet.Alphabet{alphabet.DNA, alphabet.DNA, alphabet.DNA, alphabet.Protein}[random.IntN(4)]
	how := run.Job{Period: 7 * random.IntN(2)} // with a period, no k-mer is hashed
	q = Question{naive.GenomeOf(a, how, molecules), k, random.IntN(4) == 0}
	return q, molecules, q.ForwardOnly || a == alphabet.Protein
}

func TestMaskAgainstCountingEveryKmer(t *testing.T) {
	for seed := range texts.Seeds(600) {
		random := rand.New(rand.NewPCG(seed, 1))
		q, molecules, forwardOnly := draw(random)
		minCopies := 2 + random.IntN(1+random.IntN(5))
		mask, err := q.Mask(t.Context(), q.Genome.Job(), minCopies)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := slices.Collect(mask), naiveMask(molecules, q.K, minCopies, forwardOnly); !slices.Equal(got, want) {
			t.Fatalf("seed %d, %v, %+v, %d copies:\ngot  %v\nwant %v", seed, molecules, q, minCopies, got, want)
		}
	}
}

func TestCountsAgainstCountingEveryKmer(t *testing.T) {
	for seed := range texts.Seeds(600) {
		random := rand.New(rand.NewPCG(seed, 2))
		q, molecules, forwardOnly := draw(random)
		counts, err := q.counts(t.Context(), q.Genome.Job(), []int{2, 3, 8, 1 << 15}[random.IntN(4)])
		if err != nil {
			t.Fatal(err)
		}
		var runs []genome.Place
		var places []int
		for run, n := range counts {
			runs, places = append(runs, run), append(places, n)
		}
		wantRuns, wantPlaces := runsOf(placesByStart(molecules, q.K, forwardOnly))
		if !slices.Equal(runs, wantRuns) || !slices.Equal(places, wantPlaces) {
			t.Fatalf("seed %d, %v, %+v:\ngot  %v %v\nwant %v %v", seed, molecules, q, runs, places, wantRuns, wantPlaces)
		}
	}
}

func TestLevelsAreTheMasks(t *testing.T) {
	for seed := range texts.Seeds(500) {
		random := rand.New(rand.NewPCG(seed, 3))
		q, molecules, forwardOnly := draw(random)
		lengths := []int{q.K, q.K + 1, q.K + 2 + random.IntN(4), q.K + 6 + random.IntN(30)}
		levels, err := NewLevels(t.Context(), q.Genome.Job(), q.Genome, q.ForwardOnly, lengths)
		if err != nil {
			t.Fatal(err)
		}
		for level, letters := range levels.Repeated() {
			got := slices.Collect(levels.Mask(level))
			for _, p := range got {
				letters -= p.End - p.Start
			}
			goesRound := slices.ContainsFunc(molecules, func(m naive.Molecule) bool { return m.Circular && len(m.Letters) < lengths[level] })
			if want := naiveMask(molecules, lengths[level], 2, forwardOnly); letters != 0 || !goesRound && !slices.Equal(got, want) {
				t.Fatalf("seed %d, %v, length %d, %d letters off:\ngot  %v\nwant %v", seed, molecules, lengths[level], letters, got, want)
			}
		}
	}
}

// Each 4-mer of ATAT… is a palindrome, with more rows than are held at once.
func TestALargePalindromicGroupCountsEachPlaceOnce(t *testing.T) {
	const n = 2000
	q := Question{Genome: naive.GenomeOf(alphabet.DNA, run.Job{Period: 64}, []naive.Molecule{{Letters: strings.Repeat("AT", n), Circular: true}}), K: 4}
	for minCopies, want := range map[int][]genome.Place{2: {{End: 2 * n}}, n: {{End: 2 * n}}, n + 1: nil} {
		mask, err := q.Mask(t.Context(), q.Genome.Job(), minCopies)
		if err != nil {
			t.Fatal(err)
		}
		if got := slices.Collect(mask); !slices.Equal(got, want) {
			t.Errorf("%d copies: got %v, want %v", minCopies, got, want)
		}
	}
}

func TestACapThatIsTooSmallIsRefused(t *testing.T) {
	q := Question{naive.GenomeOf(alphabet.DNA, run.Job{Memory: run.NewBudget(1<<20, 0)}, []naive.Molecule{{Letters: "ACGTACGT"}}), 3, true}
	_, err := q.Counts(t.Context(), q.Genome.Job())
	if _, ok := errors.AsType[*run.MemoryError](err); !ok {
		t.Errorf("got %v", err)
	}
}

// A genome this long has several buckets, slices and passes.
func TestHashingEqualsSortingOnLongerGenomes(t *testing.T) {
	type row struct {
		genome.Place
		places int
	}
	for seed, k := range []int{1, 8, 20, 28, 29, 36, 57, 150} {
		random := rand.New(rand.NewPCG(uint64(seed), 4))
		var molecules []naive.Molecule
		for range 40 {
			molecules = append(molecules, naive.RandomMolecules(random, 3, 2000)...)
		}
		var answers [2][]row
		for i, how := range []run.Job{{Threads: 1 + seed%3}, {Period: 64}} {
			counts, err := Question{naive.GenomeOf(alphabet.DNA, how, molecules), k, seed%4 == 3}.Counts(t.Context(), how)
			if err != nil {
				t.Fatal(err)
			}
			for run, places := range counts {
				answers[i] = append(answers[i], row{run, places})
			}
		}
		if len(answers[0]) == 0 || !slices.Equal(answers[0], answers[1]) {
			t.Errorf("k = %d: %d rows by hashing differ from %d by sorting", k, len(answers[0]), len(answers[1]))
		}
	}
}

func TestKmersOfOneHashAreToldApart(t *testing.T) {
	q := Question{naive.GenomeOf(alphabet.DNA, run.Job{}, []naive.Molecule{{Letters: "ACACGAC"}}), 1, true}
	text, err := q.layOut(t.Context(), run.Job{}, 0, false)
	if err != nil {
		t.Fatal(err)
	}
	var w bucketGrouper
	w.group(newHasher(text.Text, q.K), []uint64{6, 5, 4, 3, 2, 1, 0})
	if !slices.Equal(w.starts, []int{0, 2, 5, 1, 3, 6}) || !slices.Equal(w.ends, []int{3, 6}) {
		t.Errorf("got starts %v, ends %v", w.starts, w.ends)
	}
}
