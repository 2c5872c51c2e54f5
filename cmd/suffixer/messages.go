package main

import (
	"fmt"
	"io"
	"iter"
	"os"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/output"
)

// warnf prints a warning, also under --quiet.
func (env *environment) warnf(format string, args ...any) {
	env.say("warning: " + fmt.Sprintf(format, args...))
}

// summaryf sets the line that ends a verb which succeeds, unless --quiet is set.
func (env *environment) summaryf(format string, args ...any) {
	env.summary = fmt.Sprintf(format, args...)
}

func (env *environment) say(message string) {
	env.progress.aside(func() { printMessage(os.Stderr, env.cmd, message) })
}

func printMessage(w io.Writer, cmd *cobra.Command, message string) {
	_, _ = fmt.Fprintf(w, "%s: %s\n", cmd.CommandPath(), output.PlainText(nameFlags(cmd, message))) // nowhere is left to complain
}

var (
	// The library names an option as Options.TempDir, or with a value as Options.Alphabet=Protein.
	optionName = regexp.MustCompile(`\b\w*Options\.([A-Z]\w*)(?:=(\w+))?`)
	wordStart  = regexp.MustCompile(`([a-z])([A-Z])`)
	// flagsOfOptions has the flags that are not spelled as their option is.
	flagsOfOptions = map[string]string{"K": "kmer-length", "MinIdentity": "identity"}
)

// nameFlags rewrites the library's options in a message as the verb's flags.
func nameFlags(cmd *cobra.Command, message string) string {
	return optionName.ReplaceAllStringFunc(message, func(option string) string {
		parts := optionName.FindStringSubmatch(option)
		name, special := flagsOfOptions[parts[1]]
		if !special {
			name = strings.ToLower(wordStart.ReplaceAllString(parts[1], "$1-$2"))
		}
		switch value := parts[2]; {
		case cmd.Flags().Lookup(name) == nil:
			return option
		case value == "":
			return "--" + name
		case value[0] > '9': // a constant's name, not a size
			return "--" + name + " " + strings.ToLower(value)
		default:
			return "--" + name + " " + value
		}
	})
}

// observed passes results on, and shows each to see, which sums them up.
func observed[T any](results iter.Seq2[T, error], see func(T)) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for result, err := range results {
			if err == nil {
				see(result)
			}
			if !yield(result, err) {
				return
			}
		}
	}
}

// counted passes results on, and counts them in n.
func counted[T any](results iter.Seq2[T, error], n *int) iter.Seq2[T, error] {
	return observed(results, func(T) { *n++ })
}

// amount spells a number of things, as in "1 pair" and "1,200 families".
func amount(n int, thing string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(thing, "ch"):
		thing += "es"
	case strings.HasSuffix(thing, "y") && !strings.HasSuffix(thing, "ay"):
		thing = thing[:len(thing)-1] + "ies"
	default:
		thing += "s"
	}
	return output.Commas(n) + " " + thing
}

// percent spells a part of a whole.
func percent(part, whole int) string {
	return fmt.Sprintf("%.1f %%", 100*float64(part)/float64(max(whole, 1)))
}

// extent spells the size of a genome.
func extent(g *index.Genome) string {
	return amount(g.Summary().Length, "letter") + " in " + amount(g.NumRecords(), "record")
}
