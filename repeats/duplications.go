package repeats

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/duplications"
	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
)

// A Duplication is two places that align, gaps allowed, and do not overlap. It
// starts and ends with equal letters. Its Kind is Direct or Inverted, and its
// Length counts all columns of the alignment.
type Duplication struct {
	Pair
	Gaps int // columns with one letter only
	// Cigar lists the columns along the first copy's forward strand, as in SAM and
	// PAF: = equal, X different, I only in the second copy, D only in the first.
	Cigar string
}

// Identity returns the percentage of the columns that hold equal letters.
func (d Duplication) Identity() float64 {
	return pairwise.Identity(d.Length-d.Mismatches-d.Gaps, d.Length)
}

// DuplicationOptions say which duplications are wanted. The zero value is ready to use.
type DuplicationOptions struct {
	MinIdentity float64 // a percentage from 50 to 100; 0: 90
	MinLength   int     // in columns; 0: 100
	MaxCopies   int     // a seed with more places starts no alignment; 0: 100
	Kinds       []Kind  // Direct, Inverted or both; none: both
	Top         int     // only this many of the longest, longest first; 0: all
	MaxRows     int     // more are refused with a *TooManyError; 0: 50,000,000
	Distinct    bool    // as in PairOptions

	// Warn, if set, is told when MaxCopies leaves out much of the genome.
	Warn func(message string)
}

// Duplications yields the duplications of a genome of DNA, sorted by First, then by Second,
// then by Kind; or an error as its last item. Copies inside a tandem array with a
// unit of up to 2,000 letters are left out.
//
// They are found from seeds, so a short or weak one can be missed, and one that
// chance would give in a genome of this size is left out. It sorts no suffixes.
// Time is linear in the genome, and falls as MinIdentity and MinLength rise. It
// holds a table of seeds, at up to 10 bytes a base, and the whole answer.
func Duplications(ctx context.Context, g *index.Genome, opts DuplicationOptions) iter.Seq2[Duplication, error] {
	return ask(ctx, func() (iter.Seq[Duplication], error) {
		found, err := findDuplications(ctx, g, opts)
		return func(yield func(Duplication) bool) {
			for _, d := range found {
				kind := Direct
				if d.Inverted {
					kind = Inverted
				}
				pair := Pair{First: index.Place(d.First), Second: index.Place(d.Second), Kind: kind, Length: d.Columns(), Mismatches: d.Counts[pairwise.Mismatch]}
				if !yield(Duplication{pair, d.Gaps(), d.Cigar.String()}) {
					return
				}
			}
		}, err
	}, inner(g))
}

func findDuplications(ctx context.Context, g *index.Genome, opts DuplicationOptions) ([]duplications.Duplication, error) {
	search, err := homology.NewOptions("DuplicationOptions", inner(g).Assembly(), cmp.Or(opts.MinIdentity, 90), opts.MinLength, opts.MaxCopies)
	if err != nil {
		return nil, err
	}
	limits, err := newLimits(search.MinColumns, opts.Top, opts.MaxRows)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(opts.Kinds, func(k Kind) bool { return k != Direct && k != Inverted }) {
		return nil, errors.New("a duplication is direct or inverted")
	}
	wanted := func(k Kind) bool { return len(opts.Kinds) == 0 || slices.Contains(opts.Kinds, k) }
	search.ForwardOnly = !wanted(Inverted)

	job := inner(g).Job()
	found, frequent, err := duplications.Find(ctx, job, inner(g).Assembly(), search)
	if err != nil {
		return nil, err
	}
	if frequent >= 2 && opts.Warn != nil {
		opts.Warn(fmt.Sprintf("about %.0f %% of the seeds have more places than DuplicationOptions.MaxCopies=%d allows, and start no alignment: "+
			"for repeats with so many copies, see families", frequent, search.MaxCopies))
	}
	if !wanted(Direct) {
		found = slices.DeleteFunc(found, func(d duplications.Duplication) bool { return !d.Inverted })
	}
	if opts.Distinct {
		if found, err = duplications.Distinct(ctx, job, inner(g).Records(), found); err != nil {
			return nil, err
		}
	}
	found, err = duplications.Limit(found, limits)
	return found, nameRows(err, "duplications")
}
