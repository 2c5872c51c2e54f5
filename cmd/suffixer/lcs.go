package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/internal/output"
	"github.com/suffixer/suffixer/repeats"
)

func init() { addVerb(groupCompare, lcsCommand) }

func lcsCommand(env *environment) *cobra.Command {
	var opts repeats.LCSOptions
	cmd := &cobra.Command{
		Use:   "lcs GENOME...",
		Short: "Find the longest sequence that several genomes share",
		Long: `Find the longest sequence that all members have, or that at least --min-members
of them have. Each file is a member; if there is only one, each of its records is.
The table is BED, and shows where a sequence first occurs in each member:

  #chrom start end id length strand member

For tabix, pipe the rows through sort -k1,1 -k2,2n.

With -l, every shared sequence of at least that length is listed, unless it is
part of a longer one. --unique drops a sequence that occurs twice in
some member, which leaves the maximal unique matches (multi-MUMs).

The format fasta has one record for each sequence.`,
		Example: `  suffixer lcs strain1.fa strain2.fa
  suffixer lcs -l 100 --unique --min-members 8 strains/*.fa -o core.fa`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runLCS(ctx, env, paths, opts) }),
	}
	countFlag(cmd, &opts.MinLength, "min-length", "l", 1, maxCount, "list all that are at least this long (default: only the longest)")
	countFlag(cmd, &opts.MinMembers, "min-members", "", 2, maxCount, "the least number of members (default: all)")
	cmd.Flags().BoolVar(&opts.Unique, "unique", false, "only sequences that no member has twice")
	strandFlag(cmd, &opts.ForwardOnly)
	env.outputFlags(cmd, "tsv", "bed", "jsonl", "fasta")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func runLCS(ctx context.Context, env *environment, paths []string, opts repeats.LCSOptions) error {
	if len(paths) > 1 && opts.MinMembers > len(paths) {
		return usagef("--min-members %d is more than the %d files given", opts.MinMembers, len(paths))
	}
	genomes, err := env.openEach(ctx, paths)
	if err != nil {
		return err
	}
	defer closeEach(genomes)
	if records := genomes[0].NumRecords(); len(paths) == 1 && records < max(opts.MinMembers, 2) {
		return fmt.Errorf("%s: too few members: of a single file each record is one, and it has %d of the %d needed; give more files",
			paths[0], records, max(opts.MinMembers, 2))
	}

	var n, longest int
	found := observed(repeats.SharedSequences(ctx, genomes, opts), func(s repeats.Shared) { n, longest = n+1, max(longest, s.Length) })
	err = env.results().Shared(output.Members{Genomes: genomes, Names: paths}, found)
	env.summaryf("%s, the longest of %s", amount(n, "shared sequence"), amount(longest, "letter"))
	return err
}
