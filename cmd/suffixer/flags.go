package main

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/suffix"
)

// Flags show in the help in the order added: a verb's own first, then
// outputFlags, circleFlags and genomeFlags.

// countFlag adds a whole number from least to most; maxCount means no limit.
// The default is what n holds; the help does not show a default of 0.
func countFlag(cmd *cobra.Command, n *int, name, short string, least, most int, usage string) {
	value := &parsedValue[int]{value: n, kind: "N", parse: func(s string) (int, error) { return parseCount(s, least, most) }}
	if *n != 0 {
		value.text = strconv.Itoa(*n)
	}
	cmd.Flags().VarP(value, name, short, usage)
	mustComplete(cmd, name)
}

// choiceFlag adds a flag that takes one of names, and stores the value at the
// same place. The first is the default.
func choiceFlag[T any](cmd *cobra.Command, choice *T, name string, names []string, values []T, usage string) {
	*choice = values[0]
	cmd.Flags().Var(&parsedValue[T]{value: choice, kind: "NAME", text: names[0], parse: func(s string) (T, error) {
		i, err := parseChoice(s, names)
		return values[i], err
	}}, name, usage+": "+listOr(names))
	mustComplete(cmd, name, names...)
}

// pathFlag adds a file or folder. An empty one, as from an unset shell
// variable, is refused rather than taken for the default.
func pathFlag(cmd *cobra.Command, path *string, name, short, kind, usage string) {
	cmd.Flags().VarP(&parsedValue[string]{value: path, kind: kind, parse: func(s string) (string, error) {
		if s == "" {
			return "", errors.New("must not be empty")
		}
		return s, nil
	}}, name, short, usage)
}

// mustComplete makes shells offer these words for a flag, and no files.
func mustComplete(cmd *cobra.Command, flag string, words ...string) {
	if err := cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)); err != nil {
		panic(err) // the flag was just added
	}
}

// minLengthFlag adds -l, --min-length, with the default of 20.
func minLengthFlag(cmd *cobra.Command, n *int) {
	*n = 20
	countFlag(cmd, n, "min-length", "l", 1, maxCount, "the least length, in letters")
}

// mismatchesFlag adds -m, --mismatches.
func mismatchesFlag(cmd *cobra.Command, n *int, most int) {
	countFlag(cmd, n, "mismatches", "m", 0, most, "substitutions allowed, 0 to "+strconv.Itoa(most))
}

// identityFlag adds --identity, a percentage. A default of 0 means "not given".
func identityFlag(cmd *cobra.Command, percent *float64, usage string) {
	value := &parsedValue[float64]{value: percent, kind: "P", parse: parseIdentity}
	if *percent != 0 {
		value.text = strconv.FormatFloat(*percent, 'f', -1, 64)
	}
	cmd.Flags().Var(value, "identity", usage)
	mustComplete(cmd, "identity")
}

// hideFlags keeps flags that do nothing in a verb out of its help. They stay
// accepted, for scripts that pass the same flags to every verb.
func hideFlags(cmd *cobra.Command, names ...string) {
	for _, name := range names {
		cmd.Flags().Lookup(name).Hidden = true
	}
}

// strandFlag adds --strand both|forward.
func strandFlag(cmd *cobra.Command, forwardOnly *bool) {
	choiceFlag(cmd, forwardOnly, "strand", []string{"both", "forward"}, []bool{false, true}, "strands to search")
}

// circleFlags adds --circular and --circular-records.
func (env *environment) circleFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&env.options.Circular, "circular", false, "every record is a circle")
	cmd.Flags().StringArrayVar(&env.options.CircularRecords, "circular-records", nil, "these records are circles (`NAME,...`)")
}

// genomeFlags adds all that says how a genome is read and sorted.
func (env *environment) genomeFlags(cmd *cobra.Command) {
	env.alphabetFlag(cmd)
	cmd.Flags().BoolVar(&env.options.FullNames, "full-names", false, "name each record by its whole header, with _ for blanks")
	env.resourceFlags(cmd)
	env.sortFlags(cmd)
	cmd.Flags().BoolVar(&env.options.NoVerify, "no-verify", false, "open an index without reading it against its checksums")
}

func (env *environment) alphabetFlag(cmd *cobra.Command) {
	choiceFlag(cmd, &env.options.Alphabet, "alphabet", []string{"auto", "dna", "protein"},
		[]alphabet.Alphabet{alphabet.Auto, alphabet.DNA, alphabet.Protein}, "the input's letters")
}

// resourceFlags adds --threads, --memory and --temp-dir.
func (env *environment) resourceFlags(cmd *cobra.Command) {
	countFlag(cmd, &env.options.Threads, "threads", "t", 1, 4096, "threads to use (default: all CPUs)")
	cmd.Flags().Var(&parsedValue[int64]{value: &env.options.Memory, kind: "SIZE", parse: parseSize},
		"memory", "a cap on peak memory, such as 500M or 8G (default: what is free)")
	pathFlag(cmd, &env.options.TempDir, "temp-dir", "", "DIR", "where scratch files go (default: the system's)")
}

// sortFlags adds --algorithm and --cover.
func (env *environment) sortFlags(cmd *cobra.Command) {
	choiceFlag(cmd, &env.options.Algorithm, "algorithm", []string{"cover", "dc3", "doubling", "external"},
		[]suffix.Algorithm{suffix.Cover, suffix.DC3, suffix.Doubling, suffix.External}, "suffix sorter")
	countFlag(cmd, &env.options.Cover, "cover", "", 3, 4096, "the sorter's sampling period, 3 to 4096; more takes less memory")
}
