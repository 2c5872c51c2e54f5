package main

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/internal/files/reads"
	"github.com/suffixer/suffixer/internal/formats/sam"
	"github.com/suffixer/suffixer/match"
)

func init() { addVerb(groupSearch, alignCommand) }

var alignFormats = map[string]match.Format{"sam": match.SAM, "bam": match.BAM, "paf": match.PAF}

func alignCommand(env *environment) *cobra.Command {
	opts := match.AlignOptions{MaxHits: 1, MaxInsert: 1000, MinLength: 20}
	cmd := &cobra.Command{
		Use:   "align GENOME READS [MATES]",
		Short: "Align reads, whole or by their longest exact match",
		Long: `Align reads (FASTQ, FASTA or unaligned BAM) without gaps. By default a whole
read must match exactly. -m allows up to three substitutions, and an N in a read
counts as one. No place is missed.

Reads with adapters, indels or more errors need --local: a read that has no whole
place is then put where its longest exact match lies, and the rest is soft-clipped.

Reads stay in input order, unaligned ones too, so run samtools sort before you
index the output. A read's primary line shows its best place. MAPQ is 60 if no
other place is as good, and else 0. The tags X0 and X1 count all the best and all
the worse places, printed or not.

Mates are a proper pair if they face each other on one record, within
--max-insert. The pair with the fewest mismatches in all is the primary one.`,
		Example: `  suffixer align --local genome.fa reads.fq.gz -o reads.sam
  suffixer align -m 2 --all genome.sfx reads_1.fq reads_2.fq | samtools sort -o reads.bam`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runAlign(ctx, env, paths, opts) }),
	}
	mismatchesFlag(cmd, &opts.Mismatches, 3)
	cmd.Flags().BoolVar(&opts.Local, "local", false, "place a read that does not match whole by its longest exact match")
	countFlag(cmd, &opts.MinLength, "min-length", "l", 1, maxCount, "the shortest match that --local accepts")
	countFlag(cmd, &opts.MaxHits, "max-hits", "", 1, maxCount, "print up to this many places of a read")
	cmd.Flags().BoolVar(&opts.All, "all", false, "print every place of a read")
	countFlag(cmd, &opts.MaxInsert, "max-insert", "", 1, 1e9, "the longest outer span of a proper pair")
	countFlag(cmd, &opts.Trim5, "trim5", "", 0, reads.MaxLength, "soft-clip this many letters from each read's start")
	countFlag(cmd, &opts.Trim3, "trim3", "", 0, reads.MaxLength, "soft-clip this many letters from each read's end")
	cmd.Flags().BoolVar(&opts.Interleaved, "interleaved", false, "READS holds each read followed by its mate")
	cmd.Flags().BoolVar(&opts.Phred64, "phred64", false, "qualities are Phred+64, as Illumina wrote them until 2011")
	cmd.Flags().BoolVar(&opts.CopyComment, "copy-comment", false, "copy SAM tags, such as BC:Z:ACGT, from each read's header")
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
	files := paths[1:]
	paired := len(files) == 2 || opts.Interleaved
	switch given := env.cmd.Flags().Changed; {
	case len(files) == 2 && opts.Interleaved:
		return usagef("--interleaved reads both mates from one file: leave out MATES, or the flag")
	case paired && opts.ForwardOnly:
		return usagef("mates lie on opposite strands: leave out --strand forward")
	case !paired && given("max-insert"):
		return usagef("--max-insert is for pairs: give their second file, MATES, or --interleaved, or leave it out")
	case opts.All && given("max-hits"):
		return usagef("--all prints every place and --max-hits only some: give one of the two")
	case !opts.Local && given("min-length"):
		return usagef("--min-length is for the matches of --local: add that, or leave it out")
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
	sum, err := match.Align(ctx, genome, files, env.out, opts)
	if err != nil {
		return err
	}
	env.summaryf("%s", alignSummary(sum, paired, opts.Local))
	return nil
}

func alignSummary(sum match.AlignSummary, paired, local bool) string {
	text := fmt.Sprintf("%d of %d reads aligned (%.2f%%), %d of them with several best places",
		sum.Aligned, sum.Reads, 100*float64(sum.Aligned)/float64(max(sum.Reads, 1)), sum.Repeated)
	if local {
		text += fmt.Sprintf(" and %d in part", sum.Local)
	}
	if paired || sum.ProperPairs > 0 {
		text += fmt.Sprintf("; %d proper pairs", sum.ProperPairs)
	}
	if !local && sum.Reads-sum.Aligned > sum.Reads/10 {
		text += "; --local also places reads that have adapters, indels or more errors"
	}
	return text
}
