package main

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/match"
)

func init() { addVerb(groupCompare, compareCommand) }

type compareFlags struct {
	match.CompareOptions
	unaligned match.Side
	summary   bool
}

func compareCommand(env *environment) *cobra.Command {
	flags := compareFlags{CompareOptions: match.CompareOptions{MinIdentity: 80, MinLength: 100}}
	cmd := &cobra.Command{
		Use:   "compare GENOME QUERY",
		Short: "Align two genomes, and list where they differ",
		Long: `Align QUERY to GENOME, the reference, with mismatches and gaps. The table is
BEDPE, with GENOME's side first:

  #chrom1 start1 end1 chrom2 start2 end2 kind length strand1 strand2
   identity mismatches gaps

The kind is direct or inverted, and length counts the alignment's columns. An
insertion or deletion of 100 letters or more ends an alignment. Rows are in the
order of QUERY; for tabix, pipe them through sort -k1,1 -k2,2n.

--keep best prints the best alignment of each stretch of QUERY. --keep one-to-one
prints those that are the best for both genomes, cut so that none overlap.
--keep all prints every alignment, also between the copies of a repeat.

PAF holds each alignment's CIGAR. VCF lists the substitutions, insertions and
deletions inside the one-to-one alignments, sorted and ready for bcftools.`,
		Example: `  suffixer compare --summary strain1.fa strain2.fa
  suffixer compare strain1.fa strain2.fa -o differences.vcf
  suffixer compare --unaligned query strain1.fa strain2.fa -o new.bed
  suffixer compare --identity 70 human.fa mouse.fa -o alignments.paf`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runCompare(ctx, env, paths, flags) }),
	}
	identityFlag(cmd, &flags.MinIdentity, "the least percentage of an alignment's columns with equal letters")
	countFlag(cmd, &flags.MinLength, "min-length", "l", 1, maxCount, "the least length of an alignment, or of an unaligned stretch")
	choiceFlag(cmd, &flags.Keep, "keep", []string{"best", "one-to-one", "all"},
		[]match.Keep{match.KeepBest, match.KeepOneToOne, match.KeepAll}, "the alignments to print")
	choiceFlag(cmd, &flags.unaligned, "unaligned", []string{"reference", "query"},
		[]match.Side{match.InReference, match.InQuery}, "list, as BED, the parts of this genome that do not align")
	cmd.Flags().Lookup("unaligned").DefValue = ""
	cmd.Flags().BoolVar(&flags.summary, "summary", false, "print only how much aligns, and how many differences there are")
	maxCopiesFlag(cmd, &flags.MaxCopies)
	strandFlag(cmd, &flags.ForwardOnly)
	env.outputFlags(cmd, "tsv", "bedpe", "bed", "jsonl", "paf", "vcf")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	hideFlags(cmd, "algorithm", "cover", "temp-dir")
	return cmd
}

// maxCopiesFlag adds --max-copies.
func maxCopiesFlag(cmd *cobra.Command, n *int) {
	*n = 100
	countFlag(cmd, n, "max-copies", "", 1, maxCount, "start no alignment from a short word that has more copies than this")
}

func runCompare(ctx context.Context, env *environment, paths []string, flags compareFlags) error {
	if err := flags.check(env); err != nil {
		return err
	}
	genomes, err := env.openEach(ctx, paths)
	if err != nil {
		return err
	}
	defer closeEach(genomes)
	reference, query, opts, n := genomes[0], genomes[1], flags.CompareOptions, 0
	opts.Warn = env.options.Warn

	switch {
	case flags.summary:
		s, err := match.Summarize(ctx, reference, query, opts)
		if err != nil {
			return err
		}
		env.summaryf("%s of the reference and %s of the query align", percent(s.ReferenceAligned, s.ReferenceLength), percent(s.QueryAligned, s.QueryLength))
		return env.results().ComparisonSummary(s)
	case env.cmd.Flags().Changed("unaligned"):
		letters := 0
		places := observed(match.Unaligned(ctx, reference, query, flags.unaligned, opts), func(p index.Place) { n, letters = n+1, letters+p.End-p.Start })
		err = env.results().Places(genomes[flags.unaligned], places)
		env.summaryf("%s in %s", amount(letters, "unaligned letter"), amount(n, "stretch"))
	case env.output.format == "vcf":
		err = env.results().Differences(reference, sampleName(paths[1]), counted(match.Differences(ctx, reference, query, opts), &n))
		env.summaryf("%s", amount(n, "difference"))
	default:
		err = env.results().GappedAlignments(reference, query, counted(match.Compare(ctx, reference, query, opts), &n))
		env.summaryf("%s", amount(n, "alignment"))
	}
	return err
}

// check refuses flags that ask for two different outputs.
func (f compareFlags) check(env *environment) error {
	given, format := env.cmd.Flags().Changed, cmp.Or(env.output.shape, env.output.format)
	table := format == "tsv" || format == "jsonl"
	switch {
	case f.summary && given("unaligned"):
		return usagef("--summary and --unaligned print different tables: give one of them")
	case given("keep") && (f.summary || given("unaligned")):
		return usagef("--keep chooses rows of alignments, which --summary and --unaligned do not print: drop it")
	case f.summary && !table:
		return usagef("--summary writes tsv or jsonl, not %s", format)
	case given("unaligned") && !table && format != "bed":
		return usagef("--unaligned writes bed, tsv or jsonl, not %s", format)
	case !given("unaligned") && format == "bed":
		return usagef("an alignment has two places, so the table is bedpe, not bed; --unaligned writes bed")
	case format == "vcf" && given("keep") && f.Keep != match.KeepOneToOne:
		return usagef("VCF lists the differences inside the one-to-one alignments: drop --keep")
	}
	return nil
}

// sampleName is a file's name without its folder and the extensions of its format.
func sampleName(path string) string {
	if path == "-" {
		return "query"
	}
	name := filepath.Base(path)
	for _, packing := range []string{".gz", ".bgz", ".zst", ".bz2", ".xz"} {
		name = strings.TrimSuffix(name, packing)
	}
	return cmp.Or(strings.TrimSuffix(name, filepath.Ext(name)), name)
}
