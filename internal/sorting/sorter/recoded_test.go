package sorter

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
)

func TestRecodingEqualsNaiveSort(t *testing.T) {
	for seed := range texts.Seeds(300) {
		random := rand.New(rand.NewPCG(seed, 4))
		letters, skew := random.Perm(16)[:1+random.IntN(16)], 1+random.IntN(4)
		if seed%5 == 0 {
			slices.Sort(letters) // the longest codewords
		}
		codes := make([]int, 1+random.IntN(1<<(1+random.IntN(11))))
		for p := range codes {
			pick := len(letters) - 1
			for range skew {
				pick = random.IntN(pick + 1)
			}
			if codes[p] = letters[pick]; p > 100 && seed%2 == 0 && random.IntN(200) > 0 {
				codes[p] = codes[p-100]
			}
		}
		text := texts.Pack(nibbleShift, codes)
		got := make([]int, len(codes))
		if err := fillByRecoding(t.Context(), newPrefixCode(text), rows.Options{Job: run.Job{Period: 3 + random.IntN(60)}}, got); err != nil {
			t.Fatal(err)
		}
		if want, _ := texts.Rows(text); !slices.Equal(got, want) {
			t.Fatalf("seed %d, %v: got %v, want %v", seed, codes, got, want)
		}
	}
}

func TestOnlySkewedTextsAreChosen(t *testing.T) {
	bases := slices.Repeat([]int{0, 3, 6, 12}, 50)
	for name, c := range map[string]struct {
		codes []int
		want  bool
	}{
		"one N":     {append(slices.Clone(bases), 9), true},
		"a barrier": {append(slices.Clone(bases), texts.Barrier), false},
		"even":      {slices.Repeat([]int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, 20), false},
	} {
		if _, got := choosePrefixCode(texts.Pack(nibbleShift, c.codes)); got != c.want {
			t.Errorf("%s: chosen is %v", name, got)
		}
	}
}
