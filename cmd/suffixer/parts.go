package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/suffix"
)

func init() { addVerb(groupIndex, partsCommand) }

func partsCommand(*environment) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "parts",
		Short: "Build an index on a cluster, in three steps",
		Long: `Build an index on machines that share a folder: plan once, sort each part
anywhere and in any order, then merge. The result has the same bytes as that of
index.`,
		Example: `  suffixer parts plan genome.fa -n 8 -o work
  seq 8 | xargs -P 8 -n 1 suffixer parts sort -t 1 work
  suffixer parts merge work -o genome.sfx`,
	}
	cmd.AddCommand(newCommand(planCommand), newCommand(sortCommand), newCommand(mergeCommand))
	return cmd
}

func planCommand(env *environment) *cobra.Command {
	var (
		dir string
		n   int
	)
	cmd := &cobra.Command{
		Use:   "plan GENOME... -n N -o DIR",
		Short: "Pack the genome and sort a sample of it, once",
		Long: `Pack the genome and sort a sample of its suffixes, into DIR/plan. The
other steps need nothing but DIR.`,
		Example: `  suffixer parts plan genome.fa -n 8 -o work`,
		Args:    needArgs,
		RunE: env.run(func(ctx context.Context, paths []string) error {
			if env.options.Algorithm != suffix.Cover {
				return usagef("only --algorithm cover sorts in parts")
			}
			genome, err := env.openGenome(ctx, paths)
			if err != nil {
				return err
			}
			defer genome.Close()

			env.summaryf("%s: a plan for %s of %s", dir, amount(n, "part"), extent(genome))
			return genome.PlanParts(ctx, dir, n)
		}),
	}
	countFlag(cmd, &n, "parts", "n", 1, index.MaxParts, "the number of parts")
	pathFlag(cmd, &dir, "output", "o", "DIR", "the shared folder, made if need be")
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		if err := needFlags(cmd, "parts", "output"); err != nil {
			return err
		}
		return refuseOverwrite(filepath.Join(dir, "plan"), env.args)
	}
	env.genomeFlags(cmd)
	hideFlags(cmd, "algorithm")
	return cmd
}

func sortCommand(env *environment) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sort DIR I",
		Short: "Sort one part, needing nothing from the others",
		Long: `Sort part I, from 1 to N, of the plan in DIR, into DIR/part-I. The file appears
whole or not at all, so a job that was killed can simply be run again.`,
		Example: `  suffixer parts sort work 3`,
		Args:    needArgs,
		RunE: env.run(func(ctx context.Context, args []string) error {
			part, err := parseCount(args[1], 1, index.MaxParts)
			if err != nil {
				return usagef("part %q: %w", args[1], err)
			}
			env.summaryf("%s: part %d is sorted", args[0], part)
			return index.SortPart(ctx, args[0], part, env.options)
		}),
	}
	env.resourceFlags(cmd)
	return cmd
}

func mergeCommand(env *environment) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge DIR -o FILE.sfx",
		Short: "Join the parts into an index",
		Long: `Join the parts in DIR into an index. A part that is missing, damaged or from
another plan is named and refused. DIR is left as it is.`,
		Example: `  suffixer parts merge work -o genome.sfx`,
		Args:    needArgs,
		PreRunE: func(cmd *cobra.Command, _ []string) error {
			if err := needFlags(cmd, "output"); err != nil {
				return err
			}
			return env.checkIndexPath()
		},
		RunE: env.run(func(ctx context.Context, args []string) error {
			env.summaryf("%s: merged from the parts in %s", env.output.path, args[0])
			return index.MergeParts(ctx, args[0], env.output.path, env.options)
		}),
	}
	env.inputs = func(args []string) []string { return filesIn(args[0]) }
	pathFlag(cmd, &env.output.path, "output", "o", "FILE", "the index to write")
	env.resourceFlags(cmd)
	return cmd
}

// filesIn lists the plan and the parts of a folder.
func filesIn(dir string) (paths []string) {
	entries, _ := os.ReadDir(dir) // the merge says what is wrong with the folder
	for _, entry := range entries {
		if name := entry.Name(); name == "plan" || strings.HasPrefix(name, "part-") {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	return paths
}

func needFlags(cmd *cobra.Command, names ...string) error {
	for _, name := range names {
		if flag := cmd.Flags().Lookup(name); !flag.Changed {
			return usagef("-%s %s is missing", flag.Shorthand, flag.Value.Type())
		}
	}
	return nil
}
