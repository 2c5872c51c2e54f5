package match

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/engines/mems"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A MEM is a maximal exact match: equal stretches of two genomes that cannot be
// extended, because on each side the next letters differ or one is a barrier.
//
// A place on a circle is cut to the circle's length, so it can be shorter than
// Length. Circles that match for ever give a MEM for each relative rotation,
// with Reference starting at 0 and the Length of the longer circle.
type MEM struct {
	Reference, Query index.Place
	Inverted         bool // Query holds the reverse complement
	Length           int
}

// Uniqueness says where the sequence of a MEM may have only one place, on the
// strands that are searched.
type Uniqueness uint8

// The degrees of uniqueness.
const (
	NotUnique         Uniqueness = iota // every match
	UniqueInReference                   // one place in the reference
	UniqueInBoth                        // and one in its record of the query
)

// MEMOptions say which matches are wanted. The zero value is ready to use.
type MEMOptions struct {
	MinLength   int  // 0: 20
	ForwardOnly bool // no inverted matches; always so in protein
	Unique      Uniqueness
}

// MEMs yields the maximal exact matches of two genomes, sorted by Query, then by
// Reference, direct before inverted; or an error as its last item. Threads,
// memory and progress are those of the reference.
//
// It takes time in proportion to both genomes plus the matches, on any input.
// From a MinLength of about 20 it sorts neither genome unless long runs force
// it to, and its table shrinks as MinLength grows.
func MEMs(ctx context.Context, reference, query *index.Genome, opts MEMOptions) iter.Seq2[MEM, error] {
	inner := []*genome.Genome{(*genome.Genome)(reference), (*genome.Genome)(query)}
	return genome.Ask(ctx, func(yield func(MEM) bool) error { return eachMEM(ctx, inner[0], inner[1], opts, yield) }, inner...)
}

var errEnoughMEMs = errors.New("the caller wants no more matches")

func eachMEM(ctx context.Context, reference, query *genome.Genome, opts MEMOptions, yield func(MEM) bool) error {
	switch {
	case opts.MinLength < 0:
		return errors.New("MinLength cannot be negative")
	case opts.Unique > UniqueInBoth:
		return fmt.Errorf("there is no uniqueness %d", opts.Unique)
	}
	return mems.Find(ctx, reference.Job(query), reference, query, mems.Options{
		MinLength:         cmp.Or(opts.MinLength, 20),
		ForwardOnly:       opts.ForwardOnly || reference.Alphabet() != alphabet.DNA,
		UniqueInReference: opts.Unique != NotUnique,
		UniqueInQuery:     opts.Unique == UniqueInBoth,
	}, func(keys []maximal.Key) error {
		for _, key := range keys {
			there, length, here, kind := key.Fields()
			if !yield(MEM{
				Reference: index.Place(reference.PlaceAt(here, length)),
				Query:     index.Place(query.PlaceAt(there, length)),
				Inverted:  kind&mems.Inverted != 0,
				Length:    length,
			}) {
				return errEnoughMEMs
			}
		}
		return nil
	})
}
