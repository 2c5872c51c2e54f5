package strsort

import (
	"cmp"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"
)

// wordSets yields words of each shape that radix sorts treat differently.
func wordSets(lengths ...int) iter.Seq2[string, []uint64] {
	random := rand.New(rand.NewPCG(1, 2))
	shapes := []struct {
		name string
		word func(i uint64) uint64
	}{
		{"random", func(uint64) uint64 { return random.Uint64() }},
		{"one key", func(i uint64) uint64 { return 1<<63 | i }},
		{"falling", func(i uint64) uint64 { return ^i }},
		{"skewed", func(i uint64) uint64 { return random.Uint64()>>random.IntN(64)<<20 | i }},
		{"few keys", func(i uint64) uint64 { return random.Uint64()&0x8100000420000000 | i }},
		{"common prefix", func(uint64) uint64 { return 0xABCDE<<44 | random.Uint64()>>20 }},
	}
	return func(yield func(string, []uint64) bool) {
		for _, shape := range shapes {
			for _, n := range lengths {
				words := make([]uint64, n)
				for i := range words {
					words[i] = shape.word(uint64(i))
				}
				if !yield(fmt.Sprintf("%d words, %s", n, shape.name), words) {
					return
				}
			}
		}
	}
}

func TestWordsSortsOnBothSidesOfEachThreshold(t *testing.T) {
	var s Words
	for _, low := range []uint{0, 16, 32, MaxPosBits, 62} {
		for name, words := range wordSets(0, 1, smallRun, smallRun+1, 5000, lsdRun, lsdRun+1) {
			want := slices.Sorted(slices.Values(words))
			s.Sort(words, low)
			if !slices.IsSortedFunc(words, func(a, b uint64) int { return cmp.Compare(a>>low, b>>low) }) {
				t.Fatalf("%s: not in order down to bit %d", name, low)
			}
			if slices.Sort(words); !slices.Equal(words, want) {
				t.Fatalf("%s, down to bit %d: the words have changed", name, low)
			}
		}
	}
}

func BenchmarkWords(b *testing.B) {
	for _, n := range []int{1 << 12, 1 << 20} {
		var s Words
		b.Run(fmt.Sprint(n, "/radix"), func(b *testing.B) { benchmarkWords(b, n, func(words []uint64) { s.Sort(words, 0) }) })
		b.Run(fmt.Sprint(n, "/slices.Sort"), func(b *testing.B) { benchmarkWords(b, n, slices.Sort) })
	}
}

// benchmarkWords times a sort of n random words, with the copy that resets them.
func benchmarkWords(b *testing.B, n int, sort func([]uint64)) {
	random := rand.New(rand.NewPCG(1, 2))
	input, words := make([]uint64, n), make([]uint64, n)
	for i := range input {
		input[i] = random.Uint64()
	}
	for b.Loop() {
		copy(words, input)
		sort(words)
	}
	reportPerItem(b, n)
}

func reportPerItem(b *testing.B, n int) {
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/item")
}
