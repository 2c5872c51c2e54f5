package seqio

import (
	"context"
	"io"
)

const (
	aheadBuffers = 3
	aheadSize    = 128 << 10
)

// An aheadReader reads in a goroutine of its own. That lets unpacking overlap
// with parsing, and lets a context end a wait on a silent pipe.
type aheadReader struct {
	ctx        context.Context
	full, free chan []byte
	err        error // set before full is closed
	held, rest []byte
}

// readAhead opens and reads a stream until it or ctx ends.
func readAhead(ctx context.Context, open func() (io.ReadCloser, error)) io.Reader {
	a := &aheadReader{ctx: ctx, full: make(chan []byte, aheadBuffers), free: make(chan []byte, aheadBuffers)}
	for range aheadBuffers {
		a.free <- nil
	}
	go func() {
		defer close(a.full)
		a.err = a.fill(open)
	}()
	return a
}

func (a *aheadReader) fill(open func() (io.ReadCloser, error)) error {
	r, err := open()
	if err != nil {
		return err
	}
	// Closing also wakes a Read that waits. Nothing was written, so its error tells nothing.
	context.AfterFunc(a.ctx, func() { _ = r.Close() })
	for err == nil {
		select {
		case <-a.ctx.Done():
			return a.ctx.Err()
		case buffer := <-a.free:
			if buffer == nil {
				buffer = make([]byte, aheadSize)
			}
			var n int
			n, err = r.Read(buffer[:aheadSize])
			a.full <- buffer[:n]
		}
	}
	return err
}

func (a *aheadReader) Read(p []byte) (int, error) {
	for len(a.rest) == 0 {
		if a.held != nil {
			a.free <- a.held
		}
		select {
		case <-a.ctx.Done():
			a.held = nil
		case a.held = <-a.full:
		}
		if err := a.ctx.Err(); err != nil {
			return 0, err
		}
		if a.held == nil {
			return 0, a.err
		}
		a.rest = a.held
	}
	n := copy(p, a.rest)
	a.rest = a.rest[n:]
	return n, nil
}
