// Package align places reads and pairs of them in a genome, without gaps. Threads
// take turns to fetch a batch of reads, and then search it and pass on its
// alignments on their own.
package align

import (
	"context"

	"github.com/suffixer/suffixer/internal/engines/search"
	"github.com/suffixer/suffixer/internal/files/reads"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/mapping"
)

// MaxMismatches is the most substitutions that a read may have.
const MaxMismatches = 3

// pairedListed is how many places of a mate are held if memory allows. Pairing is
// many times slower with places that have to be scanned for.
const pairedListed = 4 << 20

// Options have no defaults.
type Options struct {
	Search       search.Options
	Paired       bool // each read is followed by its mate
	MaxHits      int  // alignments of a read
	MaxInsert    int
	Trim5, Trim3 int

	manyPlaces int // for tests; 0: the constant
}

// A Summary counts reads; mates count as two.
type Summary struct {
	Reads       int
	Aligned     int
	Repeated    int // aligned with MAPQ 0
	ProperPairs int
	Local       int // aligned by their longest exact match
}

// A Source gives reads in order.
type Source interface {
	// Fill fetches the next batch, and reports whether it has any read.
	Fill(b *reads.Batch) (bool, error)
	// Blame says in an error which read caused it. Mate is 1 for a second mate.
	Blame(read *reads.Read, mate int, err error) error
}

// A Sink takes alignments as elements of T, such as the bytes of a format.
type Sink[T any] struct {
	// Append is called on every thread. The alignment lasts only until it returns.
	Append func(out *run.Output[T], a *mapping.Alignment)
	// Consume takes about ChunkSize elements at a time, in the order of the reads.
	Consume   func([]T) error
	ChunkSize int
}

// An Aligner is a genome that is ready for reads.
type Aligner struct {
	Options
	genome *genome.Genome
	index  *search.Index
}

// New sorts the genome unless it is an index, and refuses a job that does not fit in memory.
func New(ctx context.Context, job run.Job, g *genome.Genome, opts Options) (*Aligner, error) {
	if opts.Paired && opts.Search.MaxListed == 0 {
		opts.Search.MaxListed = pairedListed
	}
	index, err := search.New(ctx, job, g, opts.Search)
	return &Aligner{opts, g, index}, err
}

// Threads returns how many threads Run keeps busy.
func (a *Aligner) Threads() int { return a.index.Threads }

// Run gives the sink one alignment or more for each read of the source.
func Run[T any](ctx context.Context, a *Aligner, source Source, sink Sink[T]) (sum Summary, err error) {
	threads, workers := make([]run.Worker[T], a.Threads()), make([]*worker, a.Threads())
	for i := range threads {
		t := &thread[T]{worker: worker{Aligner: a, source: source, searcher: a.index.NewSearcher()}}
		t.emit = func(a *mapping.Alignment) { sink.Append(t.out, a) }
		threads[i], workers[i] = t, &t.worker
	}
	err = run.Stream(ctx, threads, sink.ChunkSize, sink.Consume)
	for _, w := range workers {
		s := &w.sum
		sum = Summary{sum.Reads + s.Reads, sum.Aligned + s.Aligned, sum.Repeated + s.Repeated, sum.ProperPairs + s.ProperPairs, sum.Local + s.Local}
	}
	return sum, err
}

// A thread ties a worker to its output.
type thread[T any] struct {
	worker
	out *run.Output[T]
}

func (t *thread[T]) Take() (bool, error) { return t.source.Fill(&t.batch) }

func (t *thread[T]) Do(ctx context.Context, out *run.Output[T]) error {
	t.out = out
	for left := t.batch.Reads; len(left) > 0; {
		n := min(len(left), search.BatchSize)
		if err := t.align(ctx, left[:n]); err != nil {
			return err
		}
		left = left[n:]
	}
	return nil
}

type worker struct {
	*Aligner
	source   Source
	searcher *search.Searcher
	emit     func(*mapping.Alignment)
	sum      Summary

	batch   reads.Batch
	queries [search.BatchSize]search.Query
	mates   [2]mate
	offsets []int // of mismatches
	record  int   // where the last hit was
}

func (w *worker) align(ctx context.Context, batch []reads.Read) error {
	together := 1
	if w.Paired {
		together = 2
	}
	for i := range batch {
		letters := batch[i].Letters
		letters = letters[min(w.Trim5, len(letters)):]
		if err := w.searcher.SetRead(&w.queries[i], letters[:max(len(letters)-w.Trim3, 0)]); err != nil {
			return w.source.Blame(&batch[i], i%together, err)
		}
	}
	if err := w.searcher.Prepare(ctx, w.queries[:len(batch)]); err != nil {
		return err
	}
	w.sum.Reads += len(batch)
	for i := 0; i < len(batch); i += together {
		for j := range together {
			m, q, read := &w.mates[j], &w.queries[i+j], &batch[i+j]
			m.Read, m.Plain = read, q.Plain && q.Len == len(read.Letters)
			if err := w.searcher.Find(ctx, i+j, read.Name, &m.hits); err != nil {
				return err
			}
		}
		var err error
		if w.Paired {
			err = w.emitMates(ctx)
		} else {
			err = w.emitAlone(ctx, &w.mates[0], w.bestPlace(&w.mates[0]), 0, nil)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
