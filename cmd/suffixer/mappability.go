package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/repeats"
)

func init() { addVerb(groupRepeats, mappabilityCommand) }

func mappabilityCommand(env *environment) *cobra.Command {
	var counts bool
	opts := repeats.MappabilityOptions{K: 36}
	cmd := &cobra.Command{
		Use:   "mappability GENOME...",
		Short: "Say how unique the k-mer at each position is",
		Long: `Score the k-mer that starts at each position: 1 if it is unique, and 1/n if the
genome has it n times. The table is bedGraph, in the order that tabix needs:

  #chrom start end value

Neighbouring positions with the same score share a row. A position gets no row if
its k-mer would hold an N, or run past the end of its record.

With -m K, every place that differs from the k-mer in up to K letters counts too.
This tells where a read with K errors can be placed with certainty.`,
		Example: `  suffixer mappability -k 100 -m 2 genome.fa -o k100.bedgraph
  suffixer mappability -k 31 --counts genome.fa`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runMappability(ctx, env, paths, opts, counts) }),
	}
	countFlag(cmd, &opts.K, "kmer-length", "k", 1, maxCount, "the k-mer's length")
	mismatchesFlag(cmd, &opts.Mismatches, repeats.MaxKmerMismatches)
	cmd.Flags().BoolVar(&counts, "counts", false, "print the number of places, not 1 divided by it")
	strandFlag(cmd, &opts.ForwardOnly)
	env.outputFlags(cmd, "tsv", "bedgraph", "bed", "jsonl")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func runMappability(ctx context.Context, env *environment, paths []string, opts repeats.MappabilityOptions, counts bool) error {
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	var all, unique int
	err = env.results().Mappability(genome, observed(repeats.KmerCounts(ctx, genome, opts), func(f repeats.Frequency) {
		if all += f.Starts.End - f.Starts.Start; f.Count == 1 {
			unique += f.Starts.End - f.Starts.Start
		}
	}), counts)
	env.summaryf("%s, %s of them unique", amount(all, "position"), percent(unique, all))
	return err
}
