// Package mems finds the maximal exact matches of a reference and a query.
//
// Both are laid out as one text: the reference, the query, and the reference's
// other strand. Seeds find the matches of most genomes fastest, but take
// quadratic time on long runs. So they get as much work as sorting the text
// would take, and if that is used up, the sort takes over where they stopped.
package mems

import (
	"context"
	"errors"
	"sort"

	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// A match is a maximal.Key of its start in the query, its length and its start
// in the reference. Its kind is made of these bits.
const (
	endless  = 1
	Inverted = 2
)

// Options say which matches are wanted.
type Options struct {
	MinLength         int // at least 1
	ForwardOnly       bool
	UniqueInReference bool
	UniqueInQuery     bool // needs UniqueInReference
}

// A search holds what seeds and sort have in common.
type search struct {
	Options
	reference, query *genome.Genome
	cuts             maximal.Cuts
	yield            func([]maximal.Key) error
	endless          []maximal.Key // in order, and not yet passed on
	held             []maximal.Key // until uniqueness can be judged
	done             int           // every match that starts before this in the query is passed on
}

const holding = "holding the matches"

// Find gives yield the matches in order, some at a time.
func Find(ctx context.Context, reference, query *genome.Genome, opts Options, yield func([]maximal.Key) error) error {
	return find(ctx, reference, query, opts, 1, yield)
}

// find lets seeds do patience times the work of a sort.
func find(ctx context.Context, reference, query *genome.Genome, opts Options, patience float64, yield func([]maximal.Key) error) error {
	s := &search{Options: opts, reference: reference, query: query, yield: yield}
	text, err := s.layOut(ctx, 0)
	if err != nil {
		return err
	}
	s.cuts = maximal.NewCuts(query, reference)
	if err := s.findEndless(ctx, text); err != nil {
		return err
	}
	if err = s.bySeeds(ctx, text, patience); errors.Is(err, errSeedsGaveUp) {
		err = s.bySorting(ctx)
	}
	if err == nil {
		err = s.passOn(ctx, nil, query.Text().Len())
	}
	if err != nil || !s.UniqueInReference {
		return err
	}
	unique, err := s.unique(ctx, s.held)
	if err != nil {
		return err
	}
	return yield(unique)
}

// A joint is the text, and where the query lies in it.
type joint struct {
	*strands.Text
	queryFrom, queryTo int
}

func (s *search) layOut(ctx context.Context, minLength int) (joint, error) {
	opts := strands.Options{Opposite: packed.ReverseComplement, OppositeOfFirstOnly: true, MinLength: minLength}
	if s.ForwardOnly {
		opts.Opposite = packed.Forward
	}
	text, err := strands.New(ctx, opts, s.reference, s.query)
	if err != nil {
		return joint{}, err
	}
	j := joint{text, text.OppositeFrom(), text.OppositeFrom()}
	for _, p := range text.Pieces() {
		if p.Genome == 1 {
			j.queryFrom = p.Pos
			break
		}
	}
	return j, nil
}

func (j joint) inQuery(pos int) bool { return j.queryFrom <= pos && pos < j.queryTo }

func (j joint) key(reference, query, length int, kind uint8) maximal.Key {
	if reference >= j.queryTo {
		kind |= Inverted
	}
	return maximal.NewKey(j.Source(query, length), length, j.Source(reference, length), kind)
}

// findEndless lists the matches of circles that never end, which have no first
// letter for a seed or a sort to find. One that is too short to be printed can
// still give a longer match a second place.
func (s *search) findEndless(ctx context.Context, text joint) (err error) {
	how, pieces := s.reference.Options(), text.Pieces()
	for _, rings := range text.EndlessGroups() {
		for _, a := range rings {
			for _, b := range rings {
				if pieces[a].Genome != 0 {
					break
				}
				length := max(pieces[a].Starts, pieces[b].Starts)
				if pieces[b].Genome != 1 || length < s.MinLength && !s.UniqueInReference {
					continue
				}
				for reference, query := range text.Rotations(a, b) {
					if s.endless, err = memory.Grow(s.endless, 1, how.Memory, holding); err != nil {
						return err
					}
					s.endless = append(s.endless, text.key(reference, query, length, endless))
				}
			}
			if ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	return maximal.Sort(ctx, how.Threads, s.endless)
}

// passOn takes, in order, all finite matches that start in the query from
// s.done up to end.
func (s *search) passOn(ctx context.Context, keys []maximal.Key, end int) (err error) {
	how := s.reference.Options()
	due := sort.Search(len(s.endless), func(i int) bool { return queryStart(s.endless[i]) >= end })
	if due > 0 {
		if keys, err = memory.Grow(keys, due, how.Memory, holding); err != nil {
			return err
		}
		keys, s.endless = append(keys, s.endless[:due]...), s.endless[due:]
		if err := maximal.Sort(ctx, how.Threads, keys); err != nil {
			return err
		}
	}
	s.done = end
	if len(keys) == 0 {
		return nil
	}
	s.cuts.Order(keys)
	if !s.UniqueInReference {
		return s.yield(keys)
	}
	if s.held, err = memory.Grow(s.held, len(keys), how.Memory, holding); err != nil {
		return err
	}
	s.held = append(s.held, keys...)
	return nil
}

func queryStart(key maximal.Key) int {
	start, _, _, _ := key.Fields()
	return start
}
