package sorter_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/naive"
	"github.com/suffixer/suffixer/internal/rows"
	"github.com/suffixer/suffixer/internal/sorter"
)

func TestRowsEqualNaiveSort(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		sequences := naive.RandomDNA(random, 1+random.IntN(4), 200)
		text := naive.Contents(alphabet.DNA, sequences...).Text
		var pos, lcp []int
		err := sorter.Rows(t.Context(), text, rows.Options{Algorithm: rows.DC3}, func(b rows.Block) error {
			pos, lcp = append(pos, b.Pos...), append(lcp, b.LCP...)
			return nil
		})
		wantPos, wantLCP := naive.Rows(text)
		if err != nil || !slices.Equal(pos, wantPos) || !slices.Equal(lcp, wantLCP) {
			t.Fatalf("%q: got %v %v %v, want %v %v", sequences, pos, lcp, err, wantPos, wantLCP)
		}
	}
}
