package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/suffixer/suffixer/internal/files/outfile"
)

// grace is how long work may take to notice that it was cancelled. A read or a
// write that is blocked never does.
const grace = 400 * time.Millisecond

// interrupted is the cause of a context that a signal cancelled.
type interrupted struct{ signal syscall.Signal }

func (i interrupted) Error() string { return i.signal.String() }

// watchSignals returns a context that Ctrl-C, SIGTERM and SIGHUP cancel. If the
// process is still there after the grace, or a second signal, it is ended.
func watchSignals() context.Context {
	// Make a closed pipe an error from Write, so that deferred cleaning runs.
	signal.Ignore(syscall.SIGPIPE)
	signals := make(chan os.Signal, 2)
	for _, s := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	go func() {
		first, _ := (<-signals).(syscall.Signal)
		cancel(interrupted{first})
		select {
		case <-signals:
		case <-time.After(grace):
		}
		os.Exit(dieOf(first))
	}()
	return ctx
}

// dieOf removes unfinished files and ends the process by a signal's default
// action: a shell leaves a loop only if its child died of the Ctrl-C. Where
// that cannot be done, it returns the status that a shell would show.
func dieOf(s syscall.Signal) int {
	outfile.Abandon()
	if s != syscall.SIGPIPE {
		raise(s)
	}
	return 128 + int(s)
}
