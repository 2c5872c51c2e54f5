package families

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// scatter returns the copies in order, with unrelated letters around each.
func scatter(random *rand.Rand, copies ...string) naive.Molecule {
	var letters strings.Builder
	for _, c := range append(copies, "") {
		letters.WriteString(naive.PlainDNA(random, 600+random.IntN(600)) + c)
	}
	return naive.Molecule{Letters: letters.String()}
}

func copiesOf(random *rand.Rand, ancestor string, n int, identity float64) (copies []string) {
	for range n {
		copies = append(copies, naive.Diverge(random, ancestor, identity))
	}
	return copies
}

// A shape is what a family should be: its length, give or take 20 letters, and its copies.
type shape struct{ length, copies int }

func checkShapes(t *testing.T, families []Family, want ...shape) {
	t.Helper()
	var got []shape
	for _, f := range families {
		got = append(got, shape{len(f.Consensus), len(f.Copies)})
	}
	if !slices.EqualFunc(got, want, func(a, b shape) bool { return distance(a.length, b.length) <= 20 && a.copies == b.copies }) {
		t.Errorf("the lengths and copies are %v, not %v", got, want)
	}
}

func TestAFamilyIsAWholeElement(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	dna := func(n int) string { return naive.PlainDNA(random, n) }
	a, b, terminal, spacers := dna(1200), dna(500), dna(300), []string{dna(120), dna(180)}
	for name, c := range map[string]struct {
		copies [][]string
		want   []shape
	}{
		"neighbours now and then": {
			[][]string{copiesOf(random, a, 12, 90), copiesOf(random, b, 12, 90), copiesOf(random, a+b, 6, 90)},
			[]shape{{1200, 18}, {500, 18}},
		},
		"long terminal repeats": {[][]string{copiesOf(random, terminal+a+terminal, 12, 92)}, []shape{{1800, 12}}},
		"two kinds of spacer": {
			[][]string{copiesOf(random, a+spacers[0]+b, 4, 99), copiesOf(random, a+spacers[0][:40]+spacers[1][:80]+b, 3, 99)},
			[]shape{{1820, 7}},
		},
		"an element inside a duplication": {
			[][]string{copiesOf(random, terminal, 60, 90), copiesOf(random, a+terminal, 3, 99)},
			[]shape{{300, 63}, {1200, 3}},
		},
		"copies back to back": {[][]string{copiesOf(random, b, 10, 95), copiesOf(random, b+b, 1, 95)}, []shape{{500, 12}}},
		"tandem arrays":       {[][]string{copiesOf(random, strings.Repeat(dna(171), 12), 6, 92), copiesOf(random, strings.Repeat("CA", 100), 20, 95)}, nil},
		"duplications that share a word": {
			[][]string{copiesOf(random, a[:600]+terminal[:24]+a[600:], 2, 99), copiesOf(random, b+terminal[:24]+dna(500), 2, 99)}, nil,
		},
		"two copies": {[][]string{copiesOf(random, a, 2, 99)}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(3, 4))
			copies := slices.Concat(c.copies...)
			random.Shuffle(len(copies), func(i, j int) { copies[i], copies[j] = copies[j], copies[i] })
			checkShapes(t, find(t, genomeOf(scatter(random, copies...)), usual), c.want...)
		})
	}
}

func TestChanceAndGeneClustersGiveNoFamily(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	skewed := make([]byte, 100_000)
	for i := range skewed {
		skewed[i] = "AAAAAAAATTTTTTTTCG"[random.IntN(18)]
	}
	cluster := strings.Join(copiesOf(random, naive.PlainDNA(random, 300), 3, 95), naive.PlainDNA(random, 20))
	checkShapes(t, find(t, genomeOf(
		naive.Molecule{Letters: string(skewed)}, scatter(random, cluster), naive.Molecule{Letters: naive.PlainDNA(random, 200_000)},
	), usual))
}

func TestACopyCrossesAnOrigin(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	element := naive.PlainDNA(random, 900)
	for _, strand := range []string{element, naive.ReverseComplement(element)} {
		ring := naive.Molecule{Letters: strand[400:] + scatter(random, element, element).Letters + strand[:400], Circular: true}
		// This circle is shorter than the element, and must not be gone round twice.
		small := naive.Molecule{Letters: strand[300:500], Circular: true}
		genome := genomeOf(ring, small)
		families := find(t, genome, usual)
		checkShapes(t, families, shape{900, 4})
		if last := families[0].Copies[2]; distance(last.End, len(ring.Letters)+500) > 10 {
			t.Errorf("the copy at the origin of %d letters is %+v", len(ring.Letters), last)
		}
		mask, err := Mask(t.Context(), run.Job{}, genome, usual)
		testkit.Must(t, err)
		if len(mask) != 5 || mask[0].Start != 0 || mask[3].End != len(ring.Letters) || mask[4].End > 200 {
			t.Errorf("the mask is %v", mask)
		}
	}
}

func TestAConsensusGoesOnceRoundACircle(t *testing.T) {
	plasmid := naive.PlainDNA(rand.New(rand.NewPCG(7, 9)), 2000)
	var turned []naive.Molecule
	for at := 0; at < len(plasmid); at += 400 {
		turned = append(turned, naive.Molecule{Letters: plasmid[at:] + plasmid[:at], Circular: true})
	}
	checkShapes(t, find(t, genomeOf(turned...), usual), shape{2000, 5})
}

func TestForwardOnly(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	element := naive.PlainDNA(random, 400)
	genome := genomeOf(scatter(random, slices.Concat(copiesOf(random, element, 6, 95), copiesOf(random, naive.ReverseComplement(element), 4, 95))...))
	checkShapes(t, find(t, genome, usual), shape{400, 10})
	forward := usual
	forward.ForwardOnly = true
	families := find(t, genome, forward)
	checkShapes(t, families, shape{400, 6}, shape{400, 4})
	for _, f := range families {
		if slices.ContainsFunc(f.Copies, func(c Copy) bool { return c.Inverted }) {
			t.Errorf("a copy is inverted: %+v", f.Copies)
		}
	}
}

// mixedGenome has several records, circles and barriers, and copies that all of them cut.
func mixedGenome(seed uint64) []naive.Molecule {
	random := rand.New(rand.NewPCG(seed, 11))
	var all []byte
	for _, p := range plant(random, []element{
		{length: 200, copies: 120, identity: 78}, {length: 500, copies: 30, identity: 88}, {length: 700, copies: 5, identity: 100},
	}) {
		all = append(all, p.letters...)
	}
	for range 40 {
		copy(all[random.IntN(len(all)):], strings.Repeat("N", 1<<random.IntN(8)))
	}
	molecules := []naive.Molecule{{}}
	for len(all) > 0 {
		n := min(1<<random.IntN(15), len(all))
		molecules, all = append(molecules, naive.Molecule{Letters: string(all[:n]), Circular: random.IntN(3) == 0}), all[n:]
	}
	return molecules
}

func TestEveryRowIsTrue(t *testing.T) {
	for seed, identity := range []float64{50, 70, 85, 100} {
		molecules := mixedGenome(uint64(seed))
		families := find(t, genomeOf(molecules...), Options{MinIdentity: identity, MinLength: 100, MinCopies: 3})
		if len(families) == 0 || !slices.IsSortedFunc(families, func(a, b Family) int { return b.Bases - a.Bases }) {
			t.Fatalf("at %v %%, the %d families are none, or out of order", identity, len(families))
		}
		taken := map[[2]int]bool{}
		for _, f := range families {
			if len(f.Copies) < 3 || len(f.Consensus) < 100 || f.Copies[0].Inverted ||
				!slices.IsSortedFunc(f.Copies, func(a, b Copy) int { return assembly.ComparePlaces(a.Place, b.Place) }) {
				t.Errorf("a family of %d letters has the copies %+v", len(f.Consensus), f.Copies)
			}
			for _, c := range f.Copies {
				m := molecules[c.Record]
				if c.Start < 0 || c.Start >= len(m.Letters) || c.End > len(m.Letters) && !m.Circular {
					t.Fatalf("%+v is outside its record", c)
				}
				for p := c.Start; p < c.End; p++ {
					letter := [2]int{c.Record, p % len(m.Letters)}
					if taken[letter] {
						t.Fatalf("%+v overlaps a copy", c)
					}
					taken[letter] = true
				}
				checkCopy(t, c, m.Read(c.Start, c.End-c.Start), f.Consensus[c.From:c.To], identity)
			}
		}
	}
}

// checkCopy checks that an alignment with a copy's counts can exist, by the edit distance.
func checkCopy(t *testing.T, c Copy, letters, consensus string, identity float64) {
	t.Helper()
	if c.Inverted {
		letters = naive.ReverseComplement(letters)
	}
	n := c.Columns
	edits := -naive.BestAlignment(consensus, letters, false, 0, 1, 0, 1)
	if 2*n.Columns()-n.Gaps() != len(letters)+len(consensus) || edits > n.Columns()-n[pairwise.Match] ||
		100*float64(n[pairwise.Match]) < identity*float64(n.Columns()) {
		t.Errorf("at %v %%, %+v is untrue: it takes %d edits", identity, c, edits)
	}
}

func TestALibraryFindsTheSameBases(t *testing.T) {
	genome := genomeOf(mixedGenome(5)...)
	mask := func(opts Options) map[[2]int]bool {
		places, err := Mask(t.Context(), run.Job{}, genome, opts)
		testkit.Must(t, err)
		letters := map[[2]int]bool{}
		for _, p := range places {
			for i := p.Start; i < p.End; i++ {
				letters[[2]int{p.Record, i}] = true
			}
		}
		return letters
	}
	var library []naive.Molecule
	for _, f := range find(t, genome, usual) {
		library = append(library, naive.Molecule{Letters: f.Consensus})
	}
	found, again, both := mask(usual), mask(Options{MinIdentity: 70, MinLength: 1, MinCopies: 1, Library: genomeOf(library...)}), 0
	for letter := range found {
		if again[letter] {
			both++
		}
	}
	if both < 30_000 || 100*both < 98*max(len(found), len(again)) {
		t.Errorf("%d bases are found, %d with the library, and %d both ways", len(found), len(again), both)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	genome := genomeOf(slices.Concat(mixedGenome(6), mixedGenome(7), mixedGenome(8), mixedGenome(9))...)
	one, err := Find(t.Context(), run.Job{Threads: 1}, genome, usual)
	testkit.Must(t, err)
	many, err := Find(t.Context(), run.Job{Threads: 7}, genome, usual)
	if err != nil || len(one) < 12 || !reflect.DeepEqual(one, many) {
		t.Errorf("one thread finds %d families, and seven find %d others: %v", len(one), len(many), err)
	}
}

func TestEveryPhaseCanBeCancelled(t *testing.T) {
	genome := genomeOf(mixedGenome(10)...)
	for _, phase := range []string{"finding arrays", "seeding", "finding families", "finding copies"} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Find(ctx, run.Job{Progress: func(now string, _, _ int) {
			if now == phase {
				cancel()
			}
		}}, genome, usual)
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled while %s: %v", phase, err)
		}
	}
}

func TestCoverageAgreesWithASetOfLetters(t *testing.T) {
	random := rand.New(rand.NewPCG(12, 13))
	const length = 500
	genome := genomeOf(naive.Molecule{Letters: "ACG"}, naive.Molecule{Letters: naive.PlainDNA(random, length), Circular: true})
	for range 100 {
		taken, want := coverage{genome, make([]uint64, 10)}, [length]bool{}
		for range 6 {
			start := random.IntN(2*length) - length
			p := assembly.Place{Record: 1, Start: start, End: start + 1 + random.IntN(200)}
			var free []span
			for at := p.Start; at < p.End; at++ {
				if letter := &want[(at+length)%length]; !*letter {
					if *letter = true; len(free) == 0 || free[len(free)-1].end < at {
						free = append(free, span{start: at})
					}
					free[len(free)-1].end = at + 1
				}
			}
			if got := taken.appendFree(nil, p); !slices.Equal(got, free) {
				t.Fatalf("free in %v are %v, not %v", p, got, free)
			}
			taken.cover(p)
		}
	}
}
