package copies

import (
	"context"
	"math/bits"
	"slices"
	"sync"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// A short k-mer needs its equals beside it, but no order, and only one of its
// strands. So the places are dealt into buckets by a hash, a range of buckets at
// a time, and each bucket is grouped in cache. Equal hashes are checked letter
// by letter. That takes a fraction of a suffix sort's time and memory.

const (
	mostHashedWords = 8 // a longer k-mer is cheaper to sort than to hash at every start
	usualPasses     = 4
	mostPasses      = 32
	mostBucketBits  = 14
	// smallBucket entries are always cheap to hold.
	smallBucket = 1 << 16
	// groupingBytes are what a thread holds for each entry of its bucket.
	groupingBytes = 96
)

type hashedGroups struct {
	*hasher
	job        run.Job
	bucketBits int
	cursors    [][]int // for each slice of the text and each bucket, its count; then its place in buffer
	sizes      []int   // of the buckets
	buffer     []uint64
}

func (q Question) hashable() bool { return q.K <= mostHashedWords*q.Genome.Text().WordLetters() }

// planHashing returns nil if sorting would do better: because an algorithm was
// asked for, k is long, one k-mer fills much of the genome, or memory is short.
func (q Question) planHashing(ctx context.Context, job run.Job, text *strands.Text) (*hashedGroups, error) {
	if job.Algorithm != run.Cover || job.Period != 0 || len(text.Pieces()) == 0 || !q.hashable() {
		return nil, nil
	}
	g := &hashedGroups{hasher: newHasher(text, q.K), job: job}
	g.bucketBits = min(bits.Len(uint(text.OppositeFrom()>>15)), mostBucketBits)
	g.job.Threads = min(job.Workers(), 1<<g.bucketBits, 64)
	if err := g.count(ctx); err != nil {
		return nil, err
	}
	total, largest := 0, slices.Max(g.sizes)
	for _, size := range g.sizes {
		total += size
	}
	want, grouping := total/usualPasses+largest, int64(g.job.Threads*largest*groupingBytes)
	fits := int(job.Memory.TakeUpTo(8*int64(want)+grouping)-grouping) / 8
	if largest > smallBucket && (grouping > 2*int64(g.text.OppositeFrom()) || largest >= 1<<30) || fits < total/mostPasses+largest {
		return nil, nil
	}
	g.buffer = run.Alloc[uint64](min(want, fits))
	return g, nil
}

func (g *hashedGroups) bucket(entry uint64) int { return int(entry >> 1 >> ((63 - g.bucketBits) & 63)) }

// scan hashes the text, one slice of it on each thread.
func (g *hashedGroups) scan(ctx context.Context, visit func(cursors []int, entries []uint64)) error {
	const betweenChecks = 1 << 20
	return run.For(ctx, g.job.Threads, len(g.cursors), func(_, slice int) error {
		from, to := run.Split(g.text.OppositeFrom(), len(g.cursors), slice)
		for ; from < to && ctx.Err() == nil; from += betweenChecks {
			g.each(from, min(from+betweenChecks, to), func(entries []uint64) { visit(g.cursors[slice], entries) })
		}
		return nil
	})
}

func (g *hashedGroups) count(ctx context.Context) error {
	g.sizes = make([]int, 1<<g.bucketBits)
	for range g.job.Threads {
		g.cursors = append(g.cursors, make([]int, len(g.sizes)))
	}
	err := g.scan(ctx, func(counts []int, entries []uint64) {
		for _, entry := range entries {
			counts[g.bucket(entry)]++
		}
	})
	for _, counts := range g.cursors {
		for bucket, n := range counts {
			g.sizes[bucket] += n
		}
	}
	return err
}

// run gives t every group, in no order.
func (g *hashedGroups) run(ctx context.Context, hold int, t tally) error {
	workers := make([]bucketGrouper, g.job.Threads)
	var reporting sync.Mutex
	for low, high := 0, 0; low < len(g.sizes); low = high {
		used := 0
		for ; high < len(g.sizes) && used+g.sizes[high] <= len(g.buffer); high++ {
			for _, cursors := range g.cursors {
				cursors[high], used = used, used+cursors[high]
			}
		}
		if err := g.scan(ctx, func(cursors []int, entries []uint64) { g.deal(cursors, entries, low, high) }); err != nil {
			return err
		}
		ends := g.cursors[len(g.cursors)-1]
		err := run.For(ctx, g.job.Threads, high-low, func(worker, i int) error {
			w, end := &workers[worker], ends[low+i]
			w.group(g.hasher, g.buffer[end-g.sizes[low+i]:end])
			reporting.Lock()
			defer reporting.Unlock()
			return w.report(hold, t)
		})
		if err != nil {
			return err
		}
		g.job.Progress.Report("counting k-mers", high, len(g.sizes))
	}
	return nil
}

// deal puts the entries of the buckets from low to high in their places.
func (g *hashedGroups) deal(cursors []int, entries []uint64, low, high int) {
	// Choose first, with no branch to mispredict.
	chosen := 0
	for _, entry := range entries {
		entries[chosen] = entry
		if uint(g.bucket(entry)-low) < uint(high-low) {
			chosen++
		}
	}
	for _, entry := range entries[:chosen] {
		cursor := &cursors[g.bucket(entry)]
		g.buffer[*cursor] = entry
		*cursor++
	}
}
