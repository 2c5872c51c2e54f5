package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/internal/pictures/dotplot"
)

func init() { addVerb(groupLook, plotCommand) }

// draftRecords is more records than an axis can name. Their order in the file then
// tells a reader nothing.
const draftRecords = 50

type plotOptions struct {
	dotplot.Options
	region, queryRegion string
}

func plotCommand(env *environment) *cobra.Command {
	opts := plotOptions{Options: dotplot.Options{Size: dotplot.DefaultSize}}
	cmd := &cobra.Command{
		Use:   "plot GENOME [QUERY] -o FILE",
		Short: "Draw a dot plot of a genome against itself or a query",
		Long: `Draw a dot plot of a genome against itself or a query, as PNG, SVG or PDF.

GENOME runs across and QUERY up. Direct matches are blue and inverted ones orange.
The plot shows exact matches, or with --identity it shows alignments, which are
darker the more alike their two places are.

Without -l, plot chooses a length that gives a readable picture. Without either
flag, it aligns two genomes that are too distant for exact matches, as --identity
70 would. The caption says what was drawn.

--sort-query orders and turns the records of QUERY to follow GENOME. It is on by
default for a draft assembly, that is, a QUERY of more than 50 records. Give
--sort-query=false to keep the file's order.

A region is NAME, NAME:START or NAME:START-END, counted from 1 and inclusive, as
in samtools. Without a QUERY, --region sets both axes unless --query-region is
given too.`,
		Example: `  suffixer plot genome.fa -o self.png
  suffixer plot reference.fa assembly.fa --sort-query --size 85mm -o figure.pdf
  suffixer plot human.fa mouse.fa --identity 70 -o synteny.png
  suffixer plot genome.fa --region chr1:1,000,001-1,200,000 -l 30 -o locus.svg`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runPlot(ctx, env, paths, opts) }),
	}
	countFlag(cmd, &opts.MinLength, "min-length", "l", 1, maxCount, "the least length of a match (default: chosen from the matches)")
	identityFlag(cmd, &opts.MinIdentity, "draw alignments with at least P % identity, not exact matches")
	cmd.Flags().BoolVar(&opts.SortQuery, "sort-query", false, "order and turn the records of QUERY to follow GENOME")
	pathFlag(cmd, &opts.region, "region", "", "REGION", "show only this part of GENOME")
	pathFlag(cmd, &opts.queryRegion, "query-region", "", "REGION", "show only this part on the vertical axis")
	cmd.Flags().Var(&parsedValue[dotplot.Size]{value: &opts.Size, kind: "SIZE", text: "6in", parse: dotplot.ParseSize},
		"size", "WIDTH or WIDTHxHEIGHT, in pixels or in mm, cm or in")
	strandFlag(cmd, &opts.ForwardOnly)
	env.outputFlags(cmd, string(dotplot.PNG), string(dotplot.SVG), string(dotplot.PDF))
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func runPlot(ctx context.Context, env *environment, paths []string, opts plotOptions) error {
	if err := env.needFile("plot.png"); err != nil {
		return err
	}
	if opts.SortQuery && len(paths) == 1 {
		return usagef("--sort-query needs a QUERY")
	}
	genomes, err := env.openEach(ctx, paths)
	if err != nil {
		return err
	}
	defer closeEach(genomes)
	genome, query := genomes[0], genomes[len(genomes)-1]

	x, err := dotplot.NewSide(genome, titleOf(paths[0]), opts.region)
	if err != nil {
		return err
	}
	y := x
	if query != genome || cmp.Or(opts.queryRegion, opts.region) != opts.region {
		if y, err = dotplot.NewSide(query, titleOf(paths[len(paths)-1]), opts.queryRegion); err != nil {
			return err
		}
	}
	if !env.cmd.Flags().Changed("sort-query") {
		opts.SortQuery = query != genome && opts.queryRegion == "" && query.NumRecords() > draftRecords
	}
	opts.Format = dotplot.Format(env.output.format)
	picture, err := dotplot.Draw(ctx, x, y, opts.Options)
	if err != nil {
		return err
	}
	if picture.Crowded {
		env.warnf("the exact matches are too many to show anything, so alignments are drawn: for exact matches, give a larger -l or a --region")
	}
	env.summaryf("%s", describePlot(picture.Contents))
	return picture.Write(env.out)
}

func describePlot(c dotplot.Contents) string {
	length := " of " + amount(c.MinLength, "letter") + " or more"
	if c.MinIdentity == 0 {
		return amount(c.Matches, "exact match") + length
	}
	return fmt.Sprintf("%s%s, with at least %g %% identity", amount(c.Matches, "alignment"), length, c.MinIdentity)
}

// needFile refuses to print on a terminal what only another program can show.
func (env *environment) needFile(example string) error {
	if (env.output.path == "" || env.output.path == "-") && isTerminal(os.Stdout) {
		return usagef("name a file to write, as in -o %s", example)
	}
	return nil
}

// titleOf names a file in a picture or a page.
func titleOf(path string) string {
	if path == "-" {
		return "standard input"
	}
	return filepath.Base(path)
}
