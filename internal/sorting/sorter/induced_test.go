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
		if err := fillByInducing(t.Context(), text, rows.Options{Job: run.Job{Period: 3 + random.IntN(60), Threads: 1 + random.IntN(4)}, SkipLCP: true}, got); err != nil {
			t.Fatal(err)
		}
		want, _ := texts.Rows(text)
		if !slices.EqualFunc(got, want, func(a int32, b int) bool { return int(a) == b }) {
			t.Fatalf("seed %d, %v: got %v, want %v", seed, codes, got, want)
		}
	}
}

func TestScansEqualTheirTwin(t *testing.T) {
	t.Run("int32", scansEqualTheirTwin[int32])
	t.Run("int64", scansEqualTheirTwin[int64])
}

func scansEqualTheirTwin[P rows.Int](t *testing.T) {
	const n = 300
	for seed := range texts.Seeds(200) {
		random := rand.New(rand.NewPCG(seed, 6))
		shift := uint(random.IntN(widestInduced + 1))
		got := scan{letters: make([]byte, 2*n+8), next: slices.Repeat([]int{n}, 1<<(1<<shift)), shift: shift, row: n, step: 1 - 2*random.IntN(2)}
		for i := range got.letters {
			got.letters[i] = byte(random.Uint32())
		}
		sa := make([]P, 2*n+1)
		for i := range sa {
			sa[i] = P(random.IntN(2*n)-n) >> random.IntN(9)
		}
		want, wantSA := got, slices.Clone(sa)
		want.next = slices.Clone(got.next)
		induceRows(&got, sa, n)
		if induceRowsGo(&want, wantSA, n); !slices.Equal(sa, wantSA) || !slices.Equal(got.next, want.next) || got.row != want.row {
			t.Fatalf("seed %d: got %v, want %v", seed, sa, wantSA)
		}
	}
}
