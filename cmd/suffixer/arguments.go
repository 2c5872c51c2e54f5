package main

import (
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/internal/files/seqio"
)

// takeArguments makes env.args of what the command line gives, before cmd.Args
// counts them. A verb that takes several genomes gets --files-from.
func (env *environment) takeArguments(cmd *cobra.Command) {
	env.cmd = cmd
	if cmd.Args == nil {
		return
	}
	if strings.Contains(cmd.Use, "GENOME...") {
		pathFlag(cmd, &env.filesFrom, "files-from", "", "FILE", "more GENOME files, one path a line")
	}
	count := cmd.Args
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if runtime.GOOS == "windows" { // its shells leave wildcards to the program
			args = expandWildcards(cmd.Use, args)
		}
		if env.filesFrom != "" {
			listed, err := seqio.ReadPaths(cmd.Context(), env.filesFrom)
			if err != nil {
				return runError{err}
			}
			args = append(args, listed...)
		}
		env.args = args
		return count(cmd, env.args)
	}
}

// expandWildcards replaces each file name that has * or ? by the files it fits.
// One that fits none stays, and fails when it is opened. Patterns are no files.
func expandWildcards(use string, args []string) (expanded []string) {
	for i, arg := range args {
		var files []string
		if strings.ContainsAny(arg, "*?") && (i == 0 || !strings.Contains(use, "PATTERN")) {
			files, _ = filepath.Glob(strings.ReplaceAll(arg, "[", "[[]")) // a bracket is part of the name
		}
		if len(files) == 0 {
			files = []string{arg}
		}
		expanded = append(expanded, files...)
	}
	return expanded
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
