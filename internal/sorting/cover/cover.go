// Package cover is the tuned suffix sorter: DC3 over a wide difference cover
// (Kärkkäinen, Sanders and Burkhardt, "Linear Work Suffix Array Construction",
// 2006).
//
// The sample is the positions that have certain residues modulo a period v. They
// are chosen so that any two suffixes, moved on by the same number of letters
// below v, both land in the sample. Once it has ranks, no comparison need go
// deeper than v. DC3 has the residues 1 and 2 of v = 3. A wide period leaves a
// small sample, and a string sort that mostly stays in cache. The steps, and
// their files:
//
//  1. plan.go chooses the period and the sizes that fit in memory.
//  2. sample.go sorts the sample to depth v, and names it.
//  3. rank.go turns names into ranks, by doubling and then by DC3.
//  4. kasai.go gives the sample its LCP array.
//  5. buckets.go counts the suffixes by their first letters.
//  6. gather.go collects a range of buckets in one pass over the text, which
//     scan.go makes and filter.go thins.
//  7. sort.go sorts each bucket to depth v, with package strsort.
//  8. ties.go orders what is still tied, by the ranks; tandem.go is its short cut.
//  9. rows.go hands the rows on, and goes back to step 6.
//
// fill.go writes whole arrays instead, subset.go sorts chosen suffixes only,
// oversize.go takes a bucket that outgrows the buffer, and save.go keeps steps 1
// to 5 for other processes.
//
// It takes O(nv/w + n log n) time at worst, for w letters in a machine word.
package cover

import (
	"context"

	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Sorter holds the ranked sample of a text, from which any range of its rows
// can be made. It is for one goroutine at a time.
type Sorter struct {
	plan
	text  *packed.Text
	opts  rows.Options
	cover difference

	ranks  []uint32 // by sample number
	lcps   []uint32 // by rank
	minima *classic.RMQ[uint32]

	all    *buckets
	buffer []uint64
}

// New ranks the sample of text and sizes its buckets. If the job cannot fit in
// memory it returns a *run.MemoryError before any work.
func New(ctx context.Context, text *packed.Text, opts rows.Options) (*Sorter, error) {
	s, err := Rank(ctx, text, opts)
	if err != nil {
		return nil, err
	}
	return s, s.countAll(ctx)
}

// Rank is New for a Sorter that is asked only for Subsets.
func Rank(ctx context.Context, text *packed.Text, opts rows.Options) (*Sorter, error) {
	p, err := choosePlan(text, opts)
	if err != nil {
		return nil, err
	}
	return p.rank(ctx, text, opts)
}

func (p plan) rank(ctx context.Context, text *packed.Text, opts rows.Options) (*Sorter, error) {
	s := &Sorter{plan: p, text: text, opts: opts, cover: newDifference(p.period)}
	sample, err := s.nameSample(ctx)
	if err != nil {
		return nil, err
	}
	named := Ranking{Rows: sample, Ranks: s.ranks, Step: len(s.cover.members)}
	if err := named.Finish(ctx, p.threads, opts.Progress); err != nil {
		return nil, err
	}
	if opts.SkipLCP {
		return s, nil
	}
	if err := s.kasai(ctx, sample); err != nil {
		return nil, err
	}
	s.minima = classic.NewRMQ(s.lcps)
	return s, nil
}

func (s *Sorter) countAll(ctx context.Context) (err error) {
	s.all, err = countBuckets(ctx, s.text, newShape(s.text, s.Layout, s.text.Len(), s.threads), everything, s.threads)
	return err
}
