package main

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/internal/formats/sam"
	"github.com/suffixer/suffixer/match"
)

func init() { addVerb(groupSearch, alignCommand) }

var alignFormats = map[string]match.Format{"sam": match.SAM, "bam": match.BAM, "paf": match.PAF}

func alignCommand(env *environment) *cobra.Command {
	opts := match.AlignOptions{MaxHits: 1, MaxInsert: 1000}
	cmd := &cobra.Command{
		Use:   "align GENOME READS [MATES]",
		Short: "Align whole reads, with up to three mismatches",
		Long: `Align whole reads (FASTQ or FASTA) without gaps: exactly, or with up to three
substitutions. An N in a read counts as one. No place is missed.

Reads stay in input order, unaligned ones too, so the output needs samtools sort
before it can be indexed. The primary line shows a read's closest match. Its
MAPQ is 0 if another place is as close, and else 60. The tags X0 and X1 count
all the closest and all the worse places, printed or not.

Mates are a proper pair if they face each other on one record, within
--max-insert. Pairs are ranked by the sum of their mismatches.`,
		Example: `  suffixer align genome.fa reads.fq.gz -o reads.sam
  suffixer align -m 2 --all genome.sfx reads_1.fq reads_2.fq | samtools sort -o reads.bam`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runAlign(ctx, env, paths, opts) }),
	}
	mismatchesFlag(cmd, &opts.Mismatches)
	countFlag(cmd, &opts.MaxHits, "max-hits", "", 1, maxCount, "print up to this many places of a read")
	cmd.Flags().BoolVar(&opts.All, "all", false, "print every place of a read")
	countFlag(cmd, &opts.MaxInsert, "max-insert", "", 1, 1e9, "the longest outer span of a proper pair")
	countFlag(cmd, &opts.Trim5, "trim5", "", 0, sam.MaxRead, "soft-clip this many letters from each read's start")
	countFlag(cmd, &opts.Trim3, "trim3", "", 0, sam.MaxRead, "soft-clip this many letters from each read's end")
	cmd.Flags().Var(&parsedValue[string]{value: &opts.ReadGroup, kind: "LINE", parse: func(s string) (string, error) {
		_, err := sam.ParseReadGroup(s)
		return s, err
	}}, "read-group", `a header line such as '@RG\tID:run1\tSM:sample'; reads get its ID`)
	strandFlag(cmd, &opts.ForwardOnly)
	env.outputFlags(cmd, "sam", "bam", "paf")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func runAlign(ctx context.Context, env *environment, paths []string, opts match.AlignOptions) error {
	reads := paths[1:]
	switch given := env.cmd.Flags().Changed; {
	case len(reads) == 2 && opts.ForwardOnly:
		return usagef("mates lie on opposite strands: leave out --strand forward")
	case len(reads) == 1 && given("max-insert"):
		return usagef("--max-insert is for pairs: give their second file, MATES, or leave it out")
	case opts.All && given("max-hits"):
		return usagef("--all prints every place and --max-hits only some: give one of the two")
	}
	if env.output.format == "bam" {
		if err := env.needFile("reads.bam"); err != nil {
			return err
		}
	}
	genome, err := env.openGenome(ctx, paths[:1])
	if err != nil {
		return err
	}
	defer genome.Close()

	opts.Format, opts.Warn = alignFormats[env.output.format], env.options.Warn
	opts.Version, opts.CommandLine = versionString(), strings.Join(os.Args, " ")
	sum, err := match.Align(ctx, genome, reads, env.out, opts)
	if err != nil {
		return err
	}
	pairs := ""
	if len(reads) == 2 {
		pairs = fmt.Sprintf("; %d proper pairs", sum.ProperPairs)
	}
	env.summaryf("%d of %d reads aligned (%.2f%%), %d of them with several best places%s",
		sum.Aligned, sum.Reads, 100*float64(sum.Aligned)/float64(max(sum.Reads, 1)), sum.Repeated, pairs)
	return nil
}
