package mems

import (
	"context"
	"math"

	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/run/memory"
)

// A match is a maximal pair of a row of the reference and a row of the query.

// A pairing is the rows that have matches.
type pairing struct {
	*search
	text  joint
	rows  []maximal.Row
	total int // matches
}

// bySorting passes on the matches from s.done on, in O(n + matches) time.
func (s *search) bySorting(ctx context.Context) error {
	text, err := s.layOut(ctx, s.MinLength)
	if err != nil {
		return err
	}
	p := &pairing{search: s, text: text}
	walk := maximal.Walk{Text: text.Text, Floor: s.MinLength, SecondFrom: text.queryFrom, SecondTo: text.queryTo}
	walk.Visit = func(n *maximal.Node) int {
		_, across := n.Pairs()
		if across > n.Below {
			p.total += across - n.Below
			walk.Keep()
		}
		return across
	}
	if err := walk.Run(ctx, s.reference.Options()); err != nil {
		return err
	}
	p.rows = walk.Rows
	// An endless match is judged on a part of itself, which rows do not mark.
	if s.UniqueInReference && len(text.EndlessGroups()) == 0 {
		return p.passOnRare(ctx)
	}
	return p.passOnAll(ctx)
}

// A lot is the matches that start in the query before end, and after those of
// the lot before.
type lot struct{ end, matches int }

func (p *pairing) passOnAll(ctx context.Context) error {
	how := p.reference.Options()
	// Each lot costs a pass over the rows, so it should not be smaller than they.
	size := max(len(p.rows), 1<<24)
	size = min(size, max(int(memory.Room(how.Memory, int64(size)*32)/32), 1<<12))
	lots, err := p.lots(ctx, size)
	if err != nil {
		return err
	}
	var keys []maximal.Key
	for _, lot := range lots {
		if keys, err = memory.Grow(keys[:0], lot.matches, how.Memory, holding); err != nil {
			return err
		}
		err := p.list(ctx, lot.end, func(reference, query, length int) {
			keys = append(keys, p.text.key(reference, query, length, 0))
		})
		if err == nil {
			err = maximal.Sort(ctx, how.Threads, keys)
		}
		if err == nil {
			err = p.passOn(ctx, keys, lot.end)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// lots cuts the query so that about size matches start in each part.
func (p *pairing) lots(ctx context.Context, size int) ([]lot, error) {
	n := p.query.Text().Len()
	if p.total <= size {
		return []lot{{n, p.total}}, nil
	}
	width := n>>16 + 1
	counts := make([]int, n/width+1)
	err := p.list(ctx, n, func(_, query, _ int) { counts[p.text.Source(query, 0)/width]++ })
	var lots []lot
	for bin, count := range counts {
		if last := len(lots) - 1; last >= 0 && (count == 0 || lots[last].matches == 0 || lots[last].matches+count <= size) {
			lots[last] = lot{(bin + 1) * width, lots[last].matches + count}
		} else {
			lots = append(lots, lot{(bin + 1) * width, count})
		}
	}
	return lots, err
}

// list finds the matches that start in the query from p.done up to end.
func (p *pairing) list(ctx context.Context, end int, found func(reference, query, length int)) error {
	lister := maximal.Lister{
		MinLength: p.MinLength,
		Memory:    p.reference.Options().Memory,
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
	return lister.List(ctx, p.rows, func(a, b, length int) error {
		if p.text.inQuery(a) {
			a, b = b, a
		}
		found(a, b, length)
		return nil
	})
}

// passOnRare passes on only the matches that have at most two rows in the
// reference. The others cannot be unique, not even as palindromes, and neither
// can any match that lies inside one of them.
func (p *pairing) passOnRare(ctx context.Context) (err error) {
	how := p.reference.Options()
	var keys []maximal.Key
	for cluster := range maximal.Clusters(p.rows, p.MinLength) {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if keys, err = memory.Grow(keys, 2*len(cluster), how.Memory, holding); err != nil {
			return err
		}
		eachRare(cluster, func(query maximal.Row, n neighbour) {
			letter := query.Class().Letter()
			if (letter != n.row.Class() || letter == maximal.Barrier) && p.text.Source(query.Pos, 0) >= p.done {
				keys = append(keys, p.text.key(n.row.Pos, query.Pos, n.shared, 0))
			}
		})
	}
	if err := maximal.Sort(ctx, how.Threads, keys); err != nil {
		return err
	}
	return p.passOn(ctx, keys, p.query.Text().Len())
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
