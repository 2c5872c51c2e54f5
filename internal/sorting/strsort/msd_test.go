package strsort

import (
	"math/bits"
	"slices"
	"strconv"
	"testing"
)

func TestMSDHandsOnOrderedBins(t *testing.T) {
	for _, low := range []uint{0, 5, 32, 60, 63} {
		for _, small := range []int{1, 50} {
			for name, words := range wordSets(0, 1, 2, 77, 3000) {
				before := slices.Clone(words)
				var seen []uint64
				MSD(words, low, small, func(bin []uint64, shared uint) {
					if len(bin) == 0 {
						return
					}
					least, most := slices.Min(bin), slices.Max(bin)
					switch {
					case shared != uint(bits.LeadingZeros64(least^most)):
						t.Fatalf("%s: %x and %x do not share %d bits", name, least, most, shared)
					case len(bin) > small && least>>low != most>>low:
						t.Fatalf("%s: a bin of %d words has several keys", name, len(bin))
					case len(seen) > 0 && seen[len(seen)-1]>>low >= least>>low:
						t.Fatalf("%s: the bin of %x is not above the one before", name, least)
					}
					slices.Sort(bin)
					seen = append(seen, bin...)
				})
				if slices.Sort(before); !slices.Equal(seen, before) || !slices.Equal(words, before) {
					t.Fatalf("%s, down to bit %d: the bins are not the words, in place", name, low)
				}
			}
		}
	}
}

func BenchmarkMSD(b *testing.B) {
	for _, n := range []int{1 << 16, 1 << 22} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			benchmarkWords(b, n, func(words []uint64) {
				MSD(words, 0, smallRun, func(bin []uint64, _ uint) { insertion(bin) })
			})
		})
	}
}
