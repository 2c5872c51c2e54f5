package main

import (
	"context"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/dump"
	"github.com/suffixer/suffixer/internal/store/genome"
)

func init() { addVerb(groupIndex, dumpCommand) }

// dumpFormats are the formats besides the table.
var dumpFormats = map[string]func(ctx context.Context, env *environment, genome *index.Genome) error{
	"fasta": dumpFASTA,
	"bwt": func(ctx context.Context, env *environment, g *index.Genome) error {
		return dump.BWT(ctx, env.out, (*genome.Genome)(g))
	},
	"dot": func(ctx context.Context, env *environment, g *index.Genome) error {
		return dump.Dot(ctx, env.out, (*genome.Genome)(g))
	},
}

func dumpCommand(env *environment) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "dump GENOME...",
		Short: "Print the suffix array and the LCP array",
		Long: `Print the suffix array and the LCP array of the forward strand.

Each letter has one row, for the suffix that runs from it to the next barrier:

  #chrom  start  lcp

Rows are in alphabetical order of their suffixes, and lcp counts the letters
shared with the row above. They are not intervals, so tabix does not apply.

Other formats: fasta is the genome in upper case, bwt its Burrows-Wheeler
transform, and dot a Graphviz drawing of a short genome's suffix tree.`,
		Example: `  suffixer dump genome.fa | head
  suffixer dump genome.sfx -o genome.fa.gz`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runDump(ctx, env, paths) }),
	}
	env.outputFlags(cmd, append([]string{"tsv", "jsonl"}, slices.Sorted(maps.Keys(dumpFormats))...)...)
	env.genomeFlags(cmd)
	return cmd
}

func runDump(ctx context.Context, env *environment, paths []string) error {
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	if write, ok := dumpFormats[env.output.format]; ok {
		return write(ctx, env, genome)
	}
	w := env.newTable("chrom", "start", "lcp")
	err = genome.Rows(ctx, func(rows []index.Row) error {
		for _, row := range rows {
			w.Name(genome.Record(row.Record).Name)
			w.Int(row.Start)
			w.Int(row.LCP)
			if err := w.EndRow(); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return w.Flush()
}
