package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// checkVerb refuses a mistyped verb before its flags are read. Cobra would
// blame those, or answer --help with the list of verbs and succeed.
func checkVerb(root *cobra.Command, args []string) (*cobra.Command, error) {
	if len(args) > 0 && args[0] == "help" {
		args = args[1:]
	}
	cmd := root
	for _, word := range args {
		if !cmd.HasSubCommands() || strings.HasPrefix(word, "-") || strings.HasPrefix(word, cobra.ShellCompRequestCmd) {
			break
		}
		i := slices.IndexFunc(cmd.Commands(), func(c *cobra.Command) bool { return c.Name() == word })
		if i < 0 {
			return cmd, unknownVerb(cmd, word)
		}
		cmd = cmd.Commands()[i]
	}
	return cmd, nil
}

// needVerb makes a missing verb under cmd a usage error, where cobra would
// print the help and succeed.
func needVerb(cmd *cobra.Command) {
	cmd.Args = cobra.ArbitraryArgs
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) > 0 {
			return unknownVerb(cmd, args[0])
		}
		cmd.PrintErr(cmd.UsageString(), "\n")
		return usagef("a verb is missing")
	}
}

func unknownVerb(cmd *cobra.Command, name string) error {
	return usagef("%q is not a verb%s", name, suggest(cmd, name))
}

// suggest names the commands under cmd that a typing slip turns into word.
func suggest(cmd *cobra.Command, word string) string {
	cmd.SuggestionsMinimumDistance = 2
	if near := cmd.SuggestionsFor(word); len(near) > 0 {
		return ": did you mean " + listOr(near) + "?"
	}
	return ""
}

// explainFlag rewords pflag's errors.
func explainFlag(cmd *cobra.Command, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return usagef("--%s %q: %w", invalid.GetFlag().Name, invalid.GetValue(), invalid.Unwrap())
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		// Cobra suggests only commands, so the flags pose as such.
		flags := &cobra.Command{}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { flags.AddCommand(&cobra.Command{Use: "--" + flag.Name, RunE: cmd.RunE}) })
		return usagef("%w%s", err, suggest(flags, "--"+unknown.GetSpecifiedName()))
	}
	return err
}

// flagLines is the help's list of flags. pflag's own shows a switch as --quiet[=true|false].
func flagLines(flags *pflag.FlagSet) string {
	shown := pflag.NewFlagSet("", pflag.ContinueOnError)
	shown.SortFlags = false
	flags.VisitAll(func(flag *pflag.Flag) {
		plain := *flag
		if flag.Value.Type() == "bool" {
			plain.Value, plain.NoOptDefVal, plain.DefValue = &parsedValue[bool]{}, "", ""
		}
		shown.AddFlag(&plain)
	})
	return shown.FlagUsages()
}
