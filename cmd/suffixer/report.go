package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/pictures/report"
)

func init() { addVerb(groupLook, reportCommand) }

func reportCommand(env *environment) *cobra.Command {
	var opts report.Options
	cmd := &cobra.Command{
		Use:   "report GENOME... -o FILE.html",
		Short: "Write one HTML page on a genome's repeats",
		Long: `Write one HTML page on a genome's repeats, which opens offline.

It starts with the share of the genome in repeat families and in tandem arrays,
the largest families with their consensus, how far their copies have diverged,
and the largest duplications. Then come the density along each record, exact
repeats of -l letters or more, a dot plot that zooms, and microsatellites. Each
figure from exact matches stands beside what chance would give.

Each section gives the command for its full data. For protein, the page shows
exact repeats only.`,
		Example: `  suffixer report genome.fa -o genome.html
  suffixer report -l 50 --circular chromosome.fa plasmids.fa -o strain.html`,
		Args: needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error { return runReport(ctx, env, paths, opts) }),
	}
	minLengthFlag(cmd, &opts.MinLength)
	strandFlag(cmd, &opts.ForwardOnly)
	env.outputFlags(cmd, "html")
	env.circleFlags(cmd)
	env.genomeFlags(cmd)
	return cmd
}

func runReport(ctx context.Context, env *environment, paths []string, opts report.Options) error {
	if err := env.needFile("report.html"); err != nil {
		return err
	}
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	opts.Title = titleOf(paths[0])
	if len(paths) == 2 {
		opts.Title += " and " + titleOf(paths[1])
	} else if len(paths) > 2 {
		opts.Title += fmt.Sprintf(" and %d more files", len(paths)-1)
	}
	opts.Commands = env.reportCommands(paths, opts.ForwardOnly)
	page, err := report.Gather(ctx, genome, opts)
	if err != nil {
		return err
	}
	env.summaryf("%s in repeats, of %s", percent(page.Repeated, page.Length), extent(genome))
	return page.WriteHTML(env.out)
}

// reportCommands repeats the arguments that can change an answer.
func (env *environment) reportCommands(paths []string, forwardOnly bool) (c report.Commands) {
	for _, path := range paths {
		if path != "-" && strings.HasPrefix(path, "-") {
			path = "./" + path
		}
		c.Files = append(c.Files, shellWord(path))
	}
	if env.options.Alphabet != alphabet.Auto {
		c.Alphabet = " --alphabet " + env.options.Alphabet.String()
	}
	if env.options.Circular {
		c.Circles = " --circular"
	} else {
		for _, names := range env.options.CircularRecords {
			c.Circles += " --circular-records " + shellWord(names)
		}
	}
	if forwardOnly {
		c.Strand = " --strand forward"
	}
	return c
}

// shellWord quotes a word if a POSIX shell would change it.
func shellWord(word string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:@"
	if word != "" && strings.Trim(word, plain) == "" {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
