package classic

// This file and the two beside it sort suffixes by prefix doubling, in O(n log n) time.
//
// Suppose that suffixes are in groups that agree in their first h letters, and
// that groups are numbered in order. The group of p and the group of p+h then
// tell the first 2h letters of suffix p, so a round of sorting by those pairs
// doubles h, and no letter is read again. Rounds end once h passes the longest
// repeat. In banana, h = 1 leaves the groups {a, ana, anana} and {na, nana},
// h = 2 leaves {ana, anana} and {na, nana}, and h = 4 none.
//
// Both sorters take letters from 1 to largest, and write the suffix array of
// text[:len(sa)] to sa.

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
)

// DoublingWords bounds what either sorter allocates, in Ints for each letter.
const DoublingWords = 5

// mostBuckets keeps the counts of the first round in cache.
const mostBuckets = 1 << 20

// firstRound buckets the suffixes by as many letters, h, as fit in one key. The
// number of a group is its last row. group has one more entry, -1, for the
// empty suffix.
func firstRound[P rows.Int](ctx context.Context, text, sa []P, largest int) (group []P, h int, err error) {
	n, base := len(sa), largest+1
	h, top := 1, 1 // top is the weight of a key's first letter
	for base > 1 && top*base <= min(n, mostBuckets)/base {
		h, top = h+1, top*base
	}
	group = run.Alloc[P](n + 1)
	ends := make([]P, top*base)
	for p, key := n-1, 0; p >= 0; p-- {
		if run.Stopped(ctx, p) {
			return nil, 0, ctx.Err()
		}
		key = int(text[p])*top + key/base
		group[p] = P(key)
		ends[key]++
	}
	next := make([]P, len(ends))
	for key := 1; key < len(ends); key++ {
		next[key] = ends[key-1]
		ends[key] += ends[key-1]
	}
	for p, key := range group[:n] {
		if run.Stopped(ctx, p) {
			return nil, 0, ctx.Err()
		}
		sa[next[key]], group[p] = P(p), ends[key]-1
		next[key]++
	}
	group[n] = -1
	return group, h, nil
}
