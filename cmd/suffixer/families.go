package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/repeats"
)

func init() { addVerb(groupRepeats, familiesCommand) }

func familiesCommand(env *environment) *cobra.Command {
	var bounds quota
	opts := repeats.FamilyOptions{MinCopies: 2}
	cmd := &cobra.Command{
		Use:   "families GENOME...",
		Short: "List the sequences that repeat, each with all its copies",
		Long: `List repeat families: the sequences that make up maximal pairs, each once, with
all its copies on either strand. The table is BED, one row a copy:

  #chrom start end family length strand copies

Families are numbered from 1, the longest first, and their copies are in genome
order. For tabix, pipe them through sort -k1,1 -k2,2n.

A part of a repeat that has further copies is a family of its own;
--supermaximal leaves those out. The format fasta has one record a family.`,
		Example: `  suffixer families -l 500 --min-copies 5 genome.fa
  suffixer families -l 100 --supermaximal genome.fa -o library.fa`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error {
			opts.MinLength, opts.Top, opts.MaxRows = bounds.leastLength(env.cmd), bounds.top, bounds.maxRows
			return runFamilies(ctx, env, paths, opts)
		}),
	}
	bounds.addTo(cmd, "families")
	countFlag(cmd, &opts.MinCopies, "min-copies", "", 2, maxCount, "the least number of copies")
	cmd.Flags().BoolVar(&opts.Supermaximal, "supermaximal", false, "only families that lie inside no other")
	strandFlag(cmd, &opts.ForwardOnly)
	env.outputFlags(cmd, "tsv", "bed", "jsonl", "fasta", "gff3")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func runFamilies(ctx context.Context, env *environment, paths []string, opts repeats.FamilyOptions) error {
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	families, copies := 0, 0
	err = env.results().Families(genome, observed(repeats.ExactFamilies(ctx, genome, opts), func(f repeats.Family) {
		families, copies = families+1, copies+len(f.Copies)
	}))
	env.summaryf("%s with %s", amount(families, "family"), amount(copies, "copy"))
	return explainRefusal(err, "copies", "or see --supermaximal and mask")
}
