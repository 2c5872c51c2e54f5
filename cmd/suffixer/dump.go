package main

import (
	"context"

	"github.com/spf13/cobra"
)

func init() { addVerb(groupIndex, dumpCommand) }

func dumpCommand(env *environment) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "dump GENOME...",
		Short: "Print the suffix array and the LCP array",
		Long: `Print the suffix array and the LCP array of the forward strand.

Each letter has one row, for the suffix that runs from it to the next barrier:

  #chrom  start  lcp

Rows are in alphabetical order of their suffixes, and lcp counts the letters
shared with the row above. They are not intervals, so tabix does not apply.

Other formats: fasta is the genome in upper case, bwt its Burrows-Wheeler
transform, and dot a Graphviz drawing of a short genome's suffix tree.`,
		Example: `  suffixer dump genome.fa | head
  suffixer dump genome.sfx -o genome.fa.gz`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runDump(ctx, env, paths) }),
	}
	env.outputFlags(cmd, "tsv", "jsonl", "bwt", "dot", "fasta")
	env.genomeFlags(cmd)
	return cmd
}

func runDump(ctx context.Context, env *environment, paths []string) error {
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	env.summaryf("%s", extent(genome))
	return env.results().Dump(ctx, genome)
}
