package run

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Threads returns n, or the number of CPUs that the process may use if n < 1.
func Threads(n int) int {
	if n < 1 {
		return runtime.GOMAXPROCS(0)
	}
	return n
}

// Split returns the bounds of piece i when n items are cut into even pieces.
func Split(n, pieces, i int) (start, end int) {
	size, rest := n/pieces, n%pieces
	return i*size + min(i, rest), (i+1)*size + min(i+1, rest)
}

// For runs do for each task from 0 to tasks-1, started in that order, and stops
// at the first error or when ctx is done. Calls that run at once have different
// workers, numbered from 0 to Threads(threads)-1. A panic in a worker goes on in
// the caller.
func For(ctx context.Context, threads, tasks int, do func(worker, task int) error) error {
	var next atomic.Int64
	group, stop := errgroup.WithContext(ctx)
	for worker := range min(Threads(threads), tasks) {
		work := func() error {
			for stop.Err() == nil {
				task := int(next.Add(1)) - 1
				if task >= tasks {
					break
				}
				if err := do(worker, task); err != nil {
					return err
				}
			}
			return nil
		}
		group.Go(func() error { return catch(work) })
	}
	if err := rethrow(group.Wait()); err != nil {
		return err
	}
	return ctx.Err()
}

// Stopped reports whether ctx is done, but asks only at every 65,536th step, so
// that the tightest loop can afford it.
func Stopped(ctx context.Context, step int) bool { return step&(1<<16-1) == 0 && ctx.Err() != nil }

// Ordered is For with a second step: finish is called for each task after its
// do, in task order and one call at a time, by whichever worker is free. A task
// is not begun until the one that is lead places earlier has finished, so tasks
// can share lead buffers, by their number modulo lead. With a lead of tasks, no
// worker ever waits.
//
// It is for a finish that is a large share of the work, as the writing of sorted
// rows is. Stream's consumer is one goroutine more than there are threads, and
// waits its turn among them; here a worker breaks off to finish what is ready.
// Results for a caller's iterator go through Stream.
func Ordered(ctx context.Context, threads, tasks, lead int, do func(worker, task int) error, finish func(task int) error) error {
	var (
		mu                sync.Mutex
		moved             = sync.NewCond(&mu)
		ready             = make([]bool, tasks+1)
		next              int
		finishing, failed bool
	)
	// drain is called with mu held.
	drain := func() error {
		finishing = true
		for ; ready[next]; next++ {
			mu.Unlock()
			err := ctx.Err()
			if err == nil {
				err = catch(func() error { return finish(next) })
			}
			mu.Lock()
			if err != nil {
				return err // finishing stays set: nothing follows a failure
			}
			moved.Broadcast()
		}
		finishing = false
		return nil
	}
	return For(ctx, threads, tasks, func(worker, task int) error {
		mu.Lock()
		defer mu.Unlock()
		for task >= next+lead && !failed {
			moved.Wait()
		}
		if failed {
			return nil
		}
		mu.Unlock()
		err := catch(func() error { return do(worker, task) })
		mu.Lock()
		if ready[task] = err == nil; err == nil && !finishing {
			err = drain()
		}
		if err != nil {
			failed = true
			moved.Broadcast()
		}
		return err
	})
}
