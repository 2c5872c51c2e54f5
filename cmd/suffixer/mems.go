package main

import (
	"cmp"
	"context"
	"math"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/store/load"
	"github.com/suffixer/suffixer/match"
)

func init() { addVerb(groupCompare, memsCommand) }

func memsCommand(env *environment) *cobra.Command {
	var opts match.MEMOptions
	cmd := &cobra.Command{
		Use:   "mems GENOME QUERY",
		Short: "List the maximal exact matches of two genomes",
		Long: `List the exact matches of GENOME and QUERY that cannot be extended. QUERY is
FASTA, FASTQ or an index, and need not fit in memory. The table is BEDPE, with
GENOME's side first:

  #chrom1 start1 end1 chrom2 start2 end2 kind length strand1 strand2

The kind is direct or inverted. Rows follow QUERY; for tabix, pipe them through
sort -k1,1 -k2,2n.

--unique reference drops a match if GENOME has a second copy of it on a strand
that is searched. --unique both also drops it if its record of QUERY has one.

The format mummer is what "mummer -maxmatch -n -F -b -c" prints, for mummerplot.`,
		Example: `  suffixer mems strain1.fa strain2.fa
  suffixer mems -l 100 --unique both strain1.fa strain2.fa -o anchors.paf`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runMEMs(ctx, env, paths, opts) }),
	}
	minLengthFlag(cmd, &opts.MinLength)
	choiceFlag(cmd, &opts.Unique, "unique", []string{"none", "reference", "both"},
		[]match.Uniqueness{match.NotUnique, match.UniqueInReference, match.UniqueInBoth}, "where a match must be unique")
	strandFlag(cmd, &opts.ForwardOnly)
	env.outputFlags(cmd, "tsv", "bedpe", "jsonl", "paf", "mummer")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func runMEMs(ctx context.Context, env *environment, paths []string, opts match.MEMOptions) error {
	inner, err := load.Open(ctx, paths[:1], load.Options(env.options))
	if err != nil {
		return err
	}
	reference := (*index.Genome)(inner)
	defer reference.Close()
	if err := env.checkStrand(reference); err != nil {
		return err
	}

	n := 0
	write := env.results().MEMs(reference, !opts.ForwardOnly && reference.Alphabet() == alphabet.DNA)
	err = env.streamQuery(ctx, inner, paths[1], func(query *index.Genome) error {
		return write(query, counted(match.MEMs(ctx, reference, query, opts), &n))
	})
	env.summaryf("%s", amount(n, "match"))
	return err
}

// streamQuery gives visit the query's records a batch at a time. Each batch pays
// for a pass over the reference, so it is the larger of the two if memory allows.
func (env *environment) streamQuery(ctx context.Context, reference *genome.Genome, path string, visit func(*index.Genome) error) error {
	const (
		leastBatch = 16 << 20
		roomShare  = 16 // a position takes up to 6 bytes, in very short records
	)
	size := max(2*reference.Text().Len(), leastBatch)
	size = min(size, max(int(memory.Room(env.options.Memory, roomShare*int64(size))/roomShare), 1<<16))
	circles := load.NewCircles(env.options.CircularRecords)
	if circles.See(reference.Records()); circles.Err() != nil {
		size = math.MaxInt // a misspelt name must be refused before any row is printed
	}
	return load.Batches(ctx, path, load.Options(env.options), size, func(batch genome.Contents) error {
		circles.See(batch.Records)
		if err := cmp.Or(sameAlphabet(reference.Sources()[0], reference.Alphabet(), path, batch.Alphabet), circles.Err()); err != nil {
			return err
		}
		return visit((*index.Genome)(genome.New(batch, reference.Job())))
	})
}
