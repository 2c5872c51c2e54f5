package main

import (
	"cmp"
	"context"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/internal/pictures/dotplot"
)

func init() { addVerb(groupLook, plotCommand) }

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

GENOME runs across and QUERY up. Each line is a row of repeats, or with a QUERY
of mems: blue if direct, orange if inverted. Without -l, the length is chosen to
give a readable picture, and is printed in the caption.

A region is NAME, NAME:START or NAME:START-END, counted from 1 and inclusive, as
in samtools. Without a QUERY, --region sets both axes unless --query-region is
given too.`,
		Example: `  suffixer plot genome.fa -o self.png
  suffixer plot reference.fa assembly.fa --size 85mm -o figure.pdf
  suffixer plot genome.fa --region chr1:1,000,001-1,200,000 -l 30 -o locus.svg`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runPlot(ctx, env, paths, opts) }),
	}
	countFlag(cmd, &opts.MinLength, "min-length", "l", 1, maxCount, "the least length of a match (default: chosen from the matches)")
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
	opts.Format = dotplot.Format(env.output.format)
	picture, err := dotplot.Draw(ctx, x, y, opts.Options)
	if err != nil {
		return err
	}
	env.summaryf("%s against %s", titleOf(paths[0]), titleOf(paths[len(paths)-1]))
	return picture.Write(env.out)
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
