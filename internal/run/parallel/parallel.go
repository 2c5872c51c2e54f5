// Package parallel forwards to package run, until its last caller has moved there.
package parallel

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
)

func Threads(n int) int                          { return run.Threads(n) }
func Share(n, pieces, i int) (start, end int)    { return run.Split(n, pieces, i) }
func Stopped(ctx context.Context, step int) bool { return run.Stopped(ctx, step) }
func For(ctx context.Context, threads, tasks int, do func(worker, task int) error) error {
	return run.For(ctx, threads, tasks, do)
}
func Ordered(ctx context.Context, threads, tasks int, do func(worker, task int) error, finish func(task int) error) error {
	return run.Ordered(ctx, threads, tasks, tasks, do, finish)
}
func Window(ctx context.Context, threads, tasks, lead int, do func(worker, task int) error, finish func(task int) error) error {
	return run.Ordered(ctx, threads, tasks, lead, do, finish)
}
