package families

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

var table = flag.Bool("table", false, "print the manual's table of planted families")

// An element is an ancestor, and how its copies were made.
type element struct {
	length, copies int
	identity       float64
	ancestor       string
}

// A piece of a made-up genome is a part of a copy of an element, or unrelated letters.
type piece struct {
	letters string
	element int // -1 if unrelated
}

// plant returns a genome with copies of the elements, on both strands. Of the
// copies after the first three, a third lack one end, and a tenth lie inside a
// copy of another element.
func plant(random *rand.Rand, elements []element) (pieces []piece) {
	type planned struct {
		piece
		free bool // it may be nested, or be nested in
	}
	var copies []planned
	for i := range elements {
		e := &elements[i]
		e.ancestor = naive.PlainDNA(random, e.length)
		for n := range e.copies {
			letters := e.ancestor
			if n >= 3 && random.IntN(3) == 0 {
				if kept := 100 + random.IntN(e.length-100); random.IntN(4) == 0 {
					letters = letters[:kept]
				} else {
					letters = letters[e.length-kept:]
				}
			}
			if letters = naive.Diverge(random, letters, e.identity); random.IntN(2) == 0 {
				letters = naive.ReverseComplement(letters)
			}
			copies = append(copies, planned{piece{letters, i}, n >= 3})
		}
	}
	random.Shuffle(len(copies), func(i, j int) { copies[i], copies[j] = copies[j], copies[i] })
	for i := 0; i < len(copies); i++ {
		pieces = append(pieces, piece{naive.PlainDNA(random, 100+random.IntN(600)), -1})
		host := copies[i]
		if i+1 < len(copies) && host.free && copies[i+1].element != host.element && len(host.letters) > 300 && random.IntN(5) == 0 {
			at := 100 + random.IntN(len(host.letters)-200)
			pieces, host.letters = append(pieces, piece{host.letters[:at], host.element}, copies[i+1].piece), host.letters[at:]
			i++
		}
		pieces = append(pieces, host.piece)
	}
	return append(pieces, piece{naive.PlainDNA(random, 300), -1})
}

func genomeOf(molecules ...naive.Molecule) *assembly.Assembly {
	return naive.GenomeOf(alphabet.DNA, run.Job{}, molecules).Assembly()
}

func find(t *testing.T, genome *assembly.Assembly, opts Options) []Family {
	t.Helper()
	families, err := Find(t.Context(), run.Job{}, genome, opts)
	testkit.Must(t, err)
	return families
}

var usual = Options{MinIdentity: 70, MinLength: 100, MinCopies: 3}

// An outcome is what became of one element.
type outcome struct {
	families int     // whose copies are mostly the element's
	likeness float64 // of the largest one's consensus to the ancestor, end to end, in percent
	found    float64 // percent of the element's bases that lie in that family's copies
}

// outcomes plants elements in one genome and looks for them. Families of unrelated
// letters fail the test.
func outcomes(t *testing.T, seed uint64, elements []element) []outcome {
	var letters strings.Builder
	var owners []int8
	bases := make([]int, len(elements))
	for _, p := range plant(rand.New(rand.NewPCG(seed, 18)), elements) {
		letters.WriteString(p.letters)
		if owners = append(owners, slices.Repeat([]int8{int8(p.element)}, len(p.letters))...); p.element >= 0 {
			bases[p.element] += len(p.letters)
		}
	}
	results := make([]outcome, len(elements))
	for _, f := range find(t, genomeOf(naive.Molecule{Letters: letters.String()}), usual) {
		shares := make([]int, len(elements)+1)
		for _, c := range f.Copies {
			for _, owner := range owners[c.Start:c.End] {
				shares[owner+1]++
			}
		}
		i := slices.Index(shares, slices.Max(shares)) - 1
		if i < 0 || 10*shares[i+1] < 9*f.Bases {
			t.Errorf("a family of %d letters has its bases in unrelated letters and each element as %v", len(f.Consensus), shares)
		} else if results[i].families++; results[i].families == 1 {
			results[i].likeness, results[i].found = likeness(f.Consensus, elements[i].ancestor), 100*float64(shares[i+1])/float64(bases[i])
		}
	}
	return results
}

// likeness returns the identity of a consensus, on either strand, to an ancestor.
// Letters of either that are not aligned count against it.
func likeness(consensus, ancestor string) (best float64) {
	codes := func(letters string) []byte {
		return []byte(strings.NewReplacer("A", "\x00", "C", "\x01", "G", "\x02", "T", "\x03").Replace(letters))
	}
	const word = 20
	aligner := pairwise.New(pairwise.ScoringFor(70))
	for _, strand := range []string{consensus, naive.ReverseComplement(consensus)} {
		for i := 0; i+word <= len(ancestor); i += 1 + len(ancestor)/100 {
			if j := strings.Index(strand, ancestor[i:i+word]); j >= 0 {
				path, _ := aligner.Through(codes(ancestor), codes(strand), i, j)
				n := path.Cigar.Counts()
				r, q := n.Span()
				best = max(best, 100*float64(n[pairwise.Match])/float64(n.Columns()+len(ancestor)-r+len(strand)-q))
			}
		}
	}
	return best
}

func TestPlantedElementsComeBackAsOneFamilyEach(t *testing.T) {
	elements := []element{
		{length: 150, copies: 3, identity: 100}, {length: 150, copies: 20, identity: 90}, {length: 150, copies: 500, identity: 75},
		{length: 1000, copies: 3, identity: 90}, {length: 1000, copies: 20, identity: 75}, {length: 6000, copies: 20, identity: 80},
	}
	if !testing.Short() {
		elements = append(elements, element{length: 300, copies: 5000, identity: 85}, element{length: 6000, copies: 100, identity: 75},
			element{length: 6000, copies: 3, identity: 80}, element{length: 1000, copies: 200, identity: 100})
	}
	for i, got := range outcomes(t, 1, elements) {
		e := elements[i]
		if got.families != 1 || got.found < 85 || e.copies >= 20 && got.likeness < 98 {
			t.Errorf("%d copies of %d letters at %v %%: %+v", e.copies, e.length, e.identity, got)
		}
	}
}

// TestTable prints the table in docs/masking.md.
func TestTable(t *testing.T) {
	if !*table {
		t.Skip("needs -table")
	}
	const trials = 5
	identities := []float64{100, 90, 80, 75}
	for _, shape := range [][2]int{{150, 3}, {150, 20}, {150, 5000}, {1000, 3}, {1000, 20}, {1000, 500}, {6000, 3}, {6000, 20}, {6000, 200}} {
		sums := make([]outcome, len(identities))
		for trial := range trials {
			var elements []element
			for _, identity := range identities {
				elements = append(elements, element{length: shape[0], copies: shape[1], identity: identity})
			}
			// Another element gives the genome some size, and something to nest in.
			elements = append(elements, element{length: 500, copies: 1000, identity: 85})
			for i, got := range outcomes(t, uint64(trial), elements)[:len(identities)] {
				if got.families == 1 {
					sums[i] = outcome{sums[i].families + 1, sums[i].likeness + got.likeness, sums[i].found + got.found}
				} else {
					t.Logf("%v at %v %%, trial %d: %+v", shape, identities[i], trial, got)
				}
			}
		}
		row := fmt.Sprintf("| %d | %d |", shape[0], shape[1])
		for _, sum := range sums {
			n := float64(max(sum.families, 1))
			row += fmt.Sprintf(" %d; %.1f; %.0f |", sum.families, sum.likeness/n, sum.found/n)
		}
		t.Log(row)
	}
}
