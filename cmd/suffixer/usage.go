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

// needArgs is a cobra.Command's Args that follows its Use line, where NAME is
// required, [NAME] is optional, and "..." repeats.
func needArgs(cmd *cobra.Command, args []string) error {
	var names []string
	most := 0
	words := strings.Fields(cmd.Use)[1:]
	for i := 0; i < len(words); i++ {
		word := words[i]
		if strings.HasPrefix(strings.TrimPrefix(word, "["), "-") {
			i++ // a flag and its value
			continue
		}
		if word == "[flags]" {
			continue
		}
		most++
		if strings.Contains(word, "...") || strings.Contains(word, "…") {
			most = len(args) + len(words)
		}
		if word[0] != '[' {
			names = append(names, strings.TrimRight(word, ".…"))
		}
	}
	switch {
	case len(args) < len(names):
		return usagef("%s is missing", names[len(args)])
	case len(args) > most:
		return usagef("%q is one argument too many for %s", args[most], cmd.Use)
	}
	return nil
}
