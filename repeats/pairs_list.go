package repeats

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/run/memory"
)

// The sides of a row, as bits, when pairs are listed.
const (
	turnedSide = 1
	lateSide   = 2 // after a cutoff; two such rows are not paired
)

// list gives found each pair of minLength letters or more, once, as positions
// in the genome. It may leave out those of exactly that length whose first copy
// starts after cutoff.
func (c *pairCount) list(ctx context.Context, minLength, cutoff int, found func(first, length, second int, kind Kind) error) error {
	for _, s := range c.searches {
		text := s.walk.Text
		oppositeFrom := text.OppositeFrom()
		locate := func(a, b, length int) error {
			a, b = min(a, b), max(a, b)
			first, second := text.Source(a, length), text.Source(b, length)
			switch {
			case length < minLength:
				return nil
			case b < oppositeFrom:
				return found(min(first, second), length, max(first, second), Direct)
			case first <= second:
				return found(first, length, second, s.turned)
			}
			return nil
		}
		lister := maximal.Lister{
			MinLength: minLength,
			Memory:    c.genome.Options().Memory,
			Side: func(row maximal.Row) (side int) {
				if row.Pos >= oppositeFrom {
					side = turnedSide
				}
				if cutoff < maximal.FieldMax && text.Source(row.Pos, minLength) > cutoff {
					side |= lateSide
				}
				return side
			},
			Wanted: func(a, b int) bool {
				return a&b&lateSide == 0 && ((a^b)&turnedSide != 0 || s.direct && a&turnedSide == 0)
			},
		}
		if err := lister.List(ctx, s.walk.Rows, locate); err != nil {
			return err
		}
		if err := s.endless(ctx, locate); err != nil {
			return err
		}
	}
	return nil
}

const holdingPairs = "holding the pairs"

// all returns every pair, in order.
func (c *pairCount) all(ctx context.Context) ([]maximal.Key, error) {
	how := c.genome.Options()
	keys, err := memory.Grow([]maximal.Key(nil), c.lengths.rows(), how.Memory, holdingPairs)
	if err != nil {
		return nil, err
	}
	err = c.list(ctx, c.lengths.floor, maximal.FieldMax, func(first, length, second int, kind Kind) error {
		keys = append(keys, maximal.NewKey(first, length, second, uint8(kind)))
		return nil
	})
	if err == nil {
		err = maximal.Sort(ctx, how.Threads, keys)
	}
	if err != nil {
		return nil, err
	}
	maximal.NewCuts(c.genome, c.genome).Order(keys)
	return keys, nil
}

// top returns the longest pairs. Those at the floor can be billions where a few
// are wanted, so they are listed only up to a cutoff, which moves on until they
// are enough.
func (c *pairCount) top(ctx context.Context) ([]maximal.Key, error) {
	how, floor, want := c.genome.Options(), c.lengths.floor, min(c.lengths.top, c.lengths.rows())
	keys, err := memory.Grow([]maximal.Key(nil), min(c.lengths.rows(), 2*want+1024)+1, how.Memory, holdingPairs)
	if err != nil {
		return nil, err
	}
	trim := func() error {
		err := maximal.Sort(ctx, how.Threads, keys)
		keys = keys[:min(len(keys), want)]
		return err
	}
	add := func(first, length, second int, kind Kind) error {
		if keys = append(keys, maximal.NewKey(maximal.FieldMax-length, first, second, uint8(kind))); len(keys) < cap(keys) {
			return nil
		}
		return trim()
	}
	if err := c.list(ctx, floor+1, maximal.FieldMax, add); err != nil {
		return nil, err
	}
	done := -1
	for _, cutoff := range c.cutoffs(want) {
		if len(keys) >= want {
			break
		}
		err := c.list(ctx, floor, cutoff, func(first, length, second int, kind Kind) error {
			if length > floor || first <= done || first > cutoff {
				return nil
			}
			return add(first, length, second, kind)
		})
		if done = cutoff; err != nil {
			return nil, err
		}
	}
	err = trim()
	for i, key := range keys {
		shortfall, first, second, kind := key.Fields()
		keys[i] = maximal.NewKey(first, maximal.FieldMax-shortfall, second, kind)
	}
	return keys, err
}

// cutoffs returns the 1st, 2nd, 4th, 8th… start of a copy at the floor, and then
// one that is past them all.
func (c *pairCount) cutoffs(want int) (cutoffs []int) {
	if c.lengths.rows() > 4*want {
		var starts []int
		for _, s := range c.searches {
			for cluster := range maximal.Clusters(s.walk.Rows, c.lengths.floor) {
				for _, row := range cluster {
					starts = append(starts, s.walk.Text.Source(row.Pos, c.lengths.floor))
				}
			}
		}
		slices.Sort(starts)
		for rank := 1; rank < len(starts); rank *= 2 {
			cutoffs = append(cutoffs, starts[rank-1])
		}
	}
	return append(cutoffs, maximal.FieldMax)
}
