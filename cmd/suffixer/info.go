package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/internal/run"
)

func init() { addVerb(groupIndex, infoCommand) }

func infoCommand(env *environment) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info GENOME...",
		Short: "Count a genome's records and letters",
		Long: `Print what a genome or an index holds, one row for each key:

  #key  value

  records   sequences
  length    letters and barriers in them
  barriers  N and the like, which match nothing
  alphabet  dna or protein
  gc        the share of C and G among the letters, from 0 to 1; 0 in protein
  format    the version of an index's format
  bytes     the size of an index

An index answers at once, since its arrays are not read; check reads them. The
rows are not intervals, so tabix does not apply.`,
		Example: `  suffixer info genome.sfx`,
		Args:    needArgs,
		RunE:    env.run(func(ctx context.Context, paths []string) error { return runInfo(ctx, env, paths) }),
	}
	env.outputFlags(cmd, "tsv", "jsonl")
	env.genomeFlags(cmd)
	hideFlags(cmd, "algorithm", "cover", "no-verify")
	return cmd
}

func runInfo(ctx context.Context, env *environment, paths []string) error {
	env.options.NoVerify = true
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	if err := (run.Budget{}).Take(0, "the genome"); err != nil {
		return err
	}
	env.summaryf("%s", extent(genome))
	return env.results().Info(genome)
}
