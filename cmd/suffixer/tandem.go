package main

import (
	"context"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/repeats"
)

func init() { addVerb(groupRepeats, tandemCommand) }

func tandemCommand(env *environment) *cobra.Command {
	var ssr bool
	opts, byPeriod := repeats.TandemOptions{MinPeriod: 1, MinCopies: 2}, repeats.Microsatellites()
	cmd := &cobra.Command{
		Use:   "tandem GENOME...",
		Short: "List the runs in which a unit repeats back to back",
		Long: `List perfect tandem runs: two or more copies of a unit in a row, followed to
where the pattern breaks. The table is BED, in the order that tabix needs:

  #chrom start end unit length strand period copies

A run may end within a copy, which adds to length but not to copies.

--ssr lists microsatellites. It sets the least copies for each period, by default
as MISA does, in place of -l, --min-period, --max-period and --min-copies.`,
		Example: `  suffixer tandem --min-period 10 --min-copies 3 genome.fa
  suffixer tandem --ssr --circular plastid.fa -o microsatellites.gff3`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error {
			flags := env.cmd.Flags()
			if !ssr && !flags.Changed("ssr-copies") {
				return runTandem(ctx, env, paths, opts)
			}
			for _, name := range []string{"min-length", "min-period", "max-period", "min-copies"} {
				if flags.Changed(name) {
					return usagef("--ssr replaces --%s: give the least copies for each period with --ssr-copies", name)
				}
			}
			return runTandem(ctx, env, paths, byPeriod)
		}),
	}
	minLengthFlag(cmd, &opts.MinLength)
	countFlag(cmd, &opts.MinPeriod, "min-period", "", 1, maxCount, "the shortest unit")
	countFlag(cmd, &opts.MaxPeriod, "max-period", "", 1, maxCount, "the longest unit (default: no limit)")
	countFlag(cmd, &opts.MinCopies, "min-copies", "", 2, maxCount, "the least number of whole copies")
	cmd.Flags().BoolVar(&ssr, "ssr", false, "list microsatellites")
	ssrCopiesFlag(cmd, &byPeriod.CopiesByPeriod)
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

func runTandem(ctx context.Context, env *environment, paths []string, opts repeats.TandemOptions) error {
	if opts.MaxPeriod > 0 && opts.MinPeriod > opts.MaxPeriod {
		return usagef("--min-period %d is above --max-period %d", opts.MinPeriod, opts.MaxPeriod)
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
