package mems

import (
	"context"
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/maximal"
)

// A match is a maximal pair of a row of the reference and a row of the query.

// A pairing is a walk that has kept the rows that have matches.
type pairing struct {
	*search
	text  layout
	walk  maximal.Walk
	total int // matches
}

// bySorting passes on the matches from s.done on, in O(n + matches) time.
func (s *search) bySorting(ctx context.Context) error {
	text, err := s.layOut(ctx, s.MinLength)
	if err != nil {
		return err
	}
	p := &pairing{search: s, text: text}
	p.walk = maximal.Walk{Text: text.View, Floor: s.MinLength, SecondFrom: text.queryFrom, SecondTo: text.queryTo}
	p.walk.Visit = func(n *maximal.Node) int {
		_, across := n.Pairs()
		if across > n.Below {
			p.total += across - n.Below
			p.walk.Keep()
		}
		return across
	}
	if err := p.walk.Run(ctx, s.job); err != nil {
		return err
	}
	defer p.walk.Rows.Close()
	// An endless match is judged on a part of itself, which rows do not mark.
	if s.UniqueInReference && len(text.EndlessGroups()) == 0 {
		return p.holdRare(ctx)
	}
	return p.passOnAll(ctx)
}

// A batch is the matches that start in the query before end, and after those of
// the batch before.
type batch struct{ end, matches int }

// queryBins is how finely the query can be cut into batches.
const queryBins = 1 << 16

func (p *pairing) passOnAll(ctx context.Context) error {
	// Each batch costs a pass over the rows, so it should not be smaller than they
	// are.
	fixed := p.walk.ListBytes() + maximal.KeyBytes*int64(len(p.endless))
	least, most := min(p.total, max(p.walk.Rows.Len()/4, 1<<16)), min(p.total, max(p.walk.Rows.Len(), 1<<24))
	granted, err := p.job.Memory.TakeBetween(fixed+maximal.KeyBytes*int64(least), fixed+2*maximal.KeyBytes*int64(most), holding)
	if err != nil {
		return err
	}
	size := max(int((granted-fixed)/maximal.KeyBytes/2), least)
	batches, err := p.batches(ctx, size)
	if err != nil {
		return err
	}
	largest := slices.MaxFunc(batches, func(a, b batch) int { return a.matches - b.matches }).matches
	if largest > size {
		if err := p.job.Memory.Take(maximal.KeyBytes*int64(largest), holding); err != nil {
			return err
		}
	}
	keys := make([]maximal.Key, 0, largest+len(p.endless))
	for _, b := range batches {
		keys = keys[:0]
		err := p.list(ctx, b.end, func(reference, query, length int) {
			keys = append(keys, p.text.key(reference, query, length, 0))
		})
		if err == nil {
			keys, err = p.finish(ctx, p.job.Threads, keys, p.done, max(b.end, p.done))
		}
		if err == nil {
			err = p.yield(keys)
		}
		if err != nil {
			return err
		}
		p.done = max(b.end, p.done)
	}
	return nil
}

// batches cuts the query so that about size matches start in each part.
func (p *pairing) batches(ctx context.Context, size int) ([]batch, error) {
	n := p.query.Text().Len()
	if p.total <= size {
		return []batch{{n, p.total}}, nil
	}
	width := n/queryBins + 1
	counts := make([]int, n/width+1)
	err := p.list(ctx, n, func(_, query, _ int) { counts[p.text.Source(query, 0)/width]++ })
	var batches []batch
	for bin, count := range counts {
		if last := len(batches) - 1; last >= 0 && (count == 0 || batches[last].matches == 0 || batches[last].matches+count <= size) {
			batches[last] = batch{(bin + 1) * width, batches[last].matches + count}
		} else {
			batches = append(batches, batch{(bin + 1) * width, count})
		}
	}
	return batches, err
}

// list finds the matches that start in the query from p.done up to end.
func (p *pairing) list(ctx context.Context, end int, found func(reference, query, length int)) error {
	lister := maximal.Lister{
		MinLength: p.MinLength,
		Wanted:    func(a, b int) bool { return a != b },
		Side: func(row maximal.Row) int {
			if row.Class() < maximal.Second {
				return 0
			}
			if start := p.text.Source(row.Pos, 0); start < p.done || start >= end {
				return maximal.Ignored
			}
			return 1
		},
	}
	return lister.List(ctx, &p.walk, func(a, b, length int) error {
		if p.text.inQuery(a) {
			a, b = b, a
		}
		found(a, b, length)
		return nil
	})
}

// holdRare holds only the matches that have at most two rows in the
// reference. The others cannot be unique, not even as palindromes, and neither
// can any match that lies inside one of them.
func (p *pairing) holdRare(ctx context.Context) error {
	if err := p.job.Memory.Take(p.walk.Rows.LoadBytes()+p.walk.ListBytes(), holding); err != nil {
		return err
	}
	if err := p.walk.Rows.Load(); err != nil {
		return err
	}
	for cluster := range maximal.Clusters(p.walk.Rows.Items, p.MinLength) {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err := p.held.Grow(2*len(cluster), p.held.Len()); err != nil {
			return err
		}
		eachRare(cluster, func(query maximal.Row, n neighbour) {
			letter := query.Class().Letter()
			if (letter != n.row.Class() || letter == maximal.Barrier) && p.text.Source(query.Pos, 0) >= p.done {
				p.held.Items = append(p.held.Items, p.text.key(n.row.Pos, query.Pos, n.shared, 0))
			}
		})
	}
	return nil
}

// A neighbour is a row of the reference, and what it shares with another row.
type neighbour struct {
	row    maximal.Row
	shared int
}

// neighbours are the nearest three on one side, nearest first.
type neighbours [3]neighbour

func (n *neighbours) limit(shared int) {
	for i := range n {
		n[i].shared = min(n[i].shared, shared)
	}
}

// eachRare gives found each row of the query with those of the reference that
// share more with it than the third best does.
func eachRare(cluster []maximal.Row, found func(query maximal.Row, n neighbour)) {
	// below[i] is the next row of the reference after row i.
	type link struct{ row, shared int }
	below, next := make([]link, len(cluster)), link{}
	for i := len(cluster) - 1; i >= 0; i-- {
		if below[i] = next; cluster[i].Class() < maximal.Second {
			next = link{i, math.MaxInt}
		}
		next.shared = min(next.shared, cluster[i].LCP())
	}
	var above neighbours
	for i, row := range cluster {
		above.limit(row.LCP())
		if row.Class() < maximal.Second {
			above = neighbours{{row, math.MaxInt}, above[0], above[1]}
			continue
		}
		var best neighbours
		up, down := above[:], below[i]
		for rank := range best {
			if up[0].shared >= down.shared {
				best[rank], up = up[0], up[1:]
			} else {
				best[rank] = neighbour{cluster[down.row], down.shared}
				down = link{below[down.row].row, min(down.shared, below[down.row].shared)}
			}
		}
		for _, n := range best[:2] {
			if n.shared > best[2].shared {
				found(row, n)
			}
		}
	}
}
