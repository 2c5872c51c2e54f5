package maximal

import (
	"context"
	"math"
)

// The rows of a cluster that have one letter before them form a chain, and each
// link knows what it shares with the one before. A new row pairs with the chain
// of every other letter, from its end for as long as enough is shared. No step
// is taken that does not give a pair.

// Sides is how many groups a Lister can tell apart.
const Sides = 4

// Ignored is the side of a row that takes part in no pair.
const Ignored = -1

// A Lister lists the maximal pairs among the rows that a Walk kept.
type Lister struct {
	MinLength int
	Side      func(Row) int
	// Wanted says whether rows of two sides pair. It is symmetric.
	Wanted func(a, b int) bool
}

type link struct{ previous, shared int }

type chain struct {
	class  int // side and letter
	last   int // row
	shared int // by the last row and the current one
}

// Clusters yields the runs of rows that share at least minLength letters.
func Clusters(rows []Row, minLength int) func(yield func([]Row) bool) {
	return func(yield func([]Row) bool) {
		for from, to := 0, 1; from < len(rows); from, to = to, to+1 {
			for to < len(rows) && rows[to].LCP() >= minLength {
				to++
			}
			if to-from > 1 && !yield(rows[from:to]) {
				return
			}
		}
	}
}

// List gives found the positions and length of each pair, in O(rows + pairs)
// time for a fixed alphabet. The caller has taken the walk's ListBytes.
func (l Lister) List(ctx context.Context, w *Walk, found func(a, b, length int) error) error {
	if w.links == nil {
		w.links = make([]link, w.largest)
	}
	var (
		pairs  = l.partners()
		links  = w.links
		chains []chain
		work   int
	)
	return w.clusters(l.MinLength, func(cluster []Row) error {
		chains = chains[:0]
		for i, row := range cluster {
			if work++; work > 1<<16 {
				if work = 0; ctx.Err() != nil {
					return ctx.Err()
				}
			}
			for c := range chains {
				chains[c].shared = min(chains[c].shared, row.LCP())
			}
			side := l.Side(row)
			if side == Ignored {
				continue
			}
			class, own := side*int(Second)+int(row.Class().Letter()), len(chains)
			for c, other := range chains {
				if other.class == class {
					own = c
				}
				if !pairs[class][other.class] {
					continue
				}
				for j, length := other.last, other.shared; j >= 0; j, length = links[j].previous, min(length, links[j].shared) {
					if err := found(cluster[j].Pos, row.Pos, length); err != nil {
						return err
					}
					work++
				}
			}
			if own == len(chains) {
				chains = append(chains, chain{last: -1})
			}
			links[i], chains[own] = link{chains[own].last, chains[own].shared}, chain{class, i, math.MaxInt}
		}
		return nil
	})
}

const chainClasses = Sides * int(Second)

func (l Lister) partners() *[chainClasses][chainClasses]bool {
	var pairs [chainClasses][chainClasses]bool
	for a := range pairs {
		for b := range pairs[a] {
			x, y := Class(a).Letter(), Class(b).Letter()
			pairs[a][b] = (x != y || x == Barrier) && l.Wanted(a/int(Second), b/int(Second))
		}
	}
	return &pairs
}
