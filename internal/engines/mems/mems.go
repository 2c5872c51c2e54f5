// Package mems finds the maximal exact matches of a reference and a query.
//
// Both are laid out as one text: the reference, the query, and the reference's
// other strand. Seeding with hashed k-mers finds the matches of most genomes
// fastest, but takes quadratic time on long tandem runs. So it is allowed as much
// work as sorting the text would take, and if that is used up, a suffix sort takes
// over where it stopped.
package mems

import (
	"context"
	"errors"
	"sort"

	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/run"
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

// A search holds what seeding and sorting have in common.
type search struct {
	Options
	job              run.Job
	reference, query *genome.Genome
	cuts             maximal.Cuts
	yield            func([]maximal.Key) error
	endless          []maximal.Key           // in order
	held             *run.Spool[maximal.Key] // until uniqueness can be judged
	done             int                     // every match that starts before this in the query is passed on
}

const holding = "holding the matches"

// Find gives yield the matches in order, some at a time.
func Find(ctx context.Context, job run.Job, reference, query *genome.Genome, opts Options, yield func([]maximal.Key) error) error {
	return find(ctx, job, reference, query, opts, 1, yield)
}

// find allows seeding effort times the work of a sort.
func find(ctx context.Context, job run.Job, reference, query *genome.Genome, opts Options, effort float64, yield func([]maximal.Key) error) error {
	s := &search{Options: opts, job: job, reference: reference, query: query, cuts: maximal.NewCuts(query, reference), yield: yield}
	if s.UniqueInReference {
		s.held = run.NewSpool[maximal.Key](job, holding)
		defer s.held.Close()
		s.yield = func(keys []maximal.Key) error { return s.held.Append(keys...) }
	}
	text, err := s.layOut(ctx, 0)
	if err != nil {
		return err
	}
	if err := s.findEndless(ctx, text); err != nil {
		return err
	}
	if err = s.bySeeds(ctx, text, effort); errors.Is(err, errSeedsGaveUp) {
		err = s.bySorting(ctx)
	}
	if err != nil || !s.UniqueInReference {
		return err
	}
	unique, err := s.unique(ctx)
	if err != nil {
		return err
	}
	return yield(unique)
}

// A layout is the text, and where the query lies in it.
type layout struct {
	*genome.View
	queryFrom, queryTo int
}

func (s *search) layOut(ctx context.Context, minLength int) (layout, error) {
	opts := strands.Options{Opposite: packed.ReverseComplement, OppositeOfFirstOnly: true, MinLength: minLength}
	if s.ForwardOnly {
		opts.Opposite = packed.Forward
	}
	text, err := genome.Strands(ctx, s.job, opts, s.reference, s.query)
	if err != nil {
		return layout{}, err
	}
	j := layout{text, text.OppositeFrom(), text.OppositeFrom()}
	for _, p := range text.Pieces() {
		if p.Genome == 1 {
			j.queryFrom = p.Pos
			break
		}
	}
	return j, nil
}

func (j layout) inQuery(pos int) bool { return j.queryFrom <= pos && pos < j.queryTo }

func (j layout) key(reference, query, length int, kind uint8) maximal.Key {
	if reference >= j.queryTo {
		kind |= Inverted
	}
	return maximal.NewKey(j.Source(query, length), length, j.Source(reference, length), kind)
}

// findEndless lists the matches of circles that never end, which have no first
// letter for a seed or a sort to find. One that is too short to be printed can
// still give a longer match a second place.
func (s *search) findEndless(ctx context.Context, text layout) (err error) {
	pieces := text.Pieces()
	for _, circles := range text.EndlessGroups() {
		if text.Longest(circles) < s.MinLength && !s.UniqueInReference {
			continue
		}
		for _, a := range circles {
			for _, b := range circles {
				if pieces[a].Genome != 0 {
					break
				}
				length := max(pieces[a].Starts, pieces[b].Starts)
				if pieces[b].Genome != 1 || length < s.MinLength && !s.UniqueInReference {
					continue
				}
				for reference, query := range text.Rotations(a, b) {
					if s.endless, err = run.Grow(s.job.Memory, s.endless, 1, holding); err != nil {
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
	return maximal.Sort(ctx, s.job.Threads, s.endless)
}

// finish takes all finite matches that start in the query between from and to.
// It adds the endless ones, and puts them in order.
func (s *search) finish(ctx context.Context, threads int, keys []maximal.Key, from, to int) ([]maximal.Key, error) {
	first := func(start int) int {
		return sort.Search(len(s.endless), func(i int) bool { return queryStart(s.endless[i]) >= start })
	}
	keys = append(keys, s.endless[first(from):first(to)]...)
	err := maximal.Sort(ctx, threads, keys)
	s.cuts.Order(keys)
	return keys, err
}

func queryStart(key maximal.Key) int {
	start, _, _, _ := key.Fields()
	return start
}
