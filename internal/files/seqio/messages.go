package seqio

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"unicode"

	"github.com/suffixer/suffixer/internal/run"
)

// Where returns "FILE:LINE", or "FILE" for line 0, safe to print.
func Where(name string, line int) string {
	if line > 0 {
		return fmt.Sprintf("%s:%d", printable(name), line)
	}
	return printable(name)
}

// Name returns what messages call the file.
func (f *File) Name() string { return f.name }

// Errorf returns an error at a line of the file, or at none for line 0.
func (f *File) Errorf(line int, format string, args ...any) error {
	return f.Wrap(line, fmt.Errorf(format, args...))
}

// Wrap puts the file and line before err.
func (f *File) Wrap(line int, err error) error { return Wrap(f.name, line, err) }

// An InputError says that a file cannot be read, or holds something wrong.
type InputError struct {
	File string // the path as given, or "standard input"
	Line int    // from 1; 0 if the fault is in no one line
	Err  error  // the cause
}

// Error returns "FILE:LINE: what is wrong".
func (e *InputError) Error() string { return Where(e.File, e.Line) + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *InputError) Unwrap() error { return e.Err }

// Wrap puts a file's name and a line before err. The result is an *InputError,
// unless the job was cancelled or ran out of memory, which is not the file's fault.
func Wrap(name string, line int, err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	_, outOfMemory := errors.AsType[*run.MemoryError](err)
	if outOfMemory || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("%s: %w", Where(name, line), err)
	}
	return &InputError{name, line, err}
}

// Warnf tells the user what was skipped or assumed at a line.
func (f *File) Warnf(line int, format string, args ...any) {
	if f.opts.Warn != nil {
		f.opts.Warn(Where(f.name, line) + ": " + fmt.Sprintf(format, args...))
	}
}

// Quote makes text from an input short and safe to print, and quotes it.
func Quote[T string | []byte](text T) string {
	const longest = 100
	if len(text) > longest {
		return `"` + printable(string(text[:longest])) + `..."`
	}
	return `"` + printable(string(text)) + `"`
}

// printable drops what a terminal would obey rather than show.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp):
			return -1
		}
		return r
	}, text)
}
