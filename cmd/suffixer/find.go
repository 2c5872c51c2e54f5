package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/match"
)

func init() { addVerb(groupSearch, findCommand) }

type findOptions struct {
	match.FindOptions
	file  string
	count bool
}

func findCommand(env *environment) *cobra.Command {
	var opts findOptions
	cmd := &cobra.Command{
		Use:   "find GENOME [PATTERN...]",
		Short: "Find motifs, primers and guides",
		Long: `Find every place of each pattern on both strands, overlapping places too. A
pattern may hold IUPAC codes, such as N for any base. The table is BED:

  #chrom  start  end  pattern  mismatches  strand

If both strands fit one place, its row shows the one with fewer mismatches, or +
if they tie. Each pattern's rows come together, in genome order. For tabix, pipe
the rows of several patterns through sort -k1,1 -k2,2n.

For CRISPR guides, give the PAM with --pam or --pam5. A place then includes the
PAM, and no mismatch may fall in it.`,
		Example: `  suffixer find genome.fa GAATTC GTGYCAGCMGCCGCGGTAA
  suffixer find -m 4 --pam NGG --sequence -f guides.txt genome.sfx`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, args []string) error { return runFind(ctx, env, args[0], args[1:], opts) }),
	}
	env.inputs = func(args []string) []string { return []string{args[0], opts.file} }
	pathFlag(cmd, &opts.file, "patterns", "f", "FILE", "more patterns: FASTA, one a line, or a table of names and patterns")
	mismatchesFlag(cmd, &opts.Mismatches, 5)
	pamFlag(cmd, &opts.PAM, "pam", "letters that must follow each pattern, such as NGG")
	pamFlag(cmd, &opts.PAM5, "pam5", "letters that must come before each pattern, such as TTTV")
	cmd.Flags().BoolVar(&opts.Sequence, "sequence", false, "add each place's letters, with mismatches in lower case")
	cmd.Flags().BoolVar(&opts.count, "count", false, "print each pattern's number of places instead")
	strandFlag(cmd, &opts.ForwardOnly)
	env.outputFlags(cmd, "tsv", "bed", "jsonl")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func pamFlag(cmd *cobra.Command, pam *string, name, usage string) {
	cmd.Flags().Var(&parsedValue[string]{value: pam, kind: "LETTERS", parse: func(s string) (string, error) {
		if s == "" {
			return "", errors.New("must not be empty")
		}
		return s, match.CheckPattern(alphabet.DNA, s)
	}}, name, usage)
	mustComplete(cmd, name)
}

func runFind(ctx context.Context, env *environment, path string, args []string, opts findOptions) error {
	switch {
	case len(args) == 0 && opts.file == "":
		return usagef("a PATTERN is missing: give one, or a list with -f FILE")
	case opts.count && env.output.shape != "":
		return usagef("--count prints no places, so it cannot be BED: use tsv or jsonl")
	case opts.count && opts.Sequence:
		return usagef("--count prints no places, so it has no letters to add: leave out --sequence")
	}
	genome, err := env.openGenome(ctx, []string{path})
	if err != nil {
		return err
	}
	defer genome.Close()
	list, err := env.readPatterns(ctx, genome.Alphabet(), args, opts.file)
	if err != nil {
		return err
	}
	places := 0
	defer func() { env.summaryf("%s of %s", amount(places, "place"), amount(len(list.names), "pattern")) }()
	if !opts.count {
		return env.results().Hits(genome, counted(match.Find(ctx, genome, list.letters, opts.FindOptions), &places), list.names, opts.Sequence)
	}
	counts, err := match.Count(ctx, genome, list.letters, opts.FindOptions)
	if err != nil {
		return err
	}
	for _, count := range counts {
		places += count
	}
	return env.results().Counts(list.names, counts)
}
