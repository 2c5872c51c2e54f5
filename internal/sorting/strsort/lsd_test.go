package strsort

import (
	"cmp"
	"slices"
	"strconv"
	"testing"
)

func TestLSDIsAStableSortByTheTopBits(t *testing.T) {
	var counts [lsdDigits]digitCounts // left dirty by each call
	for digit := uint(1); digit <= maxDigitBits; digit++ {
		for name, want := range wordSets(0, 1, 2, 77, 3000) {
			got, drop := slices.Clone(want), 64-lsdDigits*digit
			LSD(got, make([]uint64, 2*len(got)), drop, digit, &counts)
			slices.SortStableFunc(want, func(a, b uint64) int { return cmp.Compare(a>>drop, b>>drop) })
			if !slices.Equal(got, want) {
				t.Fatalf("%s, digits of %d bits: not the stable order", name, digit)
			}
		}
	}
}

func BenchmarkLSD(b *testing.B) {
	for _, n := range []int{1 << 12, lsdRun} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			var counts [lsdDigits]digitCounts
			scratch := make([]uint64, 2*n)
			benchmarkWords(b, n, func(words []uint64) { LSD(words, scratch, 64-lsdDigits*maxDigitBits, maxDigitBits, &counts) })
		})
	}
}
