package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/match"
)

func init() { addVerb(groupCompare, memsCommand) }

func memsCommand(env *environment) *cobra.Command {
	var opts match.MEMOptions
	cmd := &cobra.Command{
		Use:   "mems GENOME QUERY",
		Short: "List the maximal exact matches of two genomes",
		Long: `List the exact matches of GENOME and QUERY that cannot be extended. QUERY may
be a file of reads, and need not fit in memory. The table is BEDPE, with GENOME's
side first:

  #chrom1 start1 end1 chrom2 start2 end2 kind length strand1 strand2

The kind is direct or inverted. Rows are in the order of QUERY; for tabix, pipe
them through sort -k1,1 -k2,2n.

--unique reference drops a match if GENOME has a second copy of it on a strand
that is searched. --unique both also drops it if its record of QUERY has one.

The format mummer is what "mummer -maxmatch -n -F -b -c" prints, for mummerplot.`,
		Example: `  suffixer mems strain1.fa strain2.fa
  suffixer mems -l 100 --unique both strain1.fa strain2.fa -o anchors.paf`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error {
			return env.withholdingOutput(paths[1], func() error { return runMEMs(ctx, env, paths, opts) })
		}),
	}
	minLengthFlag(cmd, &opts.MinLength)
	choiceFlag(cmd, &opts.Unique, "unique", []string{"none", "reference", "both"},
		[]match.Uniqueness{match.NotUnique, match.UniqueInReference, match.UniqueInBoth}, "where a match must be unique")
	strandFlag(cmd, &opts.ForwardOnly)
	env.outputFlags(cmd, "tsv", "bedpe", "jsonl", "paf", "mummer")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func runMEMs(ctx context.Context, env *environment, paths []string, opts match.MEMOptions) error {
	reference, batches, err := index.OpenWithQuery(ctx, paths[0], paths[1], env.options)
	if err != nil {
		return err
	}
	defer reference.Close()
	if err := env.checkStrand(reference); err != nil {
		return err
	}

	n := 0
	write := env.results().MEMs(reference, !opts.ForwardOnly && reference.Alphabet() == alphabet.DNA)
	for query, err := range batches {
		if err == nil {
			err = write(query, counted(match.MEMs(ctx, reference, query, opts), &n))
		}
		if err != nil {
			return err
		}
	}
	env.summaryf("%s", amount(n, "match"))
	return nil
}
