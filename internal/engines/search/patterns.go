package search

import (
	"bytes"
	"context"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Reporter turns the hits of a pattern, by its number, into output. It is
// called on the thread that found them.
type Reporter[T any] func(ctx context.Context, pattern int, hits *Hits, out *run.Output[T]) error

// Patterns searches for patterns that CheckPattern has passed, on all threads, and
// gives consume what report makes of them, in their order.
func Patterns[T any](ctx context.Context, job run.Job, g *genome.Genome, patterns []string, pam PAM, opts Options, report Reporter[T], consume func([]T) error) error {
	opts.Queries = max(len(patterns), 1)
	x, err := New(ctx, job, g, opts)
	if err != nil {
		return err
	}
	// Tasks are small enough for all threads to get some, and large enough to pay for their turn.
	queue := &patternQueue{patterns: patterns, pam: pam, size: min(len(patterns)/(8*x.Threads)+1, 1024), progress: job.Progress}
	workers := make([]run.Worker[T], min(x.Threads, opts.Queries))
	for i := range workers {
		workers[i] = &patternWorker[T]{patternQueue: queue, searcher: x.NewSearcher(), report: report}
	}
	const chunkItems = 2048
	return run.Stream(ctx, workers, chunkItems, consume)
}

type patternQueue struct {
	patterns    []string
	pam         PAM
	taken, size int
	progress    run.Progress
}

type patternWorker[T any] struct {
	*patternQueue
	searcher *Searcher
	report   Reporter[T]
	from, to int
	queries  [BatchSize]Query
	hits     Hits
}

func (w *patternWorker[T]) Take() (bool, error) {
	w.progress.Report("searching", w.taken, len(w.patterns))
	w.from, w.to = w.taken, min(w.taken+w.size, len(w.patterns))
	w.taken = w.to
	return w.from < w.to, nil
}

func (w *patternWorker[T]) Do(ctx context.Context, out *run.Output[T]) error {
	for first := w.from; first < w.to; first += BatchSize {
		batch := w.queries[:min(BatchSize, w.to-first)]
		for i := range batch {
			w.searcher.SetPattern(&batch[i], w.patterns[first+i], w.pam)
		}
		if err := w.searcher.Prepare(ctx, batch); err != nil {
			return err
		}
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

// Sequence returns the genome's letters under a hit as read on its strand, with
// mismatches in lower case.
func (h *Hits) Sequence(hit Hit) string {
	g, n := h.searcher.genome, h.length
	record, start := g.Locate(hit.Pos())
	letters := bytes.ToUpper(g.AppendLetters(nil, record, start, start+n))
	if len(letters) < n { // only with a damaged index
		return ""
	}
	for _, offset := range h.AppendMismatches(nil, hit, &g.Records()[record]) {
		letters[offset] |= 0x20
	}
	if hit.Reverse() {
		slices.Reverse(letters)
		for i, letter := range letters {
			letters[i] = "TGCA"[alphabet.DNA.Code(letter)&3] | letter&0x20
		}
	}
	return string(letters)
}
