// Package proof shows that stored arrays are those of their text. It shares no
// code with the sorters, and needs no inverse array.
//
// Take the suffixes in order, starting with an empty one for the end of each
// stretch between barriers. Put before each the letter that precedes it in the
// text. Those that get letter c are then the suffixes that start with c, in
// order: they must be, one by one, the rows of c's bucket. Two neighbours among
// them share that letter and whatever their tails share, which is the least LCP
// between the tails' rows.
//
// By induction from each stretch's end, every letter then has a row; as there
// are as many rows as letters, it has one only. Order and LCP values follow by
// induction on the length of a suffix. The test of order is that of Burkhardt
// and Kärkkäinen (2003). It all takes O(rows × alphabet) time.
package proof

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	chunkRows   = 1 << 14
	workerBytes = chunkRows*8*18 + arrays.ReaderBytes
)

// A Fault is what a proof found to be wrong.
type Fault string

func (f Fault) Error() string { return string(f) }

func faultf(format string, args ...any) error { return Fault(fmt.Sprintf(format, args...)) }

// A bucket is the rows that start with one letter.
type bucket struct {
	next, end int // next is the first row that no suffix has claimed
	least     int // of the LCPs since the last claim; -1 before the first
}

// Index proves a genome's text, its count of C and G, and the positions, LCP
// values and prefix table that reader holds. What is wrong is a Fault.
func Index(ctx context.Context, job run.Job, g *genome.Genome, gc int, reader *arrays.Reader) error {
	counts, err := proveText(ctx, g)
	if err != nil {
		return err
	}
	want := 0
	if dna := alphabet.DNA; g.Alphabet() == dna {
		want = counts[dna.Code('C')] + counts[dna.Code('G')]
	}
	if gc != want {
		return faultf("it counts %d C and G, and the text has %d", gc, want)
	}
	return prove(ctx, g.Text(), counts, reader, job, chunkRows)
}

func prove(ctx context.Context, text *packed.Text, counts []int, reader *arrays.Reader, job run.Job, chunk int) error {
	buckets, total := make([]bucket, len(counts)), 0
	for c, count := range counts {
		buckets[c] = bucket{next: total, end: total + count, least: -1}
		total += count
	}
	if total != reader.Layout().Rows {
		return faultf("there are %d rows for %d letters", reader.Layout().Rows, total)
	}
	granted, err := job.Memory.TakeBetween(workerBytes, int64(min(job.Workers(), total/chunk+1))*workerBytes, "checking")
	if err != nil {
		return err
	}
	threads := int(granted / workerBytes)
	text = text.InHugePages(job.Memory.Reserve(granted))
	workers := make([]*worker, threads)
	for i := range workers {
		workers[i] = newWorker(text, reader.Clone(), min(chunk, total+1))
	}
	if err := proveEnds(ctx, workers[0], buckets); err != nil {
		return err
	}
	for row := 0; row < total || row == 0; row += threads * chunk {
		if err := proveRound(ctx, workers[:min(threads, max(total-row-1, 0)/chunk+1)], row, buckets); err != nil {
			return err
		}
		job.Progress.Report("checking", min(row+threads*chunk, total), total)
	}
	for _, b := range buckets {
		if b.next != b.end {
			return faultf("row %d follows from no shorter suffix", b.next)
		}
	}
	return nil
}

// proveEnds has the empty suffixes claim their rows.
func proveEnds(ctx context.Context, w *worker, buckets []bucket) error {
	flush := func() error {
		defer w.reset()
		if err := w.place(buckets); err != nil {
			return err
		}
		if err := w.compare(); err != nil {
			return err
		}
		return ctx.Err()
	}
	w.reset()
	ends := 0
	for _, end := range w.text.Stretches {
		c := &w.claims[w.text.At(end-1)]
		c.Pos, c.LCP = append(c.Pos, end-1), append(c.LCP, 1)
		if ends++; ends%w.chunk == 0 {
			if err := flush(); err != nil {
				return err
			}
		}
	}
	return flush()
}

// proveRound gives each worker a chunk of rows. Only the handing out of rows to
// their claims must go in order, and that takes no time.
func proveRound(ctx context.Context, workers []*worker, row int, buckets []bucket) error {
	faults := make([]error, len(workers)) // the first by row is reported, whoever is faster
	each := func(do func(i int, w *worker) error) error {
		return run.For(ctx, len(workers), len(workers), func(_, i int) error {
			if faults[i] == nil {
				faults[i] = do(i, workers[i])
			}
			return nil
		})
	}
	if err := each(func(i int, w *worker) error { return w.scan(row + i*w.chunk) }); err != nil {
		return err
	}
	for i, w := range workers {
		if faults[i] == nil {
			faults[i] = w.place(buckets)
		}
	}
	if err := each(func(_ int, w *worker) error { return w.compare() }); err != nil {
		return err
	}
	return cmp.Or(faults...)
}

// unbounded is the least of no LCP values. It has every bit that one can have.
const unbounded = math.MaxInt >> 1
