package hamming

import (
	"math"

	"github.com/suffixer/suffixer/internal/sorting/strsort"
)

// LeastMemory returns the bytes that a join needs at least, beside its text of n
// positions. A piece that fills much of the text takes more.
func LeastMemory(n int) int64 {
	bucket := min(n, 2*max(defaultTuning.bucketSize, n>>mostBucketBits))
	return 8*int64(n/mostPasses+bucket) + threadBytes(bucket, defaultTuning.filtered)
}

// threadBytes is a thread's scratch space, but for the classes of a huge group.
func threadBytes(largestBucket, filtered int) int64 {
	return int64(strsort.WordsBytes + filterBytes*min(largestBucket, filtered) + 16*largestBucket)
}

// Steps estimates the comparisons, of about a nanosecond each, that a join takes
// on n positions of unrelated letters, each of 1<<shift bits.
func Steps(n int, shift uint, length, mismatches int) float64 {
	s := newShape(shift, length, mismatches)
	group := float64(n) * math.Pow(s.agree(), float64(s.piece))
	least := group / 2
	for _, set := range s.keySets() {
		least = min(least, set.cost(group))
	}
	return float64(n) * float64(len(s.offsets)) * least
}
