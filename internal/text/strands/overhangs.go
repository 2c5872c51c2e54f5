package strands

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A match that runs n letters past a circle's origin is a second place for the
// circle's first n letters. So a circle needs only as long an overhang as the longest
// match of its origin, which one scan of the text finds: a few letters for most
// circles, where unrolling each of them whole would double the sort.

// draftOverhang lets a word be read from anywhere in a circle's second lap.
const draftOverhang = packed.WordBits

// sizeOverhangs decides how far each circle is unrolled.
func (t *Text) sizeOverhangs(ctx context.Context, budget run.Budget) error {
	if !t.unrolled {
		return nil
	}
	if t.opts.Reach > 0 {
		for i := range t.pieces {
			if t.pieces[i].Circle {
				t.pieces[i].overhang = t.opts.Reach - 1
			}
		}
		return nil
	}
	draft := &Text{genomes: t.genomes, opts: t.opts, pieces: slices.Clone(t.pieces)}
	for i := range draft.pieces {
		if p := &draft.pieces[i]; p.Circle {
			p.overhang = p.Starts + draftOverhang
		}
	}
	if err := draft.build(ctx, budget); err != nil {
		return err
	}
	if err := draft.findRoots(ctx); err != nil {
		return err
	}
	overhangs, err := draft.originMatches(ctx)
	if err != nil {
		return err
	}
	for i := range t.pieces {
		if p := &t.pieces[i]; p.Circle {
			p.root, p.overhang = draft.pieces[i].root, overhangs[i]+1
		}
	}
	t.groupEndless()
	return nil
}

// groupEndless lists the circles that have endless matches, and lets each be read
// for the length that such a match is given.
func (t *Text) groupEndless() {
	groups := make([][]int, len(t.pieces))
	for i := range t.pieces {
		if p := &t.pieces[i]; p.Circle {
			groups[p.root.id] = append(groups[p.root.id], i)
		}
	}
	for _, group := range groups {
		longest := t.Longest(group)
		if len(group) == 0 || len(group) == 1 && t.pieces[group[0]].root.period == longest {
			continue
		}
		for _, i := range group {
			t.pieces[i].overhang = max(t.pieces[i].overhang, longest)
		}
		t.endless = append(t.endless, group)
	}
}

// originMatches returns for each circle a bound on the longest match of its
// origin that ends. Where finding it would cost more than sorting the longest
// overhang that can ever be needed, that overhang is the bound: two circles that agree
// for the sum of their lengths agree for ever (Fine and Wilf, 1965).
func (t *Text) originMatches(ctx context.Context) ([]int, error) {
	const filterBits = 18
	var (
		step          = t.packed.WordLetters()
		bounds, spent = make([]int, len(t.pieces)), make([]int, len(t.pieces))
		origins       = map[uint64][]int{}
		filter        = make([]bool, 1<<filterBits)
		longestFirst  = make([]*Piece, len(t.pieces))
	)
	for i := range t.pieces {
		p := &t.pieces[i]
		if longestFirst[i] = p; p.Circle {
			word := t.packed.Kmer(p.Pos, step)
			origins[word], filter[word*kmer.Golden>>(64-filterBits)], bounds[i] = append(origins[word], i), true, step
		}
	}
	// No piece that is yet to come is longer than q, which keeps the bounds of many
	// small circles small beside one large one.
	slices.SortFunc(longestFirst, func(p, q *Piece) int { return q.Starts - p.Starts })
	for _, q := range longestFirst {
		for offset := range q.Starts {
			if offset%(1<<20) == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			word := t.packed.Kmer(q.Pos+offset, step)
			if !filter[word*kmer.Golden>>(64-filterBits)] || len(origins[word]) == 0 {
				continue
			}
			origins[word] = slices.DeleteFunc(origins[word], func(i int) bool {
				p, length := &t.pieces[i], 0
				if !inPhase(p, 0, q, offset) {
					length = t.matchAround(p, q, offset)
				}
				bounds[i], spent[i] = max(bounds[i], length), spent[i]+1+length/step
				if spent[i] <= p.Starts+q.Starts {
					return false
				}
				bounds[i] = max(bounds[i], p.Starts+q.Starts)
				return true
			})
		}
	}
	return bounds, nil
}

// matchAround measures a match, which ends, of circle p's origin with q.
func (t *Text) matchAround(p, q *Piece, offset int) int {
	for length := 0; ; {
		a, b, limit := length%p.Starts, offset+length, p.overhang
		if q.Circle {
			b, limit = b%q.Starts, min(limit, q.overhang)
		}
		same := packed.Match(t.packed, p.Pos+a, t.packed, q.Pos+b, limit)
		if length += same; same < limit {
			return length
		}
	}
}
