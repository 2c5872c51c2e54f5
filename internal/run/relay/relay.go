// Package relay runs a stream of jobs on several threads and passes on their
// output in the order of the jobs, in bounded memory however much a job yields.
package relay

import (
	"context"
	"sync"
)

const (
	// A job that is not the oldest stops once this many of its chunks wait.
	chunksAhead = 4
	// Workers run this many jobs each ahead of the oldest, which evens out
	// jobs of unequal cost.
	jobsAhead = 2
)

// A Worker holds what one thread reuses from job to job.
type Worker[T any] interface {
	// Take fetches the next job and reports whether there was one. The calls
	// of all workers come one at a time, and none follows a false or an error.
	Take() (bool, error)
	// Do does the job that was taken.
	Do(ctx context.Context, out *Output[T]) error
}

// An Output collects what a job yields.
type Output[T any] struct {
	// Chunk is for the job to append to.
	Chunk []T

	size int
	job  *job[T]
	free chan []T
	done <-chan struct{}
}

type job[T any] struct {
	chunks chan []T
	err    error // set before chunks is closed
}

// Spill passes Chunk on if it is full, and may wait for older jobs. Once the
// run has failed it drops the chunk: a long job must also watch its context.
func (o *Output[T]) Spill() {
	if len(o.Chunk) >= o.size {
		o.send()
	}
}

func (o *Output[T]) send() {
	select {
	case o.job.chunks <- o.Chunk:
	case <-o.done:
		o.Chunk = o.Chunk[:0]
		return
	}
	select {
	case chunk := <-o.free:
		o.Chunk = chunk[:0]
	default:
		o.Chunk = make([]T, 0, o.size+o.size/8)
	}
}

// Run gives each worker a thread, and calls consume on the caller's own with
// chunks of about size elements. An error is returned when the output of the
// jobs before it has been consumed, so it is the same for any number of workers.
func Run[T any](ctx context.Context, workers []Worker[T], size int, consume func([]T) error) error {
	ctx, cancel := context.WithCancel(ctx)
	r := &run[T]{
		jobs: make(chan *job[T], jobsAhead*len(workers)),
		free: make(chan []T, (jobsAhead*len(workers)+2)*chunksAhead),
	}
	var threads sync.WaitGroup
	defer threads.Wait()
	defer cancel()
	for _, worker := range workers {
		threads.Go(func() { r.work(ctx, worker, &Output[T]{size: size, free: r.free, done: ctx.Done()}) })
	}
	for job := range r.jobs {
		for chunk := range job.chunks {
			if err := consume(chunk); err != nil {
				return err
			}
			select {
			case r.free <- chunk:
			default:
			}
		}
		if job.err != nil {
			return job.err
		}
	}
	return ctx.Err()
}

type run[T any] struct {
	jobs chan *job[T]
	free chan []T

	taking sync.Mutex
	ended  bool // jobs is closed
}

func (r *run[T]) work(ctx context.Context, worker Worker[T], out *Output[T]) {
	for {
		if out.job = r.take(ctx, worker); out.job == nil {
			return
		}
		out.job.err = worker.Do(ctx, out)
		if len(out.Chunk) > 0 {
			out.send()
		}
		close(out.job.chunks)
	}
}

// take returns the worker's next job, already in the queue, or nil.
func (r *run[T]) take(ctx context.Context, worker Worker[T]) *job[T] {
	r.taking.Lock()
	defer r.taking.Unlock()
	if r.ended {
		return nil
	}
	next := &job[T]{chunks: make(chan []T, chunksAhead)}
	select {
	case r.jobs <- next:
		var ok bool
		if next.err = ctx.Err(); next.err == nil {
			ok, next.err = worker.Take()
		}
		if ok && next.err == nil {
			return next
		}
		close(next.chunks)
	case <-ctx.Done():
	}
	r.ended = true
	close(r.jobs)
	return nil
}
