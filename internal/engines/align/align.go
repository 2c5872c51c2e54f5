// Package align turns a stream of reads into lines of SAM, BAM or PAF. Threads
// take turns to read a job of reads, then search and spell it on their own.
package align

import (
	"context"
	"errors"
	"io"

	"github.com/suffixer/suffixer/internal/engines/search"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/formats/sam"
	"github.com/suffixer/suffixer/internal/run/relay"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// chunkBytes holds the output of a usual job.
const chunkBytes = 384 << 10

// Options have no defaults.
type Options struct {
	Search       search.Options
	MaxHits      int // lines of a read, supplementary ones aside
	MaxInsert    int
	Trim5, Trim3 int
	Encoder      sam.Encoder
	Compress     bool // as BGZF
	MendNames    bool // keep to what SAM allows in a read's name
	Input        seqio.Options
}

// A Summary counts reads; mates count as two.
type Summary struct {
	Reads       int
	Aligned     int
	Repeated    int // aligned with MAPQ 0
	ProperPairs int
}

// Run aligns the reads of one file, or the mates of two.
func Run(ctx context.Context, g *genome.Genome, paths []string, out io.Writer, opts Options) (sum Summary, err error) {
	// Ending the context is what frees a thread that waits on a silent pipe.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	in, err := openInput(ctx, paths, &opts)
	if err != nil {
		return sum, err
	}
	defer func() { err = errors.Join(err, in.close()) }()
	index, err := search.New(ctx, g, opts.Search)
	if err != nil {
		return sum, err
	}
	threads, err := index.Budget()
	if err != nil {
		return sum, err
	}
	in.progress = g.Options().Progress
	workers := make([]relay.Worker[byte], threads)
	sums := make([]*Summary, threads)
	for i := range workers {
		w := &worker{Options: &opts, input: in, genome: g, searcher: index.NewSearcher()}
		workers[i], sums[i] = w, &w.sum
	}
	if opts.Compress {
		var finish func(error) error
		out, finish = compressed(out, threads)
		defer func() { err = finish(err) }()
	}
	write := func(chunk []byte) error {
		_, err := out.Write(chunk)
		if err != nil {
			cancel()
		}
		return err
	}
	if header := opts.Encoder.Header(); len(header) > 0 {
		if err := write(header); err != nil {
			return sum, err
		}
	}
	err = relay.Run(ctx, workers, chunkBytes, write)
	for _, s := range sums {
		sum = Summary{sum.Reads + s.Reads, sum.Aligned + s.Aligned, sum.Repeated + s.Repeated, sum.ProperPairs + s.ProperPairs}
	}
	return sum, err
}

type worker struct {
	*Options
	input    *input
	genome   *genome.Genome
	searcher *search.Searcher
	sum      Summary

	job     job
	queries [search.BatchSize]search.Query
	mates   [2]mate
	out     *sam.Output
	wrong   []int // positions of mismatches
}

func (w *worker) Take() (bool, error) { return w.input.fill(&w.job) }

func (w *worker) Do(ctx context.Context, out *sam.Output) error {
	w.out = out
	for reads := w.job.reads; len(reads) > 0; {
		n := min(len(reads), search.BatchSize)
		if err := w.alignBatch(ctx, reads[:n]); err != nil {
			return err
		}
		reads = reads[n:]
	}
	return nil
}

func (w *worker) alignBatch(ctx context.Context, reads []read) error {
	files := len(w.input.files)
	for i := range reads {
		letters := w.job.letters(&reads[i])
		letters = letters[min(w.Trim5, len(letters)):]
		if err := w.searcher.SetRead(&w.queries[i], letters[:max(len(letters)-w.Trim3, 0)]); err != nil {
			return w.input.files[i%files].Errorf(reads[i].line, "read %s: %w", seqio.Quote(w.job.name(&reads[i])), err)
		}
	}
	w.searcher.Prepare(w.queries[:len(reads)])
	w.sum.Reads += len(reads)
	for i := 0; i < len(reads); i += files {
		for j := range files {
			m, r := &w.mates[j], &reads[i+j]
			m.query = &w.queries[i+j]
			m.line.Name, m.line.Letters, m.line.Quality = w.job.name(&reads[i]), w.job.letters(r), w.job.quality(r)
			m.line.Plain = m.query.Plain && m.query.Len == len(m.line.Letters)
			if err := w.searcher.Find(ctx, i+j, m.line.Name, &m.hits); err != nil {
				return err
			}
		}
		var err error
		if files == 1 {
			err = w.writeSingle(ctx)
		} else {
			err = w.writeMates(ctx)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
