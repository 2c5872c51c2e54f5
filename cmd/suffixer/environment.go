package main

import (
	"context"
	"io"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/suffix"
)

// An environment is what one verb runs in: the values of its shared flags, its
// output, and standard error.
type environment struct {
	// options come from genomeFlags and circleFlags; run adds Warn and Progress.
	options index.Options
	// output is the destination and format, from outputFlags.
	output destination
	// out takes the verb's data while it runs, if it has outputFlags. It has no
	// buffer. run compresses it, and commits it if the verb succeeds.
	out io.Writer
	// inputs picks the files that the verb reads, so that -o cannot name one and
	// standard input is read only once. If it is nil, all arguments are files.
	inputs func(args []string) []string

	args      []string // with --files-from and wildcards expanded
	filesFrom string
	opened    []*index.Genome
	summary   string
	quiet     bool
	cmd       *cobra.Command
	progress  *progress
}

// run makes a cobra.Command's RunE of a verb's work.
func (env *environment) run(work func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, _ []string) error {
		if err := env.check(env.args); err != nil {
			return err
		}
		env.start()
		defer env.progress.stop()
		ctx := cmd.Context()
		if err := env.withOutput(ctx, func() error { return env.guard(func() error { return work(ctx, env.args) }) }); err != nil {
			return runError{err}
		}
		if env.summary != "" && !env.quiet {
			env.say(env.summary)
		}
		return nil
	}
}

// check refuses what is wrong with the command line before any file is touched.
func (env *environment) check(args []string) error {
	if env.inputs != nil {
		args = env.inputs(args)
	}
	args = append(slices.Clip(args), env.filesFrom)
	piped := false
	for _, path := range args {
		if path == "-" && piped {
			return usagef("standard input (-) can be read only once")
		}
		piped = piped || path == "-"
	}
	if env.options.Cover != 0 && env.options.Algorithm != suffix.Cover {
		return usagef("--cover is for --algorithm cover only: leave out one of the two")
	}
	if slices.Contains(env.options.CircularRecords, "") {
		return usagef("--circular-records names no record: give NAME,... or leave it out")
	}
	if flags := env.cmd.Flags(); flags.Changed("mismatches") && flags.Changed("identity") {
		return usagef("--mismatches and --identity are two ways to say how alike: give one")
	}
	if err := env.output.chooseFormat(env.warnf); err != nil {
		return err
	}
	return refuseOverwrite(env.output.path, args)
}

func (env *environment) start() {
	run.LimitProcess(env.options.Memory)
	if threads := env.options.Threads; threads > 0 && threads < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(threads) // helper goroutines and the collector count too
	}
	env.progress = newProgress(env.quiet, stepsOf(env.cmd))
	env.options.Progress = env.progress.callback()
	env.options.Warn = func(message string) { env.warnf("%s", message) }
}
