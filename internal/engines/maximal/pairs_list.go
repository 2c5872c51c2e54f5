package maximal

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
)

// The sides of a row, as bits, when pairs are listed.
const (
	oppositeSide = 1
	lateSide     = 2 // after a cutoff; two such rows are not paired
)

// list gives found each pair of minLength letters or more, once, as positions
// in the genome. It may leave out those of exactly that length whose first copy
// starts after cutoff.
func (c *pairCount) list(ctx context.Context, minLength, cutoff int, found func(first, length, second int, kind Kind) error) error {
	for _, s := range c.searches {
		text := s.walk.Text
		oppositeFrom := text.OppositeFrom()
		locate := func(a, b, length int) error {
			if first, second, kind, ok := s.locate(text.Text, a, b, length); ok && length >= minLength {
				return found(first, length, second, kind)
			}
			return nil
		}
		lister := Lister{
			MinLength: minLength,
			Side: func(row Row) (side int) {
				if row.Pos >= oppositeFrom {
					side = oppositeSide
				}
				if cutoff < FieldMax && text.Source(row.Pos, minLength) > cutoff {
					side |= lateSide
				}
				return side
			},
			Wanted: func(a, b int) bool {
				return a&b&lateSide == 0 && ((a^b)&oppositeSide != 0 || s.direct && a&oppositeSide == 0)
			},
		}
		if err := lister.List(ctx, &s.walk, locate); err != nil {
			return err
		}
		if err := s.endless(ctx, minLength, locate); err != nil {
			return err
		}
	}
	return nil
}

func (c *pairCount) listBytes() (bytes int64) {
	for _, s := range c.searches {
		bytes += s.walk.ListBytes()
	}
	return bytes
}

// newKeys asks once for all that the listing takes, and returns room for n keys.
func (c *pairCount) newKeys(n int) ([]Key, error) {
	if err := c.job.Memory.Take(int64(min(n, FieldMax))*KeyBytes+c.listBytes(), holdingPairs); err != nil {
		return nil, err
	}
	return make([]Key, 0, n), nil
}

// each gives visit every pair in order, some at a time, until it returns false.
// Those that do not fit in memory go through a scratch file.
func (c *pairCount) each(ctx context.Context, visit func([]Key) bool) error {
	sort := func(keys []Key) error { return Sort(ctx, c.job.Threads, keys) }
	sorted, err := run.NewSortedSpool(c.job.Reserve(c.listBytes()), holdingPairs, min(c.lengths.rows(), FieldMax), sort, Key.less)
	if err != nil {
		return err
	}
	defer sorted.Close()
	err = c.list(ctx, c.lengths.floor, FieldMax, func(first, length, second int, kind Kind) error {
		return sorted.Add(NewKey(first, length, second, kind.tag(0)))
	})
	if err != nil {
		return err
	}
	return NewCuts(c.genome, c.genome).orderEach(sorted.Drain, visit)
}

// all returns every pair, in order.
func (c *pairCount) all(ctx context.Context) ([]Key, error) {
	keys, err := c.newKeys(c.lengths.rows())
	if err != nil {
		return nil, err
	}
	err = c.list(ctx, c.lengths.floor, FieldMax, func(first, length, second int, kind Kind) error {
		keys = append(keys, NewKey(first, length, second, kind.tag(0)))
		return nil
	})
	if err == nil {
		err = Sort(ctx, c.job.Threads, keys)
	}
	if err != nil {
		return nil, err
	}
	NewCuts(c.genome, c.genome).Order(keys)
	return keys, nil
}

// top returns the longest pairs. Those at the floor can be billions where a few
// are wanted, so they are listed only up to a cutoff, which moves on until they
// are enough.
func (c *pairCount) top(ctx context.Context) ([]Key, error) {
	floor, want := c.lengths.floor, min(c.lengths.Top, c.lengths.rows())
	keys, err := c.newKeys(min(c.lengths.rows(), 2*want+1024) + 1)
	if err != nil {
		return nil, err
	}
	trim := func() error {
		err := Sort(ctx, c.job.Threads, keys)
		keys = keys[:min(len(keys), want)]
		return err
	}
	add := func(first, length, second int, kind Kind) error {
		if keys = append(keys, NewKey(FieldMax-length, first, second, kind.tag(0))); len(keys) < cap(keys) {
			return nil
		}
		return trim()
	}
	if err := c.list(ctx, floor+1, FieldMax, add); err != nil {
		return nil, err
	}
	done := -1
	cutoffs, err := c.cutoffs(want)
	if err != nil {
		return nil, err
	}
	for _, cutoff := range cutoffs {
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
		keys[i] = NewKey(first, FieldMax-shortfall, second, kind)
	}
	return keys, err
}

// cutoffs returns the 1st, 2nd, 4th, 8th… start of a copy at the floor, and then
// one that is past them all.
func (c *pairCount) cutoffs(want int) (cutoffs []int, _ error) {
	if c.lengths.rows() > 4*want {
		var starts []int
		for _, s := range c.searches {
			err := s.walk.clusters(c.lengths.floor, func(cluster []Row) error {
				for _, row := range cluster {
					starts = append(starts, s.walk.Text.Source(row.Pos, c.lengths.floor))
				}
				return nil
			})
			if err != nil {
				return nil, err
			}
		}
		slices.Sort(starts)
		for rank := 1; rank < len(starts); rank *= 2 {
			cutoffs = append(cutoffs, starts[rank-1])
		}
	}
	return append(cutoffs, FieldMax), nil
}
