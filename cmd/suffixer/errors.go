package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"syscall"

	"github.com/spf13/cobra"
)

// Exit statuses. A signal ends the process as it would any other program.
const (
	exitFailure = 1
	exitUsage   = 2
)

// A usageError says that the command line is wrong, whatever the files hold.
type usageError struct{ error }

// usagef returns an error that ends in exit status 2.
func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// A runError comes from a verb's work. Cobra's own errors are all about usage.
type runError struct{ error }

func (e runError) Unwrap() error { return e.error }

// conclude is the one place where errors become messages and exit statuses.
func conclude(ctx context.Context, cmd *cobra.Command, err error) int {
	if stop, ok := errors.AsType[interrupted](context.Cause(ctx)); ok {
		return dieOf(stop.signal)
	}
	if err == nil {
		return 0
	}
	if brokenPipe(err) {
		return dieOf(syscall.SIGPIPE)
	}
	printMessage(os.Stderr, cmd, describe(err))
	_, ran := errors.AsType[runError](err)
	if _, usage := errors.AsType[usageError](err); ran && !usage {
		return exitFailure
	}
	fmt.Fprintf(os.Stderr, "Try '%s --help'.\n", cmd.CommandPath())
	return exitUsage
}

// describe turns Go's "open x.fa: no such file" into "x.fa: no such file".
func describe(err error) string {
	message := err.Error()
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && message == pathErr.Error() {
		return pathErr.Path + ": " + pathErr.Err.Error()
	}
	return message
}
