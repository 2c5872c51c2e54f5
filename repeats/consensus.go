package repeats

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"
	"sort"
	"strconv"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/families"
	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A ConsensusFamily is an element that a genome holds many times, such as an
// insertion sequence or a transposon: a consensus with its whole and partial copies.
type ConsensusFamily struct {
	// Name is the library's name for the consensus. Without a library, the
	// families are family-1, family-2 and so on.
	Name      string
	Consensus string        // in upper case
	Copies    []AlignedCopy // in genome order; without a library, the first is not Inverted
}

// Bases returns the number of letters in all copies.
func (f ConsensusFamily) Bases() (bases int) {
	for _, c := range f.Copies {
		bases += c.End - c.Start
	}
	return bases
}

// An AlignedCopy is a place that aligns to a consensus, or to a part of it.
type AlignedCopy struct {
	index.Place
	Inverted bool // its reverse complement aligns
	From, To int  // the part of the consensus, 0-based and half-open
	// The columns of the alignment, by kind.
	Matches, Mismatches, Gaps int
}

// Identity returns the percentage of the alignment's columns that are matches.
func (c AlignedCopy) Identity() float64 {
	return pairwise.Identity(c.Matches, c.Matches+c.Mismatches+c.Gaps)
}

// ConsensusOptions say which families are wanted. The zero value is ready to use.
type ConsensusOptions struct {
	MinIdentity float64 // of a copy to its consensus: a percentage from 50 to 100; 0: 70
	MinLength   int     // of a consensus; 0: 100, or 1 with a Library
	MinCopies   int     // 0: 3, or 1 with a Library
	ForwardOnly bool    // a reverse complement is no copy
	Top         int     // if set, only the first this many families
	MaxRows     int     // refuse more copies in all than this; 0: 50,000,000
	// Library, if set, gives a consensus in each of its records, and no others are
	// looked for. Its records are read as linear.
	Library *index.Genome
}

// ConsensusFamilies yields the repeat families of a genome of DNA, the one that
// covers most bases first, or an error as its last item. Each letter belongs to
// one copy at most, the one that aligns best. Tandem arrays are not families.
// Copies are found from exact seeds, so a short and old one can be missed.
//
// It takes time in proportion to the genome's length, and sorts no suffixes. It
// holds about 4 bytes a base, or 12 for a genome of a few million bases. More
// copies than MaxRows give a *TooManyError.
func ConsensusFamilies(ctx context.Context, g *index.Genome, opts ConsensusOptions) iter.Seq2[ConsensusFamily, error] {
	return genome.Ask(ctx, func(yield func(ConsensusFamily) bool) error {
		search, err := opts.search(inner(g))
		if err != nil {
			return err
		}
		found, err := families.Find(ctx, inner(g).Job(opts.libraries()...), inner(g).Assembly(), search)
		if err != nil {
			return err
		}
		if found, err = opts.bound(found); err != nil {
			return err
		}
		for i, f := range found {
			family := ConsensusFamily{cmp.Or(f.Name, "family-"+strconv.Itoa(i+1)), f.Consensus, make([]AlignedCopy, len(f.Copies))}
			for j, c := range f.Copies {
				family.Copies[j] = AlignedCopy{
					index.Place(c.Place), c.Inverted, c.From, c.To, c.Columns[pairwise.Match], c.Columns[pairwise.Mismatch], c.Columns.Gaps(),
				}
			}
			if !yield(family) {
				break
			}
		}
		return nil
	}, append(opts.libraries(), inner(g))...)
}

func (o ConsensusOptions) libraries() []*genome.Genome {
	if o.Library == nil {
		return nil
	}
	return []*genome.Genome{inner(o.Library)}
}

// search checks the options, and returns those that guide the search.
func (o ConsensusOptions) search(g *genome.Genome) (families.Options, error) {
	search := families.Options{
		MinIdentity: cmp.Or(o.MinIdentity, 70), MinLength: cmp.Or(o.MinLength, 100), MinCopies: cmp.Or(o.MinCopies, 3), ForwardOnly: o.ForwardOnly,
	}
	if err := pairwise.CheckIdentity("ConsensusOptions", search.MinIdentity); err != nil {
		return search, err
	}
	switch {
	case min(o.MinLength, o.MinCopies, o.Top, o.MaxRows) < 0:
		return search, errors.New("MinLength, MinCopies, Top and MaxRows cannot be negative")
	case g.Alphabet() != alphabet.DNA:
		return search, errors.New("ConsensusOptions.MinIdentity and ConsensusOptions.Library are for DNA, and this genome is protein")
	case o.Library == nil && o.MinCopies == 1:
		return search, errFewCopies
	case o.Library == nil:
		return search, nil
	case o.Library.Alphabet() != alphabet.DNA:
		return search, errors.New("ConsensusOptions.Library must be DNA, and this one is protein")
	}
	library := *inner(o.Library).Assembly()
	library.Records = slices.Clone(library.Records)
	for i := range library.Records {
		library.Records[i].Circular = false
	}
	search.Library, search.MinLength, search.MinCopies = &library, max(o.MinLength, 1), max(o.MinCopies, 1)
	return search, nil
}

// bound applies Top and MaxRows.
func (o ConsensusOptions) bound(found []families.Family) ([]families.Family, error) {
	top, most, longest := cmp.Or(o.Top, len(found)), cmp.Or(o.MaxRows, maximal.DefaultMaxRows), 0
	rowsFrom := func(minLength int) (rows int) {
		left := top
		for _, f := range found {
			if longest = max(longest, len(f.Consensus)); len(f.Consensus) >= minLength && left > 0 {
				rows, left = rows+len(f.Copies), left-1
			}
		}
		return rows
	}
	if rows := rowsFrom(0); rows > most {
		fits := sort.Search(longest+1, func(minLength int) bool { return rowsFrom(minLength) <= most })
		return nil, &TooManyError{rows, most, fits, "copies"}
	}
	return found[:min(top, len(found))], nil
}
