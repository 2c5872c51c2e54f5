package main

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/repeats"
)

func init() { addVerb(groupRepeats, repeatsCommand) }

type repeatsFlags struct {
	limitFlags
	duplications                    duplicationFlags
	kinds                           []repeats.Kind // nil: the default
	mismatches                      int
	forwardOnly, sequence, distinct bool
}

func repeatsCommand(env *environment) *cobra.Command {
	var flags repeatsFlags
	cmd := &cobra.Command{
		Use:   "repeats GENOME...",
		Short: "List the pairs of places that hold the same or a similar sequence",
		Long: `List maximal pairs: two equal stretches that cannot be extended, because on each
side the next letters differ or one is a barrier such as N. The table is BEDPE:

  #chrom1 start1 end1 chrom2 start2 end2 kind length strand1 strand2

The second copy is the first as it stands (direct), reverse-complemented
(inverted), read backwards (reverse) or complemented (complement).

Copy 1 is the one that comes first in the genome. Rows are sorted by it, ready
for tabix; with --top, pipe them through sort -k1,1 -k2,2n first.

A repeat with n copies makes about n*n/2 pairs. If there are more than --max-rows,
none is printed. For a genome that is rich in repeats, use families or mask.

With -m K, the two copies may differ in up to K letters, and no pair is missed. A
pair ends where one more letter would be a mismatch too many, so one repeat gives
several pairs, shifted along it; --distinct keeps the longest of them. The columns
identity, mismatches and gaps are added, and -l is 20 * (K + 1) by default.

` + duplicationHelp,
		Example: `  suffixer repeats --top 5 genome.fa
  suffixer repeats -l 200 genome.fa.gz -o repeats.bedpe
  suffixer repeats --identity 90 -l 1000 genome.fa -o duplications.bedpe
  suffixer repeats -l 30 -m 3 --circular --kind direct,inverted,reverse,complement plastid.fa`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runRepeats(ctx, env, paths, flags) }),
	}
	flags.addTo(cmd, "pairs")
	mismatchesFlag(cmd, &flags.mismatches, repeats.MaxMismatches)
	cmd.Flags().BoolVar(&flags.distinct, "distinct", false, "drop a pair when a longer one covers more than half of both its copies")
	flags.duplications.addTo(cmd)
	cmd.Flags().Var(&parsedValue[[]repeats.Kind]{value: &flags.kinds, kind: "LIST", text: "direct,inverted", parse: parseKinds},
		"kind", "any of "+strings.Join(kindNames, ","))
	mustComplete(cmd, "kind", kindNames...)
	strandFlag(cmd, &flags.forwardOnly)
	cmd.Flags().BoolVar(&flags.sequence, "sequence", false, "add the first copy's letters")
	env.outputFlags(cmd, "tsv", "bedpe", "jsonl", "paf", "gff3")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func runRepeats(ctx context.Context, env *environment, paths []string, flags repeatsFlags) error {
	kinds, err := flags.wantedKinds(env)
	if err := cmp.Or(err, flags.duplications.check(env.cmd, kinds)); err != nil {
		return err
	}
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	if genome.Alphabet() == alphabet.Protein && hasKind(kinds, repeats.Inverted, repeats.Complement) {
		return usagef("protein has no complement: --kind takes direct and reverse")
	}
	if flags.duplications.identity != 0 {
		return runDuplications(ctx, env, genome, kinds, flags)
	}
	opts := repeats.PairOptions{
		MinLength: flags.leastLength(env.cmd), Kinds: kinds, Top: flags.top, MaxRows: flags.maxRows,
		Mismatches: flags.mismatches, Distinct: flags.distinct,
	}
	n, write := 0, env.results().Pairs
	if env.cmd.Flags().Changed("mismatches") {
		write = env.results().MismatchPairs
	}
	err = write(genome, counted(repeats.MaximalPairs(ctx, genome, opts), &n), flags.sequence)
	env.summaryf("%s", amount(n, "pair"))
	return explainRefusal(err, "pairs", "or see families and mask, which do not pair the copies")
}

// wantedKinds squares --kind with --strand and the format.
func (f repeatsFlags) wantedKinds(env *environment) ([]repeats.Kind, error) {
	switch {
	case f.forwardOnly && f.kinds != nil && !hasKind(f.kinds, repeats.Direct):
		return nil, usagef("--strand forward leaves only direct pairs, which --kind leaves out: drop one of the two")
	case f.forwardOnly:
		if hasKind(f.kinds, repeats.Inverted, repeats.Reverse, repeats.Complement) {
			env.warnf("--strand forward leaves only the direct pairs of --kind")
		}
		return []repeats.Kind{repeats.Direct}, nil
	case env.output.format == "paf" && hasKind(f.kinds, repeats.Reverse, repeats.Complement):
		return nil, usagef("PAF has no strand for reverse and complement pairs: use tsv, jsonl or gff3")
	}
	return f.kinds, nil
}

func hasKind(kinds []repeats.Kind, oneOf ...repeats.Kind) bool {
	return slices.ContainsFunc(kinds, func(k repeats.Kind) bool { return slices.Contains(oneOf, k) })
}

// kindNames are in the order of their values.
var kindNames = []string{repeats.Direct.String(), repeats.Inverted.String(), repeats.Reverse.String(), repeats.Complement.String()}

func parseKinds(list string) (kinds []repeats.Kind, err error) {
	for name := range strings.SplitSeq(list, ",") {
		kind, err := parseChoice(strings.TrimSpace(name), kindNames)
		if err != nil {
			return nil, err
		}
		kinds = append(kinds, repeats.Kind(kind))
	}
	return kinds, nil
}
