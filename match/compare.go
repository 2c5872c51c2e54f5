package match

import (
	"cmp"
	"context"
	"fmt"
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/compare"
	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// A GappedAlignment pairs a place of the reference with a similar one of the
// query. It starts and ends with equal letters, and no gap in it has 100 letters
// or more.
type GappedAlignment struct {
	Reference, Query index.Place
	Inverted         bool // Query holds the reverse complement

	Length           int // all columns
	Mismatches, Gaps int // columns with different letters, and with one letter only
	// Cigar lists the columns along the reference's forward strand, as in SAM and
	// PAF: = equal, X different, I only in the query, D only in the reference.
	Cigar string
}

// Identity returns the percentage of the columns that hold equal letters.
func (a GappedAlignment) Identity() float64 {
	return pairwise.Identity(a.Length-a.Mismatches-a.Gaps, a.Length)
}

// Keep says which alignments Compare yields.
type Keep uint8

// The sets of alignments.
const (
	KeepBest     Keep = iota // for each stretch of the query its best alignment, whole
	KeepOneToOne             // the best for both genomes, cut so that none overlap in either
	KeepAll                  // every one found, repeats included
)

// CompareOptions say how two genomes are aligned. The zero value is ready to use.
type CompareOptions struct {
	MinIdentity float64 // a percentage from 50 to 100; 0: 80
	MinLength   int     // in columns; 0: 100
	MaxCopies   int     // a seed with more places in the reference starts no alignment; 0: 100
	ForwardOnly bool    // no inverted alignments
	Keep        Keep    // for Compare only

	// Warn, if set, is told when MaxCopies leaves much of the query unaligned.
	Warn func(message string)
}

// Compare yields the gapped alignments of two genomes of DNA, sorted by Query,
// then by Reference; or an error as its last item. Threads, memory and progress
// are those of the reference.
//
// Alignments are found from seeds, so a short or weak one can be missed, and one
// that chance would give in genomes of this size is left out. It sorts no
// suffixes. Time is linear in both genomes, and a table of seeds takes up to 10
// bytes for each letter of the reference.
func Compare(ctx context.Context, reference, query *index.Genome, opts CompareOptions) iter.Seq2[GappedAlignment, error] {
	return askComparison(ctx, reference, query, opts, opts.Keep == KeepBest, func(c *compare.Comparison, yield func(GappedAlignment) bool) {
		keep := [...]func() []homology.Alignment{KeepBest: c.Best, KeepOneToOne: c.OneToOne, KeepAll: c.All}[opts.Keep]
		for _, a := range keep() {
			here, there := c.Places(&a)
			n := a.Cigar.Counts()
			if !yield(GappedAlignment{index.Place(here), index.Place(there), a.Inverted, n.Columns(), n[pairwise.Mismatch], n.Gaps(), a.Cigar.String()}) {
				return
			}
		}
	})
}

// A Side is one of the two genomes of a comparison.
type Side uint8

// The sides.
const (
	InReference Side = iota
	InQuery
)

// Unaligned yields, in genome order, the places of one genome that are at least
// MinLength long and that no alignment covers. It costs what Compare does.
func Unaligned(ctx context.Context, reference, query *index.Genome, side Side, opts CompareOptions) iter.Seq2[index.Place, error] {
	return askComparison(ctx, reference, query, opts, false, func(c *compare.Comparison, yield func(index.Place) bool) {
		c.Unaligned(side != InReference, func(p assembly.Place) bool { return yield(index.Place(p)) })
	})
}

// A Difference says that the query has the letters Alt where the reference has
// Ref. Both are read on the reference's forward strand, with N for a barrier.
//
// A substitution has one letter in each. An insertion has an empty Ref and Place,
// and a deletion an empty Alt; both lie as far left as they can. Where one of
// those touches another difference, the two are given as one.
type Difference struct {
	Place    index.Place // in the reference
	Ref, Alt string
}

// Differences yields the differences inside the one-to-one alignments, in the
// reference's order. A barrier against a letter is none. It costs what Compare does.
func Differences(ctx context.Context, reference, query *index.Genome, opts CompareOptions) iter.Seq2[Difference, error] {
	return askComparison(ctx, reference, query, opts, false, func(c *compare.Comparison, yield func(Difference) bool) {
		c.Differences(func(d compare.Difference) bool { return yield(Difference{index.Place(d.Place), d.Ref, d.Alt}) })
	})
}

// A ComparisonSummary says how alike two genomes are.
type ComparisonSummary struct {
	ReferenceLength, QueryLength   int
	ReferenceAligned, QueryAligned int // letters that any alignment covers

	// The rest counts the one-to-one alignments.
	Alignments       int
	Matches, Columns int // their ratio is the identity
	SNPs             int // columns with two different letters, neither a barrier
	Indels           int // gaps, however long
	// Inversions counts the stretches of a query's record that align to a record
	// of the reference on the other strand than the stretch before them does.
	Inversions int
}

// Summarize compares two genomes, at the cost of Compare, and counts the result.
func Summarize(ctx context.Context, reference, query *index.Genome, opts CompareOptions) (summary ComparisonSummary, err error) {
	for summary, err = range askComparison(ctx, reference, query, opts, false, func(c *compare.Comparison, yield func(ComparisonSummary) bool) {
		yield(ComparisonSummary(c.Summary()))
	}) {
		break
	}
	return summary, err
}

// askComparison aligns the genomes each time that the iterator is read.
func askComparison[T any](ctx context.Context, reference, query *index.Genome, opts CompareOptions, bestOnly bool,
	answer func(*compare.Comparison, func(T) bool),
) iter.Seq2[T, error] {
	r, q := (*genome.Genome)(reference), (*genome.Genome)(query)
	return genome.Ask(ctx, func(yield func(T) bool) error {
		search, err := homology.NewOptions("CompareOptions", r.Assembly(), cmp.Or(opts.MinIdentity, 80), opts.MinLength, opts.MaxCopies)
		if err != nil {
			return err
		}
		if opts.Keep > KeepAll {
			return fmt.Errorf("CompareOptions.Keep cannot be %d", opts.Keep)
		}
		search.ForwardOnly, search.BestOnly = opts.ForwardOnly, bestOnly
		c, err := compare.New(ctx, r.Job(q), homology.Genomes{Ref: r.Assembly(), Query: q.Assembly()}, search)
		if err != nil {
			return err
		}
		if c.Missed >= 1 && opts.Warn != nil {
			opts.Warn(fmt.Sprintf("about %.0f %% of the query's seeds stay unaligned, since they have more places than CompareOptions.MaxCopies=%d allows",
				c.Missed, search.MaxCopies))
		}
		answer(c, yield)
		return nil
	}, r, q)
}
