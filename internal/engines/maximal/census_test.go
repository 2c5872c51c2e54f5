package maximal

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
)

// repetitive returns records of about n letters, with changed copies on both
// strands, palindromes, short runs and barriers.
func repetitive(random *rand.Rand, n int) *genome.Genome {
	var letters []byte
	for len(letters) < n {
		from := random.IntN(len(letters) + 1)
		switch size := 1 + random.IntN(90); random.IntN(6) {
		case 0:
			letters = append(letters, letters[from:min(from+size, len(letters))]...)
		case 1:
			from = len(letters) - 1
			fallthrough
		case 2:
			for i := min(from, len(letters)-1); i > max(from-size, 0); i-- {
				letters = append(letters, "TGCAN>"[strings.IndexByte("ACGTN>", letters[i])])
			}
		case 3:
			letters = append(letters, strings.Repeat([]string{"A", "AT", "CAG", "N", ">"}[from%5], size/(1+from%5*from%5))...)
		default:
			for range size % 40 {
				letters = append(letters, "ACGT"[random.IntN(4)])
			}
		}
	}
	return genome.New(naive.Contents(alphabet.DNA, strings.Split(string(letters), ">")...), run.Job{})
}

func countBySorting(t *testing.T, g *genome.Genome, kinds []Kind, limits Limits) *histogram {
	t.Helper()
	count := &pairCount{genome: g, lengths: limits.histogram(limits.MinLength, countsPerPair)}
	defer count.close()
	testkit.Must(t, count.countKinds(t.Context(), kinds))
	return count.lengths
}

func TestACensusCountsWhatASortCounts(t *testing.T) {
	for seed := range texts.Seeds(100) {
		random := rand.New(rand.NewPCG(seed, 7))
		g, kinds := repetitive(random, 30<<random.IntN(11)), []Kind{Direct, Inverted}[:1+min(seed%3, 1)]
		c := census{g.Text(), shortestCore + 2*random.IntN(10), len(kinds) > 1}
		facing := 2 + int(seed%2)
		grouper := newGrouper(c, facing, run.Budget{})
		for class := range 1 << (2 * facing) {
			testkit.Must(t, grouper.countClass(t.Context(), class))
		}
		var sum censusCount
		sum.add(&grouper.count)
		lengths := countBySorting(t, g, kinds, Limits{MinLength: c.core})
		for length, left := c.core, lengths.total; length <= c.longest(); length++ {
			if got := sum.pairs(length - c.core); got != left/countsPerPair {
				t.Fatalf("seed %d, core %d: %d pairs of %d letters or more, want %d", seed, c.core, got, length, left/countsPerPair)
			}
			left -= lengths.at(length)
		}
	}
}

func TestAnEarlyRefusalIsTheSame(t *testing.T) {
	g, kinds := repetitive(rand.New(rand.NewPCG(1, 7)), leastCensus), []Kind{Direct, Inverted}
	lengths := countBySorting(t, g, kinds, Limits{MinLength: 20})
	// The smallest length that fits lies within the census, and then beyond it.
	for _, lengths.MaxRows = range []int{lengths.rows() / 3, 1000} {
		want, _ := errors.AsType[*TooManyError](lengths.refusal())
		if got, ok := errors.AsType[*TooManyError](refuseEarly(t.Context(), run.Job{}, g, kinds, lengths.Limits)); !ok || *got != *want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	lengths.MaxRows = lengths.rows()
	testkit.Must(t, refuseEarly(t.Context(), run.Job{}, g, kinds, lengths.Limits))
}
