package main

import (
	"context"
	"iter"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/gff3"
	"github.com/suffixer/suffixer/internal/formats/table"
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
	cmd.Flags().Lookup("strand").Usage = "both or forward: the runs are the same"
	env.outputFlags(cmd, "tsv", "bed", "jsonl", "gff3")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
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

	runs := repeats.Tandem(ctx, genome, opts)
	if env.output.format == "gff3" {
		return writeRunGFF3(env, genome, runs)
	}
	return writeTable(env, table.Table[repeats.Run]{
		Columns: []string{"chrom", "start", "end", "unit", "length", "strand", "period", "copies"},
		Cells: func(w *table.Writer, run repeats.Run) {
			w.Place(genome, run.Place)
			w.Letters(genome, run.Unit())
			w.Int(run.End - run.Start)
			w.Strand(false)
			w.Int(run.Period)
			w.Int(run.Copies())
		},
	}, runs)
}

func writeRunGFF3(env *environment, genome *index.Genome, runs iter.Seq2[repeats.Run, error]) error {
	const longestMicrosatelliteUnit = 6
	w := gff3.NewWriter(env.out, genome)
	for run, err := range runs {
		if err != nil {
			return err
		}
		feature := gff3.Feature{Place: run.Place, Type: "tandem_repeat", Strand: '+', Attributes: []gff3.Attribute{
			gff3.Text("unit", string(genome.AppendLetters(nil, run.Unit()))), gff3.Int("period", run.Period), gff3.Int("copies", run.Copies()),
		}}
		if run.Period <= longestMicrosatelliteUnit && genome.Alphabet() == alphabet.DNA {
			feature.Type = "microsatellite"
		}
		if err := w.Write(feature); err != nil {
			return err
		}
	}
	return w.Flush()
}
