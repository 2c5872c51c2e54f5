package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/repeats"
)

func init() { addVerb(groupRepeats, familiesCommand) }

func familiesCommand(env *environment) *cobra.Command {
	var bounds limitFlags
	var consensus consensusFlags
	opts := repeats.FamilyOptions{MinCopies: 2}
	cmd := &cobra.Command{
		Use:   "families GENOME...",
		Short: "List the sequences that repeat, each with all its copies",
		Long: `List repeat families, each with all its copies on either strand. The table is
BED, one row a copy. For tabix, pipe it through sort -k1,1 -k2,2n.

With --identity P a family is a whole element, such as an insertion sequence or
a transposon: a consensus, with the whole and partial copies that align to it.
Each stretch of the genome goes to the copy that fits best, and tandem arrays are
left out. The family that covers most bases comes first. By default -l is 100
and --min-copies is 3. from and to are the part of the consensus that aligns.

  #chrom start end family length strand copies identity from to

The format fasta is then a library of consensus sequences, which RepeatMasker
takes too. --library finds every copy of the sequences in such a file, or in any
FASTA file, and calls each family by its name there.

Without these flags a family is an exact sequence, one that makes up a maximal
pair, and the longest comes first. A part of a repeat that has further copies is
a family of its own, unless --supermaximal is given.

  #chrom start end family length strand copies`,
		Example: `  suffixer families --identity 70 genome.fa -o library.fa
  suffixer families --library library.fa genome.fa -o copies.gff3
  suffixer families -l 500 --min-copies 5 genome.fa`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error {
			opts.MinLength, opts.Top, opts.MaxRows = bounds.leastLength(env.cmd), bounds.top, bounds.maxRows
			if consensus.given() {
				return runConsensusFamilies(ctx, env, paths, consensus, opts)
			}
			return runFamilies(ctx, env, paths, opts)
		}),
	}
	consensus.addTo(cmd, env, "find whole elements, whose copies have this percent identity to a consensus")
	bounds.addTo(cmd, "families")
	cmd.Flags().Lookup("top").Usage = "only the first N families; for exact ones, -l is then 1 by default"
	countFlag(cmd, &opts.MinCopies, "min-copies", "", 2, maxCount, "the least number of copies")
	cmd.Flags().BoolVar(&opts.Supermaximal, "supermaximal", false, "only exact families that lie inside no other")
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

func runConsensusFamilies(ctx context.Context, env *environment, paths []string, flags consensusFlags, shared repeats.FamilyOptions) error {
	if shared.Supermaximal {
		return usagef("--supermaximal is for exact families: with --identity or --library, no copy lies inside another")
	}
	opts, err := flags.options(ctx, env, shared.MinLength, shared.MinCopies)
	if err != nil {
		return err
	}
	opts.ForwardOnly, opts.Top, opts.MaxRows = shared.ForwardOnly, shared.Top, shared.MaxRows
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	families, copies, bases := 0, 0, 0
	err = env.results().ConsensusFamilies(genome, observed(repeats.ConsensusFamilies(ctx, genome, opts), func(f repeats.ConsensusFamily) {
		families, copies, bases = families+1, copies+len(f.Copies), bases+f.Bases()
	}), opts.Library != nil)
	env.summaryf("%s with %s, %s of the genome", amount(families, "family"), amount(copies, "copy"), percent(bases, genome.Summary().Length))
	return explainRefusal(err, "copies", "or see --top and mask")
}
