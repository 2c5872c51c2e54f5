package strsort

import "golang.org/x/sys/cpu"

// HasAVX2 says that the assembly twins can run. Every processor with these
// features also has LZCNT and MOVBE.
var HasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2

func init() {
	if HasAVX2 {
		countDigits, sumCounts, distribute = countDigitsAVX2, sumCountsAVX2, distributeAVX2
		sortSmall, distinct, pivotKeys = sortSmallAVX2, distinctAVX2, pivotKeysAVX2
	}
}

//go:noescape
func countDigitsAVX2(words []uint64, low, digit uint, counts *[lsdDigits]digitCounts)

//go:noescape
func sumCountsAVX2(counts []uint32)

//go:noescape
func distributeAVX2(dst, src []uint64, low, digit uint, next *digitCounts)

//go:noescape
func sortSmallAVX2(words []uint64)

//go:noescape
func distinctAVX2(entries []uint64, lcp int, k *keying) (done, nextLCP int)

//go:noescape
func pivotKeysAVX2(entries []uint64, k *pivoting) int
