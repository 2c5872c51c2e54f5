package seqio

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"unicode"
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
func (f *File) Wrap(line int, err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return fmt.Errorf("%s: %w", Where(f.name, line), err)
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
