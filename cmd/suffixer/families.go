package main

import (
	"context"
	"fmt"
	"iter"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/gff3"
	"github.com/suffixer/suffixer/repeats"
)

func init() { addVerb(groupRepeats, familiesCommand) }

func familiesCommand(env *environment) *cobra.Command {
	var bounds quota
	opts := repeats.FamilyOptions{MinCopies: 2}
	cmd := &cobra.Command{
		Use:   "families GENOME...",
		Short: "List the sequences that repeat, each with all its copies",
		Long: `List repeat families: the sequences that make up maximal pairs, each once, with
all its copies on either strand. The table is BED, one row a copy:

  #chrom start end family length strand copies

Families are numbered from 1, the longest first, and their copies are in genome
order. For tabix, pipe them through sort -k1,1 -k2,2n.

A part of a repeat that has further copies is a family of its own;
--supermaximal leaves those out. The format fasta has one record a family.`,
		Example: `  suffixer families -l 500 --min-copies 5 genome.fa
  suffixer families -l 100 --supermaximal genome.fa -o library.fa`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error {
			opts.MinLength, opts.Top, opts.MaxRows = bounds.leastLength(env.cmd), bounds.top, bounds.maxRows
			return runFamilies(ctx, env, paths, opts)
		}),
	}
	bounds.addTo(cmd, "families")
	countFlag(cmd, &opts.MinCopies, "min-copies", "", 2, maxCount, "the least number of copies")
	cmd.Flags().BoolVar(&opts.Supermaximal, "supermaximal", false, "only families that lie inside no other")
	strandFlag(cmd, &opts.ForwardOnly)
	env.outputFlags(cmd, "tsv", "bed", "jsonl", "fasta", "gff3")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func runFamilies(ctx context.Context, env *environment, paths []string, opts repeats.FamilyOptions) error {
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	families, err := repeats.Families(ctx, genome, opts)
	if err != nil {
		return explainRefusal(err, "copies", "or see --supermaximal and mask")
	}
	switch env.output.format {
	case "fasta":
		return writeFamilyFASTA(env, genome, families)
	case "gff3":
		return writeFamilyGFF3(env, genome, families)
	}
	return writeFamilyTable(env, genome, families)
}

func writeFamilyTable(env *environment, genome *index.Genome, families iter.Seq[repeats.Family]) error {
	w := env.newTable("chrom", "start", "end", "family", "length", "strand", "copies")
	number := 0
	for family := range families {
		number++
		for _, c := range family.Copies {
			w.Place(genome, c.Place)
			w.Int(number)
			w.Int(family.Length)
			w.Strand(c.Inverted)
			w.Int(len(family.Copies))
			if err := w.EndRow(); err != nil {
				return err
			}
		}
	}
	return w.Flush()
}

func writeFamilyFASTA(env *environment, genome *index.Genome, families iter.Seq[repeats.Family]) error {
	w := env.newPlaceWriter(genome)
	number := 0
	for family := range families {
		number++
		first := family.Copies[0].Place
		header := fmt.Sprintf("family%d length=%d copies=%d chrom=%s start=%d end=%d",
			number, family.Length, len(family.Copies), genome.Record(first.Record).Name, first.Start, first.End)
		first.End = first.Start + family.Length // more than once round a small circle
		if err := w.write(header, first); err != nil {
			return err
		}
	}
	return w.Flush()
}

func writeFamilyGFF3(env *environment, genome *index.Genome, families iter.Seq[repeats.Family]) error {
	w := gff3.NewWriter(env.out, genome)
	number := 0
	for family := range families {
		number++
		attributes := []gff3.Attribute{
			gff3.Text("Name", "family"+strconv.Itoa(number)), gff3.Int("length", family.Length), gff3.Int("copies", len(family.Copies)),
		}
		for _, c := range family.Copies {
			feature := gff3.Feature{Place: c.Place, Type: "repeat_region", Strand: '+', Attributes: attributes}
			if c.Inverted {
				feature.Strand = '-'
			}
			if err := w.Write(feature); err != nil {
				return err
			}
		}
	}
	return w.Flush()
}
