package main

import (
	"context"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

// consensusFlags are those by which families and mask turn from exact repeats to
// families with a consensus.
type consensusFlags struct {
	identity float64
	library  string
}

func (f *consensusFlags) addTo(cmd *cobra.Command, env *environment, usage string) {
	identityFlag(cmd, &f.identity, usage)
	pathFlag(cmd, &f.library, "library", "", "FILE", "take the families from this FASTA file; --identity is then 70 by default")
	env.inputs = func(args []string) []string { return append(slices.Clip(args), f.library) }
}

func (f *consensusFlags) given() bool { return f.identity != 0 || f.library != "" }

// options opens the library, if there is one, until the verb ends. Flags that
// were not given are left at zero, for the defaults.
func (f *consensusFlags) options(ctx context.Context, env *environment, minLength, minCopies int) (opts repeats.ConsensusOptions, err error) {
	opts.MinIdentity = f.identity
	if env.cmd.Flags().Changed("min-length") {
		opts.MinLength = minLength
	}
	if env.cmd.Flags().Changed("min-copies") {
		opts.MinCopies = minCopies
	}
	if f.library == "" {
		return opts, nil
	}
	reading := env.options
	reading.Alphabet, reading.Circular, reading.CircularRecords, reading.KeepCase = alphabet.DNA, false, nil, false
	path := f.library
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() == 0 {
		// That is what families writes for a genome that has none.
		env.warnf("%s: the library is empty, so no family is looked for", path)
		path, reading.Stdin, reading.Warn = "-", strings.NewReader(">none\nN\n"), nil
	}
	if opts.Library, err = index.Open(ctx, []string{path}, reading); err == nil {
		env.opened = append(env.opened, opts.Library)
	}
	return opts, err
}
