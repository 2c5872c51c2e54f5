// Package homology finds the local alignments of two genomes, or of one genome
// with itself: the gapped engine.
//
//  1. The reference's spaced seeds go into a hash table (seeds.go, table.go).
//  2. The query is cut into blocks, which threads take in any order. A block's
//     seed hits that have similar flanks become anchors (anchors.go), anchors
//     are chained (chain.go), and from those of the best chains first,
//     alignments are extended base by base (extend.go).
//  3. Alignments that met the edge of a block or the origin of a circle are
//     continued, and those that follow one another across a gap are joined
//     (join.go).
//  4. Each is cut to its parts with enough identity.
//
// No stretch of the query starts more than MaxCopies alignments, so time and
// memory are linear in the genomes' lengths, whatever their repeats.
package homology

import (
	"context"

	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
)

// A Frame is a record of each genome, and a strand of the query's.
type Frame struct {
	RefRecord, QueryRecord int
	Inverted               bool
}

// An Alignment has the coordinates of its records. If it is inverted, those of
// the query are negated: the reverse complement of letters 10 to 30 runs from
// -30 to -10. So both rise along the Cigar. On a circle, coordinates count on
// past the origin, and may be any number of turns off.
type Alignment struct {
	Frame
	pairwise.Path
	Score int
}

// QueryRange returns the letters of the query's forward strand.
func (a *Alignment) QueryRange() (start, end int) { return a.forward(a.QueryStart, a.QueryEnd) }

// forward turns a range of the query from either strand's coordinates to the other's.
func (f Frame) forward(start, end int) (int, int) {
	if f.Inverted {
		return -end, -start
	}
	return start, end
}

// A Result holds alignments, in an order that depends on the input alone.
type Result struct {
	Alignments []Alignment
	Criteria   Criteria

	seeds  int
	sample []int
}

// Skipped estimates the percentage of the query's seeds that had more than
// MaxCopies places, among the positions of its text that count.
func (r *Result) Skipped(counts func(position int) bool) float64 {
	n := 0
	for _, p := range r.sample {
		if counts(p) {
			n++
		}
	}
	return 100 * float64(n*frequentSample) / float64(max(r.seeds, 1))
}

// A search is what all threads share.
type search struct {
	Options
	Genomes
	plan    plan
	scoring pairwise.Scoring
	table   *table
	circles bool
	job     run.Job
}

// blockSize is fixed, so that the answer does not depend on the threads.
const blockSize = 1 << 17

// Find returns the alignments within the limits that are too good to be chance.
// None is longer than a circle that it lies on.
func Find(ctx context.Context, job run.Job, genomes Genomes, opts Options) (Result, error) {
	s := &search{Options: opts, Genomes: genomes, plan: newPlan(genomes, opts), job: job}
	s.scoring, s.circles = s.plan.Scoring, s.Ref.Circles()+s.Query.Circles() > 0
	blocks := make([]block, (s.Query.Text.Len()+blockSize-1)/blockSize)
	workers := make([]*worker, min(job.Workers(), len(blocks)))
	// What the alignments need is not known yet. This much does for two bacteria.
	later := int64(len(workers))*workerSize + int64(s.Query.Text.Len())
	var err error
	if s.table, err = newTable(ctx, job.Reserve(later), s.Ref.Text, s.plan.seed); err != nil {
		return Result{}, err
	}
	if err := job.Memory.Take(int64(len(workers))*workerSize, "aligning"); err != nil {
		return Result{}, err
	}
	for i := range workers {
		workers[i] = s.newWorker()
	}
	err = run.Ordered(ctx, len(workers), len(blocks), len(blocks), func(worker, i int) (err error) {
		blocks[i], err = workers[worker].alignBlock(ctx, i*blockSize, min((i+1)*blockSize, s.Query.Text.Len()))
		return err
	}, func(i int) error {
		job.Progress.Report("aligning", i+1, len(blocks))
		return nil
	})
	if err != nil || len(blocks) == 0 {
		return Result{}, err
	}
	s.table = nil

	result, count := Result{Criteria: s.plan.Criteria}, 0
	for _, b := range blocks {
		result.seeds, result.sample, count = result.seeds+b.seeds, append(result.sample, b.sample...), count+len(b.pieces)
	}
	if err := job.Memory.Take(int64(count)*joinSize, "joining alignments"); err != nil {
		return Result{}, err
	}
	pieces := make([]piece, 0, count)
	for i := range blocks {
		pieces, blocks[i].pieces = append(pieces, blocks[i].pieces...), nil
	}
	if pieces, err = workers[0].continueOpen(ctx, pieces); err != nil {
		return Result{}, err
	}
	result.Alignments, err = s.join(ctx, workers, pieces)
	return result, err
}
