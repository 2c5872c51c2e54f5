package main

import (
	"context"
	"os"

	"github.com/spf13/cobra"
)

func init() { addVerb(groupIndex, indexCommand) }

func indexCommand(env *environment) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "index GENOME... [-o FILE.sfx]",
		Short: "Sort a genome once, into one file that every verb reads",
		Long: `Sort a genome once, into one file that every verb takes in place of FASTA.

The file holds the headers, the letters, the suffix array and the LCP array, at
5 to 7 bytes a base. The same genome always gives the same file, which appears
only when it is complete. Without -o, its name is the input's with .sfx added.`,
		Example: `  suffixer index genome.fa
  suffixer index chr*.fa.gz -o genome.sfx --memory 8G`,
		Args: needArgs,
		PreRunE: func(*cobra.Command, []string) error {
			if paths := env.args; env.output.path == "" {
				if stat, err := os.Stat(paths[0]); len(paths) > 1 || paths[0] == "-" || err == nil && !stat.Mode().IsRegular() && !stat.IsDir() {
					return usagef("-o FILE.sfx is missing: only a single file gives its name to its index")
				}
				env.output.path = paths[0] + ".sfx"
			}
			return env.checkIndexPath()
		},
		RunE: env.run(func(ctx context.Context, paths []string) error { return runIndex(ctx, env, paths) }),
	}
	pathFlag(cmd, &env.output.path, "output", "o", "FILE", "the index to write (default: GENOME.sfx)")
	env.genomeFlags(cmd)
	return cmd
}

// checkIndexPath refuses a name that promises another format, and a terminal.
func (env *environment) checkIndexPath() error {
	path := env.output.path
	o := destination{path: path, offered: []string{"sfx"}}
	if o.compressed() {
		return usagef("%s: an index is read in place, so it is not compressed: end the name in .sfx", path)
	}
	if path == "-" && isTerminal(os.Stdout) {
		return usagef("an index is not for a terminal: use -o FILE.sfx, or a pipe")
	}
	return o.chooseFormat(env.warnf)
}

func runIndex(ctx context.Context, env *environment, paths []string) error {
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	env.summaryf("%s: %s", env.output.path, extent(genome))
	return genome.WriteFile(ctx, env.output.path)
}
