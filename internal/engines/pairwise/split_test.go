package pairwise

import (
	"math/rand/v2"
	"testing"
)

func randomPath(random *rand.Rand) Path {
	var c Cigar
	for range random.IntN(30) {
		c = c.Append(Match, random.IntN(12)).Append(Kind(1+random.IntN(3)), 1+random.IntN(3))
	}
	return NewPath(random.IntN(3), random.IntN(3), c)
}

func TestLongestStretchIsThatOfTryingAll(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	for range 500 {
		c, limits := randomPath(random).Cigar, Limits{Identity: float64(50 + random.IntN(51))}
		want := 0
		for i := range c {
			for j := i; j < len(c); j++ {
				if n := c[i : j+1].Counts(); c[i].Kind() == Match && c[j].Kind() == Match && 100*n[Match] >= int(limits.Identity)*n.Columns() {
					want = max(want, n.Columns())
				}
			}
		}
		if from, to, got := limits.longest(c); got != want || c[from:to].Counts().Columns() != want {
			t.Fatalf("%s at %g %%: runs %d to %d with %d columns, want %d", c, limits.Identity, from, to, got, want)
		}
	}
}

func TestSharedIsThatOfComparingAllPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	pairs := func(p Path) map[int]int {
		query := map[int]int{}
		for step := range p.Steps {
			for i := 0; step.Kind() == Match && i < step.Len(); i++ {
				query[step.Ref+i] = step.Query + i + 1
			}
		}
		return query
	}
	for range 500 {
		a, b := randomPath(random), randomPath(random)
		inA, inB, first, last := pairs(a), pairs(b), a.RefEnd, -1
		for ref, query := range inA {
			if inB[ref] == query {
				first, last = min(first, ref), max(last, ref)
			}
		}
		if i, j, ok := Shared(a, b); ok != (last >= 0) || ok && (i != first || j != last) {
			t.Fatalf("%v and %v share %d to %d, want %d to %d", a, b, i, j, first, last)
		}
	}
}
