package main

import (
	"errors"
	"syscall"

	"golang.org/x/sys/windows"
)

func raise(syscall.Signal) {}

func brokenPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA)
}
