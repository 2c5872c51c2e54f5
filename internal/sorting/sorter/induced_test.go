package sorter

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
)

func TestInducingEqualsNaiveSort(t *testing.T) {
	for seed := range texts.Seeds(1000) {
		random := rand.New(rand.NewPCG(seed, 5))
		shift := uint(random.IntN(widestInduced + 1))
		codes := texts.HardCodes(random, shift, 1+random.IntN(1<<(1+random.IntN(10))))
		for p, code := range codes {
			codes[p] = max(code, 0) // no barriers
		}
		text := texts.Pack(shift, codes)
		got := make([]int32, len(codes))
		if err := fillByInducing(t.Context(), text, rows.Options{Job: run.Job{Period: 3 + random.IntN(60)}}, got); err != nil {
			t.Fatal(err)
		}
		want, _ := texts.Rows(text)
		if !slices.EqualFunc(got, want, func(a int32, b int) bool { return int(a) == b }) {
			t.Fatalf("seed %d, %v: got %v, want %v", seed, codes, got, want)
		}
	}
}
