package main

import (
	"cmp"
	"context"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/repeats"
)

func init() { addVerb(groupRepeats, tandemCommand) }

// With --identity, the default of --max-period and the most that it may be.
const defaultArrayPeriod, longestArrayPeriod = 2000, 100_000

type tandemFlags struct {
	repeats.TandemOptions
	identity        float64 // 0: not given
	ssr             bool
	microsatellites repeats.TandemOptions
}

func tandemCommand(env *environment) *cobra.Command {
	flags := tandemFlags{TandemOptions: repeats.TandemOptions{MinPeriod: 1, MinCopies: 2}, microsatellites: repeats.Microsatellites()}
	cmd := &cobra.Command{
		Use:   "tandem GENOME...",
		Short: "List the places where a unit repeats back to back",
		Long: `List tandem repeats: two or more copies of a unit in a row. The table is BED, in
the order that tabix needs:

  #chrom start end unit length strand period copies

By default every copy must be perfect, so one changed letter ends a run. A run
may end within a copy, which adds to length but not to copies.

--identity P lists imperfect arrays in DNA, as Tandem Repeats Finder does, but
with one row for each. Their copies may hold substitutions and indels. The unit
is then the consensus, and a last column gives the array's identity to it. Arrays
that are too short and weak to tell from chance are left out, and -l is 25 by
default. --identity 70 is close to that program's usual settings.

--ssr lists perfect microsatellites. It sets the least copies for each period, by
default as MISA does, in place of -l, --min-period, --max-period and --min-copies.`,
		Example: `  suffixer tandem --identity 70 genome.fa -o arrays.bed
  suffixer tandem --min-period 10 --min-copies 3 genome.fa
  suffixer tandem --ssr --circular plastid.fa -o microsatellites.gff3`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runTandem(ctx, env, paths, flags) }),
	}
	identityFlag(cmd, &flags.identity, "list imperfect arrays with at least this percent identity to their unit")
	minLengthFlag(cmd, &flags.MinLength)
	countFlag(cmd, &flags.MinPeriod, "min-period", "", 1, maxCount, "the shortest unit")
	countFlag(cmd, &flags.MaxPeriod, "max-period", "", 1, maxCount, "the longest unit (default: no limit, or 2000 with --identity)")
	countFlag(cmd, &flags.MinCopies, "min-copies", "", 2, maxCount, "the least number of whole copies")
	cmd.Flags().BoolVar(&flags.ssr, "ssr", false, "list microsatellites")
	ssrCopiesFlag(cmd, &flags.microsatellites.CopiesByPeriod)
	strandFlag(cmd, new(bool))
	env.outputFlags(cmd, "tsv", "bed", "jsonl", "gff3")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	hideFlags(cmd, "strand", "algorithm", "cover")
	return cmd
}

func ssrCopiesFlag(cmd *cobra.Command, copies *[]int) {
	var defaults []string
	for _, n := range *copies {
		defaults = append(defaults, strconv.Itoa(n))
	}
	parse := func(list string) (counts []int, err error) {
		for word := range strings.SplitSeq(list, ",") {
			n, err := parseCount(strings.TrimSpace(word), 2, maxCount)
			if err != nil {
				return nil, err
			}
			counts = append(counts, n)
		}
		return counts, nil
	}
	cmd.Flags().Var(&parsedValue[[]int]{value: copies, kind: "LIST", text: strings.Join(defaults, ","), parse: parse},
		"ssr-copies", "the least copies for periods 1, 2, ...; implies --ssr")
	mustComplete(cmd, "ssr-copies")
}

func runTandem(ctx context.Context, env *environment, paths []string, flags tandemFlags) error {
	given := env.cmd.Flags().Changed
	ssr := flags.ssr || given("ssr-copies")
	switch {
	case ssr && flags.identity != 0:
		return usagef("--ssr lists perfect microsatellites: for imperfect ones, use --identity with --max-period 6")
	case ssr:
		for _, name := range []string{"min-length", "min-period", "max-period", "min-copies"} {
			if given(name) {
				return usagef("--ssr replaces --%s: give the least copies for each period with --ssr-copies", name)
			}
		}
		return runPerfectTandem(ctx, env, paths, flags.microsatellites)
	case flags.identity == 0:
		return runPerfectTandem(ctx, env, paths, flags.TandemOptions)
	}
	opts := repeats.TandemArrayOptions{
		MinIdentity: flags.identity, MinCopies: flags.MinCopies, MinPeriod: flags.MinPeriod, MaxPeriod: cmp.Or(flags.MaxPeriod, defaultArrayPeriod),
	}
	if given("min-length") {
		opts.MinLength = flags.MinLength
	}
	return runTandemArrays(ctx, env, paths, opts)
}

func runPerfectTandem(ctx context.Context, env *environment, paths []string, opts repeats.TandemOptions) error {
	if err := checkPeriods(opts.MinPeriod, opts.MaxPeriod); err != nil {
		return err
	}
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	n := 0
	err = env.results().Runs(genome, counted(repeats.Tandem(ctx, genome, opts), &n))
	env.summaryf("%s", amount(n, "run"))
	return err
}

func runTandemArrays(ctx context.Context, env *environment, paths []string, opts repeats.TandemArrayOptions) error {
	if err := checkPeriods(opts.MinPeriod, opts.MaxPeriod); err != nil {
		return err
	}
	if opts.MaxPeriod > longestArrayPeriod {
		return usagef("--max-period is at most %d with --identity: repeats --identity finds longer duplications", longestArrayPeriod)
	}
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	n := 0
	err = env.results().TandemArrays(genome, counted(repeats.TandemArrays(ctx, genome, opts), &n))
	env.summaryf("%s", amount(n, "array"))
	return err
}

// checkPeriods takes a longest period of 0 for no limit.
func checkPeriods(shortest, longest int) error {
	if longest > 0 && shortest > longest {
		return usagef("--min-period %d is above --max-period %d", shortest, longest)
	}
	return nil
}
