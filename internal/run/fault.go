package run

// A mapped file that is cut or rewritten under its reader makes the reader
// fault, or panic on values that make no sense. This file brings both to one
// place, from whichever goroutine, where they can become an error.

import (
	"fmt"
	"runtime/debug"
)

// Guard runs do. If do panics or faults, on its own goroutine or on one that
// this package started for it, Guard asks blame for the cause and returns that.
// If blame knows of none, the panic goes on.
func Guard(do func() error, blame func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	returned := false
	defer func() {
		if returned {
			return
		}
		if err = blame(); err != nil {
			_ = recover()
		}
	}()
	err = do()
	returned = true
	return err
}

// A workerPanic carries a panic to the goroutine that waits for the worker.
type workerPanic struct {
	value any
	stack []byte
}

func (p *workerPanic) Error() string { return fmt.Sprintf("%v\n\n%s", p.value, p.stack) }

// catch runs do on a worker, and returns a panic or a fault as a *workerPanic.
func catch(do func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		switch value := recover().(type) {
		case nil:
		case *workerPanic:
			err = value
		default:
			err = &workerPanic{value, debug.Stack()}
		}
	}()
	return do()
}

// rethrow returns err, unless it came from catch: then the panic goes on.
func rethrow(err error) error {
	if caught, ok := err.(*workerPanic); ok { //nolint:errorlint // it is never wrapped
		panic(caught)
	}
	return err
}

// Go runs do on a goroutine of its own. wait returns once do has, and passes
// on its panic. Further calls of wait do nothing.
func Go(do func()) (wait func()) {
	done := make(chan error, 1)
	go func() {
		defer close(done)
		done <- catch(func() error { do(); return nil })
	}()
	return func() { _ = rethrow(<-done) }
}
