package classic_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/sorting/classic"
)

func TestEveryRange(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{0, 1, 31, 32, 33, 64, 97, 256, 300} {
		values := random.Perm(n)
		table := classic.RMQFromSpans(values, classic.NewRMQ(values).Spans())
		for lo := range n {
			for hi := lo + 1; hi <= n; hi++ {
				if got, want := table.Min(lo, hi), slices.Min(values[lo:hi]); got != want {
					t.Fatalf("n=%d: Min(%d, %d) = %d, want %d", n, lo, hi, got, want)
				}
			}
		}
	}
}
