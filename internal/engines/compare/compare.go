// Package compare answers the questions on two genomes from their local
// alignments: which are the best, what do none cover, and where do they differ.
package compare

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// A longer insertion or deletion ends an alignment. It is then a stretch that no
// alignment covers, at the usual least length of 100, and not a gap inside one.
const maxGap = 99

// A Comparison holds every alignment found between two genomes.
type Comparison struct {
	homology.Genomes
	criteria homology.Criteria
	all      []homology.Alignment // the best first

	// Missed is the percentage of the query's seeds that had more than MaxCopies
	// places, and that no alignment covers.
	Missed float64

	inRef, inQuery coverage
}

// New aligns two genomes.
func New(ctx context.Context, job run.Job, genomes homology.Genomes, opts homology.Options) (*Comparison, error) {
	opts.MaxGap = maxGap
	covers := int64(genomes.Ref.Text.Len()+genomes.Query.Text.Len()) / 8
	result, err := homology.Find(ctx, job.Reserve(covers), genomes, opts)
	if err != nil {
		return nil, err
	}
	c := &Comparison{Genomes: genomes, criteria: result.Criteria, all: result.Alignments,
		inRef: newCoverage(genomes.Ref), inQuery: newCoverage(genomes.Query)}
	c.coverAll()
	c.Missed = result.Skipped(func(p int) bool { return c.inQuery.words[p/64]>>(p%64)&1 == 0 })

	// Of equal copies, the one nearest to the query's own place is likeliest to be
	// its counterpart, and is so in a genome against itself.
	distance := func(a *homology.Alignment) int {
		ref, query := c.Places(a)
		r, q := c.Records(a.Frame)
		d := r.Offset + ref.Start - q.Offset - query.Start
		return max(d, -d)
	}
	slices.SortFunc(c.all, func(a, b homology.Alignment) int {
		if a.Score != b.Score {
			return b.Score - a.Score
		}
		return cmp.Or(distance(&a)-distance(&b), c.queryOrder(a, b))
	})
	return c, ctx.Err()
}

func (c *Comparison) queryOrder(a, b homology.Alignment) int {
	aRef, aQuery := c.Places(&a)
	bRef, bQuery := c.Places(&b)
	// An inverted alignment's coordinates are negative.
	return cmp.Or(assembly.ComparePlaces(aQuery, bQuery), assembly.ComparePlaces(aRef, bRef), b.QueryStart-a.QueryStart)
}

// All returns every alignment, in the query's order. It must be the last question.
func (c *Comparison) All() []homology.Alignment {
	slices.SortFunc(c.all, c.queryOrder)
	return c.all
}

// Best returns, whole and in the query's order, the alignments that are the best
// for a stretch of the query: for the least length, or for most of their own.
func (c *Comparison) Best() []homology.Alignment {
	c.inQuery.clear()
	var kept []homology.Alignment
	var free []span
	for _, a := range c.all {
		_, place := c.Places(&a)
		free = c.inQuery.appendFree(free[:0], place)
		longest := 0
		for _, s := range free {
			longest = max(longest, s.end-s.start)
		}
		if longest >= min(c.criteria.Limits.MinColumns, (place.End-place.Start)/2+1) {
			kept = append(kept, a)
			c.inQuery.add(place)
		}
	}
	slices.SortFunc(kept, c.queryOrder)
	return kept
}

// OneToOne returns, in the query's order, the parts of alignments where neither
// genome has a better one.
func (c *Comparison) OneToOne() []homology.Alignment {
	c.inRef.clear()
	c.inQuery.clear()
	var kept []homology.Alignment
	var ref, query []span
	covered := 0
	for i := range c.all {
		a := &c.all[i]
		// A dropped alignment still rules out worse ones, but not its equals: two
		// equal copies in both genomes are two pairs.
		for ; c.all[covered].Score > a.Score; covered++ {
			c.cover(&c.all[covered])
		}
		refPlace, queryPlace := c.Places(a)
		ref, query = c.inRef.appendFree(ref[:0], refPlace), c.inQuery.appendFree(query[:0], queryPlace)
		if len(ref) == 0 || len(query) == 0 {
			continue
		}
		if a.Inverted {
			mirror(query, queryPlace.End-queryPlace.Start)
		}
		first := len(kept)
		for part := range a.Divide(within(ref, query, a.RefStart, a.QueryStart)) {
			kept = c.criteria.AppendParts(kept, a.Frame, part)
		}
		for j := first; j < len(kept); j++ {
			c.cover(&kept[j])
		}
	}
	slices.SortFunc(kept, c.queryOrder)
	return kept
}

func (c *Comparison) cover(a *homology.Alignment) {
	ref, query := c.Places(a)
	c.inRef.add(ref)
	c.inQuery.add(query)
}

// within keeps the columns whose letters lie in spans, which count from the given starts.
func within(ref, query []span, refStart, queryStart int) func(pairwise.Step) (int, bool) {
	// next says whether a letter is in a span, and where that changes.
	next := func(spans *[]span, letter int) (change int, inside bool) {
		for len(*spans) > 0 && (*spans)[0].end <= letter {
			*spans = (*spans)[1:]
		}
		switch {
		case len(*spans) == 0:
			return math.MaxInt / 2, false
		case (*spans)[0].start > letter:
			return (*spans)[0].start, false
		}
		return (*spans)[0].end, true
	}
	return func(step pairwise.Step) (int, bool) {
		r, inRef := next(&ref, step.Ref-refStart)
		q, inQuery := next(&query, step.Query-queryStart)
		return step.Room(refStart+r, queryStart+q), inRef && inQuery
	}
}
