package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/match"
	"github.com/suffixer/suffixer/repeats"
)

func init() { addVerb(groupCompare, memsCommand) }

func memsCommand(env *environment) *cobra.Command {
	var opts match.MEMOptions
	cmd := &cobra.Command{
		Use:   "mems GENOME QUERY",
		Short: "List the maximal exact matches of two genomes",
		Long: `List every maximal exact match between GENOME (copy 1) and QUERY (copy 2), which
is FASTA, FASTQ or an index. The table is BEDPE:

  #chrom1 start1 end1 chrom2 start2 end2 kind length strand1 strand2

The kind is direct or inverted. Rows are in genome order of QUERY, so they need
sort -k1,1 -k2,2n before tabix.

--unique reference keeps the matches whose sequence has one place in GENOME, on
the strands searched; both also asks for one place in its record of QUERY.

The format mummer is what "mummer -maxmatch -n -F -b -c" prints, for mummerplot.`,
		Example: `  suffixer mems strain1.fa strain2.fa
  suffixer mems -l 100 --unique both strain1.fa strain2.fa -o anchors.paf`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runMEMs(ctx, env, paths, opts) }),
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
	reference, err := env.openGenome(ctx, paths[:1])
	if err != nil {
		return err
	}
	defer reference.Close()
	query, err := env.openGenome(ctx, paths[1:])
	if err != nil {
		return err
	}
	defer query.Close()
	if err := sameAlphabet(reference, query, paths); err != nil {
		return err
	}

	matches := match.MEMs(ctx, reference, query, opts)
	if env.output.format == "mummer" {
		w := env.newMummerWriter(reference, !opts.ForwardOnly && reference.Alphabet() == alphabet.DNA)
		return w.write(query, matches)
	}
	w := env.newPairWriter(false)
	for m, err := range matches {
		if err != nil {
			return err
		}
		pair := repeats.Pair{First: m.Reference, Second: m.Query, Length: m.Length}
		if m.Inverted {
			pair.Kind = repeats.Inverted
		}
		if err := w.write(reference, query, pair); err != nil {
			return err
		}
	}
	return w.table.Flush()
}

func sameAlphabet(reference, query *index.Genome, paths []string) error {
	if reference.Alphabet() != query.Alphabet() {
		return fmt.Errorf("%s is %v but %s is %v", paths[0], reference.Alphabet(), paths[1], query.Alphabet())
	}
	return nil
}
