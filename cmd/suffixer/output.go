package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/suffixer/suffixer/internal/files/outfile"
	"github.com/suffixer/suffixer/internal/output"
	"github.com/suffixer/suffixer/internal/run"
)

// results returns the writer of a verb's results, in the format that was chosen.
func (env *environment) results() output.Writer {
	return output.Writer{Out: env.out, Format: output.Format(env.output.format), NoHeader: env.output.noHeader, Warn: env.options.Warn}
}

// withOutput sets env.out for the time of work. The file is opened first, so
// that a bad path does not show only after an hour, and appears only if work
// succeeds.
func (env *environment) withOutput(ctx context.Context, work func() error) error {
	if len(env.output.offered) == 0 {
		return work()
	}
	if path := env.output.path; path == "" || path == "-" {
		env.out = cancellable{ctx, standardOutput{env.progress}}
		if err := work(); err != nil {
			return err
		}
		return stdoutError(os.Stdout.Close()) // a full disk may show only now
	}
	file, err := outfile.Create(env.output.path, env.options.TempDir)
	if err != nil {
		return err
	}
	defer file.Discard()
	env.out = cancellable{ctx, file}
	if env.output.compressed() {
		err = env.withCompression(work)
	} else {
		err = work()
	}
	if err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return file.Commit()
}

// withCompression leaves out the end marker after a failure: a reader at the
// other end of a named pipe can then tell.
func (env *environment) withCompression(work func() error) error {
	threads := run.Threads(env.options.Threads)
	if limit := env.options.Memory; limit > 0 {
		// Each takes over a megabyte, and only after the verb has planned its memory.
		threads = min(threads, int(limit>>25)+1)
	}
	compressor := outfile.NewBGZF(env.out, threads)
	env.out = compressor
	if err := work(); err != nil {
		return err
	}
	return compressor.Close()
}

// cancellable stops any writer of results once the context is done.
type cancellable struct {
	ctx context.Context
	w   io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}

// standardOutput ends the progress bar at the first data that may reach the
// same terminal, at once or through a pager.
type standardOutput struct{ progress *progress }

func (s standardOutput) Write(p []byte) (int, error) {
	if s.progress != nil {
		if info, err := os.Stdout.Stat(); err != nil || !info.Mode().IsRegular() {
			s.progress.stop()
		}
	}
	n, err := os.Stdout.Write(p)
	return n, stdoutError(err)
}

func stdoutError(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("standard output: cannot write: %w", pathErr.Err)
	}
	return err
}

// refuseOverwrite returns a usage error if the output is one of the inputs,
// under any name. "" and "-" are the standard streams.
func refuseOverwrite(output string, inputs []string) error {
	target := regularFile(output, os.Stdout)
	if target == nil {
		return nil
	}
	for _, input := range inputs {
		if source := regularFile(input, os.Stdin); input != "" && source != nil && os.SameFile(source, target) {
			return usagef("%s: the output would overwrite this input: choose another name", input)
		}
	}
	return nil
}

func regularFile(path string, standard *os.File) fs.FileInfo {
	info, err := os.Stat(path)
	if path == "" || path == "-" {
		info, err = standard.Stat()
	}
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
}
