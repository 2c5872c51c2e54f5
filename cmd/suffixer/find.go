package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/search"
	"github.com/suffixer/suffixer/internal/formats/table"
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
		Long: `Find every place of each pattern, overlapping ones too, on both strands. A
pattern may be degenerate, written with IUPAC codes. The table is BED:

  #chrom  start  end  pattern  mismatches  strand

A place has one row, for the strand with fewer mismatches, or + if they tie.
Each pattern's rows come together, in genome order. For tabix, pipe those of
several patterns through sort -k1,1 -k2,2n.`,
		Example: `  suffixer find genome.fa GAATTC GTGYCAGCMGCCGCGGTAA
  suffixer find -m 3 --count -f guides.txt genome.sfx`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, args []string) error { return runFind(ctx, env, args[0], args[1:], opts) }),
	}
	env.inputs = func(args []string) []string { return []string{args[0], opts.file} }
	pathFlag(cmd, &opts.file, "patterns", "f", "FILE", "more patterns: FASTA, or one a line")
	mismatchesFlag(cmd, &opts.Mismatches)
	cmd.Flags().BoolVar(&opts.count, "count", false, "print each pattern's number of places instead")
	strandFlag(cmd, &opts.ForwardOnly)
	env.outputFlags(cmd, "tsv", "bed", "jsonl")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func mismatchesFlag(cmd *cobra.Command, n *int) {
	countFlag(cmd, n, "mismatches", "m", 0, search.MaxMismatches, "substitutions allowed, 0 to 3")
}

func runFind(ctx context.Context, env *environment, path string, args []string, opts findOptions) error {
	switch {
	case len(args) == 0 && opts.file == "":
		return usagef("a PATTERN is missing: give one, or a list with -f FILE")
	case opts.count && env.output.shape != "":
		return usagef("--count prints no places, so it cannot be BED: use tsv or jsonl")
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
	if !opts.count {
		return writeTable(env, hitTable(genome, list.names), match.Find(ctx, genome, list.letters, opts.FindOptions))
	}
	counts, err := match.Count(ctx, genome, list.letters, opts.FindOptions)
	if err != nil {
		return err
	}
	w := env.newTable("pattern", "count")
	for i, count := range counts {
		w.Text(list.names[i])
		w.Int(count)
		if err := w.EndRow(); err != nil {
			return err
		}
	}
	return w.Flush()
}

func hitTable(genome *index.Genome, names []string) table.Table[match.Hit] {
	return table.Table[match.Hit]{
		Columns: []string{"chrom", "start", "end", "pattern", "mismatches", "strand"},
		Cells: func(w *table.Writer, hit match.Hit) {
			w.Place(genome, hit.Place)
			w.Name(names[hit.Pattern])
			w.Int(hit.Mismatches)
			w.Strand(hit.Inverted)
		},
	}
}
