package strsort

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/suffixer/suffixer/internal/sorting/rows"
)

func keyedItems[P rows.Int](random *rand.Rand, n, distinct int) (items, keys []P) {
	for _, item := range random.Perm(n) {
		items, keys = append(items, P(item)), append(keys, P(random.IntN(distinct)))
	}
	return items, keys
}

func testCounting[P rows.Int](t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, distinct := range []int{1, 2, 5, 1000} {
		counts := make([]P, distinct) // left dirty by each call
		for n := range 100 {
			items, keys := keyedItems[P](random, n, distinct)
			items = items[:n-n/3]
			got := make([]P, len(items))
			Counting(got, items, keys, counts)
			slices.SortStableFunc(items, func(a, b P) int { return cmp.Compare(keys[a], keys[b]) })
			if !slices.Equal(got, items) {
				t.Fatalf("keys %v: got %v, want %v", keys, got, items)
			}
		}
	}
}

func TestCountingIsAStableSort(t *testing.T) {
	t.Run("int32", testCounting[int32])
	t.Run("int64", testCounting[int64])
}

func BenchmarkCounting(b *testing.B) {
	for _, distinct := range []int{4, 256, 1 << 20} {
		b.Run(strconv.Itoa(distinct)+"keys", func(b *testing.B) {
			items, keys := keyedItems[int32](rand.New(rand.NewPCG(1, 2)), 1<<20, distinct)
			sorted, counts := make([]int32, len(items)), make([]int32, distinct)
			for b.Loop() {
				Counting(sorted, items, keys, counts)
			}
			reportPerItem(b, len(items))
		})
	}
}
