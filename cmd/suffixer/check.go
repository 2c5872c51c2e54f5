package main

import (
	"context"

	"github.com/spf13/cobra"
)

func init() { addVerb(groupIndex, checkCommand) }

func checkCommand(env *environment) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check INDEX",
		Short: "Check that an index is intact and correctly sorted",
		Long: `Prove that an index is intact and that its arrays are right.

After the checksums, it proves that every suffix is there once, in order, with
its true LCP value. The proof takes linear time, holds only the text in memory,
and shares no code with the sorters. The exit status is 0 if the index is right,
and 1, with the first fault, if not.`,
		Example: `  suffixer check genome.sfx`,
		Args:    needArgs,
		RunE:    env.run(func(ctx context.Context, paths []string) error { return runCheck(ctx, env, paths) }),
	}
	env.resourceFlags(cmd)
	return cmd
}

func runCheck(ctx context.Context, env *environment, paths []string) error {
	genome, err := env.openGenome(ctx, paths)
	if err != nil {
		return err
	}
	defer genome.Close()

	if err := genome.Check(ctx); err != nil {
		return err
	}
	s := genome.Summary()
	env.summaryf("%s: intact, and all %d rows are right", paths[0], s.Length-s.Barriers)
	return nil
}
