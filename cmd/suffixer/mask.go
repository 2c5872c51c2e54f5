package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

func init() { addVerb(groupRepeats, maskCommand) }

func maskCommand(env *environment) *cobra.Command {
	var hard bool
	var consensus consensusFlags
	opts := repeats.MaskOptions{MinCopies: 2}
	cmd := &cobra.Command{
		Use:   "mask GENOME...",
		Short: "List or mask the bases that lie in a repeat",
		Long: `List the bases that lie in a repeat. The table is BED, in the order that tabix
needs:

  #chrom start end

--identity P masks the transposons and other families, and the tandem arrays,
that families and tandem find at that identity. --identity 70 gives the mask that
gene finders and genome aligners want. --library takes the families from a FASTA
file. -l and --min-copies then choose among the families, as in that verb.

Without these flags, a base is masked if it is covered by a k-mer of -l letters
with at least --min-copies exact copies.

The format fasta soft-masks: those bases, and no others, are lower case. With
--hard they are N, or X in protein. With --keep-case the bases that are lower
case in the input stay so too, which adds to a mask that another tool made.`,
		Example: `  suffixer mask --identity 70 genome.fa -o soft-masked.fa
  suffixer mask --library library.fa --hard genome.fa -o hard-masked.fa
  suffixer mask -l 50 genome.fa -o repeats.bed`,
		Args: needArgs,
		PreRun: func(*cobra.Command, []string) {
			if hard || env.options.KeepCase { // the first format on offer is the default
				env.output.offered = []string{"fasta", "tsv", "bed", "jsonl"}
			}
		},
		RunE: env.run(func(ctx context.Context, paths []string) error {
			return runMask(ctx, env, paths, consensus, opts, hard)
		}),
	}
	consensus.addTo(cmd, env, "mask families and tandem arrays with at least this percent identity")
	minLengthFlag(cmd, &opts.MinLength)
	countFlag(cmd, &opts.MinCopies, "min-copies", "", 2, maxCount, "the least number of copies")
	cmd.Flags().BoolVar(&hard, "hard", false, "write FASTA with N, not lower case")
	cmd.Flags().BoolVar(&env.options.KeepCase, "keep-case", false, "write FASTA that also keeps the input's lower case")
	strandFlag(cmd, &opts.ForwardOnly)
	env.outputFlags(cmd, "tsv", "bed", "jsonl", "fasta")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func runMask(ctx context.Context, env *environment, paths []string, consensus consensusFlags, opts repeats.MaskOptions, hard bool) error {
	if hard && env.output.format != "fasta" {
		return usagef("--hard changes letters, so it needs the format fasta")
	}
	if env.options.KeepCase && env.output.format != "fasta" {
		return usagef("--keep-case keeps lower-case letters, so it needs the format fasta")
	}
	families, err := consensus.options(ctx, env, opts.MinLength, opts.MinCopies)
	if err != nil {
		return err
	}
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	mask := repeats.ExactMask(ctx, genome, opts)
	if consensus.given() {
		mask = repeats.RepeatMask(ctx, genome, repeats.RepeatMaskOptions{
			MinIdentity: families.MinIdentity, MinLength: families.MinLength, MinCopies: families.MinCopies,
			ForwardOnly: opts.ForwardOnly, Library: families.Library,
		})
	}
	masked := 0
	err = env.results().Mask(genome, observed(mask, func(p index.Place) { masked += p.End - p.Start }), hard)
	env.summaryf("%s masked, %s of the genome", amount(masked, "letter"), percent(masked, genome.Summary().Length))
	return err
}
