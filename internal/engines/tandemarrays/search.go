// Package tandemarrays finds imperfect tandem arrays in DNA: stretches that align,
// with substitutions and indels, to a consensus unit repeated.
//
// Equal k-mers at a steady distance propose a period (seeds.go). The copies around
// such a seed are aligned by wrap-around dynamic programming (wraparound.go) and
// vote for a unit (consensus.go) until it settles (fit.go). An array is kept if
// chance does not explain it (chance.go), nor a better array (overlaps.go). The
// outline is that of Tandem Repeats Finder (Benson, 1999), but every step takes
// constant time for a letter, whatever the period.
//
// Threads scan chunks (scan.go), whose bounds depend only on the record and the
// longest period. Arrays that outgrow a chunk are completed at the record's end
// (record.go).
package tandemarrays

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// DefaultMaxPeriod is the usual Options.MaxPeriod, and LongestPeriod the most.
const (
	DefaultMaxPeriod = 2000
	LongestPeriod    = 100_000
)

// An Array is a place, with the counts of its alignment to its unit repeated.
type Array struct {
	assembly.Place
	Unit string // the consensus in upper case, turned to start where the array does
	Columns
}

// Options say which arrays are looked for.
type Options struct {
	MinIdentity float64 // in percent; 0: 70
	MinLength   int     // 0: 25
	MaxPeriod   int     // 0: DefaultMaxPeriod
}

// usualChunk is long enough for its margins to cost little, and short enough to
// stay in cache.
const usualChunk = 1 << 18

// Each gives visit the arrays of a genome of DNA in genome order, on the caller's
// goroutine, until it returns false. Beside a few megabytes for each thread, it
// holds the arrays of one record.
func Each(ctx context.Context, job run.Job, genome *assembly.Assembly, opts Options, visit func(Array) bool) error {
	opts = Options{cmp.Or(opts.MinIdentity, 70), cmp.Or(opts.MinLength, 25), cmp.Or(opts.MaxPeriod, DefaultMaxPeriod)}
	s := search{job: job, genome: genome, opts: opts, chunk: max(usualChunk, 8*marginFor(opts.MaxPeriod))}
	return s.each(ctx, visit)
}

type search struct {
	job    run.Job
	genome *assembly.Assembly
	opts   Options
	chunk  int // positions; tests shrink it

	// The first chunk that no worker has taken.
	nextRecord, nextStart int
}

// A chunk is a stretch of a record, and the candidates that have a seed in it.
type chunk struct {
	record int
	span
	found []candidate
}

var errStopped = errors.New("the caller wants no more arrays")

func (s *search) each(ctx context.Context, visit func(Array) bool) error {
	composition := compositionOf(s.genome)
	workers, err := s.workers(composition)
	if err != nil {
		return err
	}
	finisher := &fitter{composition: composition, opts: s.opts}
	finisher.ctx, finisher.seq.text = ctx, s.genome.Text
	var found []candidate
	err = run.Stream(ctx, workers, math.MaxInt16, func(chunks []chunk) (err error) {
		for _, c := range chunks {
			if found, err = run.Grow(s.job.Memory, found, len(c.found), "holding the arrays of a record"); err != nil {
				return err
			}
			found = append(found, c.found...)
			record := &s.genome.Records[c.record]
			if c.end == record.Length {
				found = finisher.finishRecord(record, found)
				if err := s.report(ctx, c.record, found, visit); err != nil {
					return err
				}
				found = found[:0]
			}
			s.job.Progress.Report("finding arrays", record.Offset+c.end+1, s.genome.Text.Len())
		}
		return nil
	})
	if errors.Is(err, errStopped) {
		return nil
	}
	return err
}

func (s *search) report(ctx context.Context, record int, arrays []candidate, visit func(Array) bool) error {
	if err := ctx.Err(); err != nil {
		return err // an alignment may have stopped short
	}
	for _, c := range arrays {
		if len(c.unit) > s.opts.MaxPeriod || c.length() < s.opts.MinLength {
			continue
		}
		unit := make([]byte, len(c.unit))
		for i, code := range c.unit {
			unit[i] = s.genome.Alphabet.Letter(code)
		}
		if !visit(Array{assembly.Place{Record: record, Start: c.start, End: c.end}, string(unit), c.Columns}) {
			return errStopped
		}
	}
	return nil
}

// workers returns as many as the job has threads and memory for.
func (s *search) workers(c composition) ([]run.Worker[chunk], error) {
	// A position takes a code and an owner, a letter of a unit its votes, and an
	// aligner and the candidates of a chunk about a megabyte.
	each := int64(5*(min(s.chunk, 3*s.genome.Text.Len())+2*marginFor(s.opts.MaxPeriod)) + 256*s.opts.MaxPeriod + 1<<20)
	var used []scale
	for _, sc := range scales {
		if sc.shortest <= s.opts.MaxPeriod {
			used, each = append(used, sc), each+sc.bytes()
		}
	}
	wanted := min(s.job.Workers(), s.genome.Text.Len()/s.chunk+1)
	granted, err := s.job.Memory.TakeBetween(each, int64(wanted)*each, "finding tandem arrays")
	if err != nil {
		return nil, err
	}
	workers := make([]run.Worker[chunk], granted/each)
	for i := range workers {
		w := &worker{search: s}
		w.scanner.seq.text, w.scanner.composition, w.scanner.opts = s.genome.Text, c, s.opts
		for _, sc := range used {
			w.scanner.seeders = append(w.scanner.seeders, newSeeder(sc, s.opts.MaxPeriod, c))
		}
		workers[i] = w
	}
	return workers, nil
}

// A worker's task is a chunk, or as many short records as would fill one.
type worker struct {
	search  *search
	scanner scanner
	task    []chunk
}

func (w *worker) Take() (bool, error) {
	const costOfRecord = 1024 // in letters
	s := w.search
	w.task = w.task[:0]
	for taken := 0; taken < s.chunk && s.nextRecord < len(s.genome.Records); {
		length := s.genome.Records[s.nextRecord].Length
		next := chunk{record: s.nextRecord, span: span{s.nextStart, min(s.nextStart+s.chunk, length)}}
		w.task, taken = append(w.task, next), taken+next.length()+costOfRecord
		if s.nextStart = next.end; next.end == length {
			s.nextRecord, s.nextStart = s.nextRecord+1, 0
		}
	}
	return len(w.task) > 0, nil
}

func (w *worker) Do(ctx context.Context, out *run.Output[chunk]) error {
	for _, c := range w.task {
		for _, found := range w.scanner.scan(ctx, &w.search.genome.Records[c.record], c.span) {
			if found.cut {
				c.found = append(c.found, found)
			} else {
				c.found = w.scanner.appendWhole(c.found, found)
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		c.found = resolveOverlaps(c.found, 0)
		out.Chunk = append(out.Chunk, c)
	}
	return nil
}
