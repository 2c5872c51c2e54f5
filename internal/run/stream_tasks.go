package run

import "context"

// StreamTasks is Stream for tasks that are numbered from 0, and whose output is
// small enough to hold. do appends a task's output to an empty slice; consume is
// given each that is not empty. Progress is reported under the name of the phase.
func StreamTasks[T any](ctx context.Context, job Job, phase string, tasks int, do func(ctx context.Context, task int, out []T) ([]T, error), consume func([]T) error) error {
	next := 0
	take := func() (task int, ok bool) {
		job.Progress.Report(phase, next, tasks)
		next++
		return next - 1, next <= tasks
	}
	workers := make([]Worker[T], max(min(job.Workers(), tasks), 1))
	for i := range workers {
		workers[i] = &numberedWorker[T]{take: take, do: do}
	}
	return Stream(ctx, workers, 1, consume)
}

type numberedWorker[T any] struct {
	take func() (int, bool)
	do   func(context.Context, int, []T) ([]T, error)
	task int
}

func (w *numberedWorker[T]) Take() (ok bool, err error) {
	w.task, ok = w.take()
	return ok, nil
}

func (w *numberedWorker[T]) Do(ctx context.Context, out *Output[T]) (err error) {
	if out.Chunk, err = w.do(ctx, w.task, out.Chunk[:0]); err != nil {
		out.Chunk = nil
	}
	return err
}
