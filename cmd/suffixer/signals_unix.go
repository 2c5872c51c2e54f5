//go:build unix

package main

import (
	"errors"
	"os/signal"
	"syscall"
	"time"
)

func raise(s syscall.Signal) {
	signal.Reset(s)
	if syscall.Kill(syscall.Getpid(), s) == nil {
		time.Sleep(100 * time.Millisecond) // another thread may be the one to take it
	}
}

func brokenPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
