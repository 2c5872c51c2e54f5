package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/internal/formats/table"
)

func init() { addVerb(groupIndex, infoCommand) }

func infoCommand(env *environment) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info GENOME...",
		Short: "Count a genome's records and letters",
		Long: `Print what a genome or an index holds, one row for each key:

  #key  value

  records   sequences
  length    letters and barriers in them
  barriers  N and the like, which match nothing
  alphabet  dna or protein
  gc        the share of C and G among the letters, from 0 to 1; 0 in protein
  format    the version of an index's format
  bytes     the size of an index

An index answers at once, since its arrays are not read; check reads them. The
rows are not intervals, so tabix does not apply.`,
		Example: `  suffixer info genome.sfx`,
		Args:    needArgs,
		RunE:    env.run(func(ctx context.Context, paths []string) error { return runInfo(ctx, env, paths) }),
	}
	env.outputFlags(cmd, "tsv", "jsonl")
	env.genomeFlags(cmd)
	return cmd
}

func runInfo(ctx context.Context, env *environment, paths []string) error {
	env.options.NoVerify = true
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	s := genome.Summary()
	facts := []fact{
		countFact("records", genome.NumRecords()),
		countFact("length", s.Length),
		countFact("barriers", s.Barriers),
		{"alphabet", func(w *table.Writer) { w.Name(genome.Alphabet().String()) }},
		{"gc", func(w *table.Writer) { w.Float(float64(s.GC) / float64(max(s.Length-s.Barriers, 1))) }},
	}
	if s.Format > 0 {
		facts = append(facts, countFact("format", s.Format), countFact("bytes", int(s.FileBytes)))
	}
	return writeTable(env, factTable, allOf(facts))
}

// A fact is a row of info. Its value keeps its type in JSON.
type fact struct {
	key   string
	value func(w *table.Writer)
}

func countFact(key string, n int) fact { return fact{key, func(w *table.Writer) { w.Int(n) }} }

var factTable = table.Table[fact]{
	Columns: []string{"key", "value"},
	Cells: func(w *table.Writer, f fact) {
		w.Name(f.key)
		f.value(w)
	},
}
