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
	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/run/relay"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Hit is a place that holds a pattern. On a circle that is shorter than the
// pattern, the place is cut to the circle's length.
type Hit struct {
	index.Place
	Pattern    int // its number in the list, from 0
	Mismatches int
	Inverted   bool // the place holds the pattern's reverse complement
}

// FindOptions say what counts as a place. The zero value is exact, on both strands.
type FindOptions struct {
	Mismatches  int  // substitutions allowed, 0 to 3
	ForwardOnly bool // always so in protein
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
	errEnough := errors.New("the caller wants no more places")
	return func(yield func(Hit, error) bool) {
		list := func(ctx context.Context, pattern int, hits *search.Hits, out *relay.Output[Hit]) error {
			return hits.Each(ctx, func(hit search.Hit) bool {
				if !hit.Shadowed() {
					place := index.Place((*genome.Genome)(g).PlaceAt(hit.Pos(), len(patterns[pattern])))
					out.Chunk = append(out.Chunk, Hit{place, pattern, hit.Mismatches(), hit.Reverse()})
					out.Spill()
				}
				return true
			})
		}
		err := searchPatterns(ctx, g, patterns, opts, list, func(hits []Hit) error {
			for _, hit := range hits {
				if !yield(hit, nil) {
					return errEnough
				}
			}
			return nil
		})
		if err != nil && !errors.Is(err, errEnough) {
			yield(Hit{}, err)
		}
	}
}

// Count returns how many places Find would yield for each pattern. With an
// index, an exact pattern takes O(m log n) time, however many its places.
func Count(ctx context.Context, g *index.Genome, patterns []string, opts FindOptions) ([]int, error) {
	counts := make([]int, 0, len(patterns))
	count := func(_ context.Context, _ int, hits *search.Hits, out *relay.Output[int]) error {
		out.Chunk = append(out.Chunk, hits.Places())
		return nil
	}
	err := searchPatterns(ctx, g, patterns, opts, count, func(some []int) error {
		counts = append(counts, some...)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return counts, nil
}

func checkSearch(g *index.Genome, mismatches int) error {
	if err := genome.Require((*genome.Genome)(g)); err != nil {
		return err
	}
	if mismatches < 0 || mismatches > search.MaxMismatches {
		return fmt.Errorf("0 to %d mismatches can be allowed, not %d", search.MaxMismatches, mismatches)
	}
	return nil
}

// A reporter turns the hits of a pattern into output.
type reporter[T any] func(ctx context.Context, pattern int, hits *search.Hits, out *relay.Output[T]) error

func searchPatterns[T any](ctx context.Context, g *index.Genome, patterns []string, opts FindOptions, report reporter[T], consume func([]T) error) error {
	if err := checkSearch(g, opts.Mismatches); err != nil {
		return err
	}
	for _, pattern := range patterns {
		if err := search.CheckPattern(g.Alphabet(), pattern); err != nil {
			return fmt.Errorf("pattern %s: %w", seqio.Quote(pattern), err)
		}
	}
	inner := (*genome.Genome)(g)
	scan := scansPay(g.Alphabet(), len(patterns), opts.Mismatches) && (!inner.Indexed() || cramped(inner))
	x, err := search.New(ctx, inner, search.Options{Mismatches: opts.Mismatches, ForwardOnly: opts.ForwardOnly, Scan: scan, Many: len(patterns) > 10000})
	if err != nil {
		return err
	}
	threads, err := x.Budget()
	if err != nil {
		return err
	}
	// Jobs are small enough for all threads to get some, and large enough to pay for their turn.
	queue := &patternQueue{patterns: patterns, size: min(len(patterns)/(8*threads)+1, 1024), progress: inner.Options().Progress}
	workers := make([]relay.Worker[T], min(threads, max(len(patterns), 1)))
	for i := range workers {
		workers[i] = &patternWorker[T]{patternQueue: queue, searcher: x.NewSearcher(), report: report}
	}
	const chunkItems = 4096
	return relay.Run(ctx, workers, chunkItems, consume)
}

// scansPay reports whether a scan for each pattern costs less than one sort.
func scansPay(a alphabet.Alphabet, patterns, mismatches int) bool {
	const scansPerSort = 64
	if a != alphabet.DNA {
		return patterns*2 <= scansPerSort
	}
	return patterns*(2+mismatches)/2 <= scansPerSort
}

// cramped reports whether the cap on memory may be too small for a genome's arrays.
func cramped(g *genome.Genome) bool {
	const mostBytesPerRow = 10
	limit, need := g.Options().Memory, mostBytesPerRow*int64(g.Text().Len())
	return limit.Limited() && memory.Room(limit, need) < need
}

type patternQueue struct {
	patterns    []string
	taken, size int
	progress    rows.Progress
}

type patternWorker[T any] struct {
	*patternQueue
	searcher *search.Searcher
	report   reporter[T]
	from, to int
	queries  [search.BatchSize]search.Query
	hits     search.Hits
}

func (w *patternWorker[T]) Take() (bool, error) {
	w.progress.Report("searching", w.taken, len(w.patterns))
	w.from, w.to = w.taken, min(w.taken+w.size, len(w.patterns))
	w.taken = w.to
	return w.from < w.to, nil
}

func (w *patternWorker[T]) Do(ctx context.Context, out *relay.Output[T]) error {
	for first := w.from; first < w.to; first += search.BatchSize {
		batch := w.queries[:min(search.BatchSize, w.to-first)]
		for i := range batch {
			w.searcher.SetPattern(&batch[i], w.patterns[first+i])
		}
		w.searcher.Prepare(batch)
		for i := range batch {
			if err := w.searcher.Find(ctx, i, nil, &w.hits); err != nil {
				return err
			}
			if err := w.report(ctx, first+i, &w.hits, out); err != nil {
				return err
			}
		}
	}
	return nil
}
