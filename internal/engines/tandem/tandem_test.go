package tandem

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
)

// runsByTrial tries every period at every position.
func runsByTrial(text string, s Search) []Run {
	var runs []Run
	seen := map[[2]int]bool{}
	for period := 1; 2*period <= len(text); period++ {
		for start := 0; start+period < len(text); start++ {
			end := start + period
			for end < len(text) && text[end] == text[end-period] && text[end] != '-' {
				end++
			}
			if place := [2]int{start, end}; end-start >= 2*period && !seen[place] {
				seen[place] = true
				if s.MinPeriod <= period && period <= s.MaxPeriod && end-start >= s.MinLength(period) {
					runs = append(runs, Run{start, end, period})
				}
			}
			start = end - period
		}
	}
	slices.SortFunc(runs, compareRuns)
	return runs
}

func checkRuns(t *testing.T, random *rand.Rand, sequences ...string) {
	t.Helper()
	for i := range sequences {
		sequences[i] = strings.ReplaceAll(sequences[i], "N", "-")
	}
	letters := []alphabet.Alphabet{alphabet.DNA, alphabet.DNA, alphabet.Protein}[random.IntN(3)]
	s := Search{Text: naive.Contents(letters, sequences...).Text, MinPeriod: 1, MaxPeriod: 1 << 20}
	length, copies := 0, 2
	if random.IntN(3) == 0 {
		length, copies = random.IntN(1<<random.IntN(12)), 2+random.IntN(2)
		s.MinPeriod, s.MaxPeriod = 1+random.IntN(50), 1+random.IntN(300)
	}
	s.MinLength = func(period int) int { return max(length, copies*period) }
	want := runsByTrial(strings.Join(sequences, "-"), s)
	for _, tune := range []tuning{
		defaultTuning,
		{chunk: 1 + random.IntN(200), firstLong: seedLetters + 1 + random.IntN(30), effort: 1 << 20},
		{chunk: 1 + random.IntN(200), firstLong: seedLetters + 1 + random.IntN(30), effort: random.IntN(4)},
	} {
		var got []Run
		err := s.each(t.Context(), tune, func(runs []Run) bool {
			got = append(got, runs...)
			return true
		})
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("%q, %v, %+v:\ngot  %v, %v\nwant %v", sequences, letters, tune, got, err, want)
		}
	}
}

func TestRandomTextsEqualTrial(t *testing.T) {
	for seed := range texts.Seeds(400) {
		random := rand.New(rand.NewPCG(seed, 1))
		checkRuns(t, random, naive.RandomDNA(random, 1+random.IntN(3), 500)...)
	}
}

// Runs within runs, with copies cut short, reach every case of the long periods.
func TestNestedRunsEqualTrial(t *testing.T) {
	for seed := range texts.Seeds(400) {
		random := rand.New(rand.NewPCG(seed, 2))
		text := "A"
		for len(text) < 700 {
			unit := text[random.IntN(len(text)):]
			text += strings.Repeat(unit, random.IntN(2+60/len(unit))) + unit[:random.IntN(len(unit))]
			if random.IntN(2) == 0 {
				text += string("ACGT"[random.IntN(4)])
			}
		}
		checkRuns(t, random, text[:min(len(text), 1200)])
	}
}

func TestFamousWordsEqualTrial(t *testing.T) {
	fibonacci, before := "AC", "A"
	for len(fibonacci) < 1500 {
		fibonacci, before = fibonacci+before, fibonacci
	}
	thueMorse := make([]byte, 1500)
	for i := range thueMorse {
		thueMorse[i] = "AT"[bits.OnesCount(uint(i))%2]
	}
	a, at := strings.Repeat("A", 700), strings.Repeat("AT", 400)
	random := rand.New(rand.NewPCG(0, 3))
	for _, text := range []string{"", "A", "N", fibonacci, string(thueMorse), a + a, a + "C" + a, a + "N" + a, at + at, at + "A" + at} {
		for range 4 {
			checkRuns(t, random, text)
		}
	}
}
