package maximal

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKeysSortAsTheirFieldsDo(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		n := random.IntN(2000)
		if seed%20 == 0 {
			n += 1 << 16 // enough for threads
		}
		want, keys := make([][4]int, n), make([]Key, n)
		bits := [3]int{random.IntN(41), random.IntN(41), random.IntN(41)}
		bits[0] *= int(seed % 3 / 2) // ties, so that the later fields decide
		for i := range want {
			want[i] = [4]int{FieldMax - random.IntN(1<<bits[0]), random.IntN(1 << bits[1]), random.IntN(1 << bits[2]), random.IntN(4)}
			keys[i] = NewKey(want[i][0], want[i][1], want[i][2], uint8(want[i][3]))
		}
		if err := Sort(t.Context(), 3, keys); err != nil {
			t.Fatal(err)
		}
		slices.SortFunc(want, func(a, b [4]int) int { return slices.Compare(a[:], b[:]) })
		for i, key := range keys {
			if a, b, c, kind := key.Fields(); [4]int{a, b, c, int(kind)} != want[i] {
				t.Fatalf("seed %d: key %d is %d %d %d %d, want %v", seed, i, a, b, c, kind, want[i])
			}
		}
	}
}
