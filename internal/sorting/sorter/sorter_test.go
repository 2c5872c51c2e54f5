package sorter_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/sorter"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/packed"
)

func TestEveryAlgorithmEqualsNaiveSort(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		shift := []uint{packed.DNAShift, packed.ByteShift}[seed%2]
		codes := texts.HardCodes(random, shift, random.IntN(400))
		text := texts.Pack(shift, codes)
		wantPos, wantLCP := texts.Rows(text)
		for _, algorithm := range []run.Algorithm{run.Cover, run.DC3, run.Doubling, run.ManberMyers, run.External} {
			var pos, lcp []int
			err := sorter.Rows(t.Context(), text, rows.Options{Job: run.Job{Algorithm: algorithm, TempDir: t.TempDir()}}, func(b rows.Block) error {
				pos, lcp = append(pos, b.Pos...), append(lcp, b.LCP...)
				return nil
			})
			if err != nil || !slices.Equal(pos, wantPos) || !slices.Equal(lcp, wantLCP) {
				t.Fatalf("algorithm %d, %v: got %v %v %v, want %v %v", algorithm, codes, pos, lcp, err, wantPos, wantLCP)
			}
		}
	}
}
