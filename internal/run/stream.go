package run

// This file runs a stream of tasks on several threads and passes on their
// output in the order of the tasks, in bounded memory however much a task yields.

import (
	"context"
	"sync"
)

const (
	// A task that is not the oldest stops once this many of its chunks wait.
	chunksAhead = 4
	// Workers run this many tasks each ahead of the oldest, which evens out
	// tasks of unequal cost.
	tasksAhead = 2
)

// A Worker holds what one thread reuses from task to task.
type Worker[T any] interface {
	// Take fetches the next task and reports whether there was one. The calls
	// of all workers come one at a time, and none follows a false or an error.
	Take() (bool, error)
	// Do does the task that was taken.
	Do(ctx context.Context, out *Output[T]) error
}

// An Output collects what a task yields.
type Output[T any] struct {
	// Chunk is for the task to append to.
	Chunk []T

	size int
	task *task[T]
	free chan []T
	done <-chan struct{}
}

type task[T any] struct {
	chunks chan []T
	err    error // set before chunks is closed
}

// Spill passes Chunk on if it is full, and may wait for older tasks. Once the
// run has failed it drops the chunk: a long task must also watch its context.
func (o *Output[T]) Spill() {
	if len(o.Chunk) >= o.size {
		o.send()
	}
}

func (o *Output[T]) send() {
	select {
	case o.task.chunks <- o.Chunk:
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

// Stream gives each worker a thread, and calls consume on the caller's own with
// chunks of about size elements. An error is returned when the output of the
// tasks before it has been consumed, so it is the same for any number of workers.
func Stream[T any](ctx context.Context, workers []Worker[T], size int, consume func([]T) error) error {
	ctx, cancel := context.WithCancel(ctx)
	r := &stream[T]{
		tasks: make(chan *task[T], tasksAhead*len(workers)),
		free:  make(chan []T, (tasksAhead*len(workers)+2)*chunksAhead),
	}
	var threads sync.WaitGroup
	defer threads.Wait()
	defer cancel()
	for _, worker := range workers {
		threads.Go(func() { r.work(ctx, worker, &Output[T]{size: size, free: r.free, done: ctx.Done()}) })
	}
	for task := range r.tasks {
		for chunk := range task.chunks {
			if err := consume(chunk); err != nil {
				return err
			}
			select {
			case r.free <- chunk:
			default:
			}
		}
		if task.err != nil {
			return rethrow(task.err)
		}
	}
	return ctx.Err()
}

type stream[T any] struct {
	tasks chan *task[T]
	free  chan []T

	taking sync.Mutex
	ended  bool // tasks is closed
}

func (r *stream[T]) work(ctx context.Context, worker Worker[T], out *Output[T]) {
	for {
		if out.task = r.take(ctx, worker); out.task == nil {
			return
		}
		out.task.err = catch(func() error { return worker.Do(ctx, out) })
		if len(out.Chunk) > 0 {
			out.send()
		}
		close(out.task.chunks)
	}
}

// take returns the worker's next task, already in the queue, or nil.
func (r *stream[T]) take(ctx context.Context, worker Worker[T]) *task[T] {
	r.taking.Lock()
	defer r.taking.Unlock()
	if r.ended {
		return nil
	}
	next := &task[T]{chunks: make(chan []T, chunksAhead)}
	select {
	case r.tasks <- next:
		var ok bool
		if next.err = ctx.Err(); next.err == nil {
			next.err = catch(func() (err error) {
				ok, err = worker.Take()
				return err
			})
		}
		if ok && next.err == nil {
			return next
		}
		close(next.chunks)
	case <-ctx.Done():
	}
	r.ended = true
	close(r.tasks)
	return nil
}
