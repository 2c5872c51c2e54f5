package strands

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A match that runs n letters past a ring's origin is a second place for the
// ring's first n letters. So a ring needs only as long a tail as the longest
// match of its origin, which one scan of the text finds: a few letters for most
// circles, where unrolling each of them whole would double the sort.

// sizeTails decides how far each ring is unrolled.
func (t *Text) sizeTails(ctx context.Context) error {
	if !t.rings {
		return nil
	}
	if t.opts.Reach > 0 {
		for i := range t.pieces {
			if t.pieces[i].Circle {
				t.pieces[i].tail = t.opts.Reach - 1
			}
		}
		return nil
	}
	const leastTail = 256 // a word can be read from anywhere in the first round
	draft := &Text{genomes: t.genomes, opts: t.opts, pieces: slices.Clone(t.pieces)}
	for i := range draft.pieces {
		if p := &draft.pieces[i]; p.Circle {
			p.tail = p.Starts + leastTail
		}
	}
	if err := draft.build(ctx); err != nil {
		return err
	}
	if err := draft.findCycles(ctx); err != nil {
		return err
	}
	tails, err := draft.originMatches(ctx)
	if err != nil {
		return err
	}
	for i := range t.pieces {
		if p := &t.pieces[i]; p.Circle {
			p.cycle, p.tail = draft.pieces[i].cycle, tails[i]+1
		}
	}
	t.groupCycles()
	return nil
}

// groupCycles lists the rings that have endless matches, and lets each be read
// for the length that such a match is given.
func (t *Text) groupCycles() {
	groups := make([][]int, len(t.pieces))
	for i := range t.pieces {
		if p := &t.pieces[i]; p.Circle {
			groups[p.cycle.id] = append(groups[p.cycle.id], i)
		}
	}
	for _, group := range groups {
		longest := 0
		for _, i := range group {
			longest = max(longest, t.pieces[i].Starts)
		}
		if len(group) == 0 || len(group) == 1 && t.pieces[group[0]].cycle.period == longest {
			continue
		}
		for _, i := range group {
			t.pieces[i].tail = max(t.pieces[i].tail, longest)
		}
		t.cycles = append(t.cycles, group)
	}
}

// originMatches returns for each ring a bound on the longest match of its
// origin that ends. Where finding it would cost more than sorting the longest
// tail that can ever be needed, that tail is the bound: two rings that agree
// for the sum of their lengths agree for ever (Fine and Wilf, 1965).
func (t *Text) originMatches(ctx context.Context) ([]int, error) {
	const filterBits = 18
	var (
		step          = packed.WordBits >> t.packed.Shift()
		bounds, spent = make([]int, len(t.pieces)), make([]int, len(t.pieces))
		origins       = map[uint64][]int{}
		filter        = make([]bool, 1<<filterBits)
		longest       int
	)
	for i := range t.pieces {
		p := &t.pieces[i]
		if longest = max(longest, p.Starts); p.Circle {
			word := t.packed.Word(p.Pos) >> (64 - packed.WordBits)
			origins[word], filter[word*kmer.Golden>>(64-filterBits)], bounds[i] = append(origins[word], i), true, step
		}
	}
	for j := range t.pieces {
		q := &t.pieces[j]
		for offset := range q.Starts {
			if offset%(1<<20) == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			word := t.packed.Word(q.Pos+offset) >> (64 - packed.WordBits)
			if !filter[word*kmer.Golden>>(64-filterBits)] || len(origins[word]) == 0 {
				continue
			}
			origins[word] = slices.DeleteFunc(origins[word], func(i int) bool {
				p, length := &t.pieces[i], 0
				if !inPhase(p, 0, q, offset) {
					length = t.matchAround(p, q, offset)
				}
				bounds[i], spent[i] = max(bounds[i], length), spent[i]+1+length/step
				if spent[i] <= p.Starts+longest {
					return false
				}
				bounds[i] = p.Starts + longest
				return true
			})
		}
	}
	return bounds, nil
}

// matchAround measures a match, which ends, of ring p's origin with q.
func (t *Text) matchAround(p, q *Piece, offset int) int {
	for length := 0; ; {
		a, b, limit := length%p.Starts, offset+length, p.tail
		if q.Circle {
			b, limit = b%q.Starts, min(limit, q.tail)
		}
		same := packed.Match(t.packed, p.Pos+a, t.packed, q.Pos+b, limit)
		if length += same; same < limit {
			return length
		}
	}
}
