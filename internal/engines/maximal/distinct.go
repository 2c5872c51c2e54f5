package maximal

// This file thins pairs out to one for each repeat. A pair is a rectangle in the dot
// plot, and one that covers more than half of another's two sides holds its centre.
// The kept rectangles are filed in grids, one for each size, with cells a little
// larger than they are. So a pair is tested against a few for each size: O(log n).

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/kmer"
)

// A Match is two places that are alike.
type Match struct {
	First, Second genome.Place
	Kind          Kind
	Length        int
}

// Distinct goes through items longest first, equals in their order, and drops one
// when a kept one of its kind covers more than half of each of its two places. It
// returns the rest in their order, in the memory of items.
func Distinct[T any](ctx context.Context, budget run.Budget, records []genome.Record, items []T, match func(T) Match) ([]T, error) {
	const step = "choosing the distinct pairs"
	if err := budget.Take(17*int64(len(items)), step); err != nil {
		return nil, err
	}
	indexBits := bits.Len(uint(len(items)))
	order, longest := make([]uint64, len(items)), math.MaxInt>>indexBits
	for i, item := range items {
		order[i] = uint64((longest-min(match(item).Length, longest))<<indexBits | i)
	}
	slices.Sort(order)
	g := &grids{records: records, heads: make([]int, len(items)+1), entries: make([]gridEntry, 1)}
	at := func(i int) Match { return match(items[i]) }
	kept := make([]bool, len(items))
	for done, rank := range order {
		if run.Stopped(ctx, done) {
			return nil, ctx.Err()
		}
		i := int(rank & (1<<indexBits - 1))
		m := at(i)
		if kept[i] = !g.covers(m, at); !kept[i] {
			continue
		}
		var err error
		if g.entries, err = run.Grow(budget, g.entries, mostCells, step); err != nil {
			return nil, err
		}
		g.add(m, i)
	}
	rest := items[:0]
	for i, item := range items {
		if kept[i] {
			rest = append(rest, item)
		}
	}
	return rest, nil
}

func distinctKeys(ctx context.Context, budget run.Budget, g *genome.Genome, keys []Key) ([]Key, error) {
	return Distinct(ctx, budget, g.Records(), keys, func(key Key) Match {
		first, length, second, kind, _ := key.Pair()
		return Match{g.PlaceAt(first, length), g.PlaceAt(second, length), kind, length}
	})
}

// grids share one hash table of cells, each with a chain of entries.
type grids struct {
	records []genome.Record
	sizes   uint64 // bit s is set if the grid with cells of 1<<s letters is in use
	heads   []int
	entries []gridEntry // the first is none
}

type gridEntry struct{ item, next int }

// A place touches two cells, or twice that over a circle's origin.
const mostCells = 4 * 4

// head returns the chain of a cell. It is the same with the two sides swapped,
// since a circle's origin can swap the copies of two pairs that overlap.
func (g *grids) head(kind Kind, size, x, y int) *int {
	hash := kmer.Mix(kmer.Mix(uint64(min(x, y)<<8|size<<2|int(kind))) ^ uint64(max(x, y)))
	return &g.heads[hash%uint64(len(g.heads))]
}

// position returns where a letter of a place lies in the genome.
func (g *grids) position(p genome.Place, letter int) int {
	r := &g.records[p.Record]
	if letter += p.Start; letter >= r.Length {
		letter -= r.Length
	}
	return r.Offset + letter
}

// cells lists the cells in which a place may hold the centre of one that it covers.
func (g *grids) cells(dst []int, p genome.Place, size int) []int {
	r := &g.records[p.Record]
	if r.Circular && 2*(p.End-p.Start) > r.Length {
		p.Start, p.End = 0, r.Length // it can cover both ends of a place, and not the centre
	}
	dst = append(dst, (r.Offset+p.Start)>>size, (r.Offset+min(p.End, r.Length)-1)>>size)
	if p.End > r.Length {
		dst = append(dst, r.Offset>>size, (r.Offset+p.End-r.Length-1)>>size)
	}
	return slices.Compact(dst)
}

func (g *grids) add(m Match, item int) {
	size := bits.Len(uint(max(m.First.End-m.First.Start, m.Second.End-m.Second.Start))) + 1
	g.sizes |= 1 << size
	var columns, rows [4]int
	for _, x := range g.cells(columns[:0], m.First, size) {
		for _, y := range g.cells(rows[:0], m.Second, size) {
			head := g.head(m.Kind, size, x, y)
			g.entries = append(g.entries, gridEntry{item, *head})
			*head = len(g.entries) - 1
		}
	}
}

// covers reports whether a kept pair covers m.
func (g *grids) covers(m Match, at func(item int) Match) bool {
	x, y := g.position(m.First, (m.First.End-m.First.Start)/2), g.position(m.Second, (m.Second.End-m.Second.Start)/2)
	for sizes := g.sizes; sizes != 0; sizes &= sizes - 1 {
		size := bits.TrailingZeros64(sizes)
		for e := *g.head(m.Kind, size, x>>size, y>>size); e != 0; e = g.entries[e].next {
			if k := at(g.entries[e].item); k.Kind == m.Kind &&
				(g.mostly(k.First, m.First) && g.mostly(k.Second, m.Second) || g.mostly(k.First, m.Second) && g.mostly(k.Second, m.First)) {
				return true
			}
		}
	}
	return false
}

// mostly reports whether a place covers more than half of another.
func (g *grids) mostly(cover, p genome.Place) bool {
	if cover.Record != p.Record {
		return false
	}
	lap, shared := g.records[p.Record].Length, 0
	for _, shift := range [...]int{-lap, 0, lap} {
		shared += max(min(cover.End+shift, p.End)-max(cover.Start+shift, p.Start), 0)
	}
	return 2*shared > p.End-p.Start
}
