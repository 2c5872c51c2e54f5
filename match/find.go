package match

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/search"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Hit is a place that holds a pattern, with its PAM if it has one. On a circle
// that is shorter than the pattern, the place is cut to the circle's length.
type Hit struct {
	index.Place
	Pattern    int // its number in the list, from 0
	Mismatches int
	Inverted   bool // the place holds the pattern's reverse complement
	// Sequence is set if FindOptions.Sequence is: the genome's letters as read on
	// the pattern's strand, with mismatches in lower case.
	Sequence string
}

// FindOptions say what counts as a place. The zero value is exact, on both strands.
type FindOptions struct {
	Mismatches  int  // substitutions allowed, 0 to 5
	ForwardOnly bool // always so in protein
	// PAM follows each pattern, as NGG does for Cas9, and PAM5 comes before it, as
	// TTTV does for Cas12a. No mismatch may fall in either. They are for DNA.
	PAM, PAM5 string
	Sequence  bool // set Hit.Sequence
}

// Find yields every place of each pattern, pattern by pattern in genome order,
// or an error as its last item. Where both strands fit one place it yields the
// better, and the forward one on a tie.
//
// Patterns are in either case. IUPAC codes match the letters that they stand
// for, and never a barrier. An empty pattern has no place.
//
// With an index, an exact pattern of m letters takes O(m log n) time, plus that
// of sorting its places. Without one, a few patterns are found by an O(n) scan
// each, and many by sorting the genome. Memory does not grow with the places.
func Find(ctx context.Context, g *index.Genome, patterns []string, opts FindOptions) iter.Seq2[Hit, error] {
	inner := (*genome.Genome)(g)
	list := func(ctx context.Context, pattern int, hits *search.Hits, out *run.Output[Hit]) error {
		return hits.Each(ctx, func(hit search.Hit) bool {
			if hit.Shadowed() {
				return true
			}
			found := Hit{Place: index.Place(inner.PlaceAt(hit.Pos(), hits.Len())), Pattern: pattern, Mismatches: hit.Mismatches(), Inverted: hit.Reverse()}
			if opts.Sequence {
				found.Sequence = hits.Sequence(hit)
			}
			out.Chunk = append(out.Chunk, found)
			out.Spill()
			return true
		})
	}
	return genome.Ask(ctx, func(yield func(Hit) bool) error {
		return searchPatterns(ctx, inner, patterns, opts, list, yieldEach(yield))
	}, inner)
}

// Count returns how many places Find would yield for each pattern. With an
// index, an exact pattern takes O(m log n) time, however many its places.
func Count(ctx context.Context, g *index.Genome, patterns []string, opts FindOptions) ([]int, error) {
	inner := (*genome.Genome)(g)
	counts := make([]int, 0, len(patterns))
	count := func(_ context.Context, _ int, hits *search.Hits, out *run.Output[int]) error {
		out.Chunk = append(out.Chunk, hits.Places())
		return nil
	}
	gather := func(some []int) error {
		counts = append(counts, some...)
		return nil
	}
	if err := genome.Use(func() error { return searchPatterns(ctx, inner, patterns, opts, count, gather) }, inner); err != nil {
		return nil, err
	}
	return counts, nil
}

// CheckPattern returns why Find would refuse a pattern in a genome of an
// alphabet, or nil if it would not.
func CheckPattern(a alphabet.Alphabet, pattern string) error {
	if a != alphabet.Protein {
		a = alphabet.DNA
	}
	return search.CheckPattern(a, pattern)
}

func searchPatterns[T any](ctx context.Context, g *genome.Genome, patterns []string, opts FindOptions, report search.Reporter[T], consume func([]T) error) error {
	if err := opts.check(g.Alphabet()); err != nil {
		return err
	}
	for _, pattern := range patterns {
		if err := CheckPattern(g.Alphabet(), pattern); err != nil {
			return fmt.Errorf("pattern %s: %w", seqio.Quote(pattern), err)
		}
	}
	return search.Patterns(ctx, g.Job(), g, patterns, search.PAM{Before: opts.PAM5, After: opts.PAM},
		search.Options{Mismatches: opts.Mismatches, ForwardOnly: opts.ForwardOnly}, report, consume)
}

func (o *FindOptions) check(a alphabet.Alphabet) error {
	for _, pam := range []struct{ option, letters string }{{"PAM", o.PAM}, {"PAM5", o.PAM5}} {
		if pam.letters != "" && a != alphabet.DNA {
			return fmt.Errorf("FindOptions.%s is for DNA, and the genome is protein", pam.option)
		}
		if err := CheckPattern(a, pam.letters); err != nil {
			return fmt.Errorf("FindOptions.%s: %w", pam.option, err)
		}
	}
	return checkMismatches("FindOptions", o.Mismatches, search.MaxMismatches)
}

func checkMismatches(options string, mismatches, most int) error {
	if mismatches < 0 || mismatches > most {
		return fmt.Errorf("%s.Mismatches is 0 to %d, not %d", options, most, mismatches)
	}
	return nil
}

// yieldEach passes on chunks of results, and stops their search once the caller has enough.
func yieldEach[T any](yield func(T) bool) func([]T) error {
	return func(results []T) error {
		for _, result := range results {
			if !yield(result) {
				return errors.New("the caller wants no more results")
			}
		}
		return nil
	}
}
