package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// The headings of "suffixer --help".
const (
	groupRepeats = "Repeats"
	groupCompare = "Compare"
	groupSearch  = "Search"
	groupLook    = "Look"
	groupIndex   = "Index"
)

// helpOrder puts the verbs that most users want first; any other comes last.
const helpOrder = " repeats families tandem mask mappability lcs mems compare find align plot report index info check dump parts "

// A verb builds its command: help, flags, and RunE made by env.run.
type verb func(env *environment) *cobra.Command

var verbs = map[string][]verb{}

// addVerb lists a verb under a heading. Call it from an init function.
func addVerb(group string, v verb) { verbs[group] = append(verbs[group], v) }

// newCommand builds a verb, or a step of one, with an environment of its own.
func newCommand(v verb) *cobra.Command {
	env := &environment{}
	cmd := v(env)
	env.takeArguments(cmd)
	cmd.Flags().BoolVarP(&env.quiet, "quiet", "q", false, "no progress and no summary")
	cmd.Flags().SortFlags = false
	if cmd.HasSubCommands() && !cmd.Runnable() {
		needVerb(cmd)
	}
	return cmd
}

func newRoot() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "suffixer",
		Short: "Find repeats, shared sequence and patterns in genomes",
		Long: `Find repeats, shared sequence and patterns in genomes.

GENOME is a sequence file (FASTA, FASTQ, GenBank, EMBL, GFF3, GFA or 2bit) or an
index. It may be compressed, or come from standard input (-). Positions count
from 0 and exclude the end, as in BED.

Most verbs find exact copies by default. Where a verb has these flags, -m allows
substitutions, and --identity allows insertions and deletions too.`,
		Example: `  suffixer repeats --top 5 genome.fa
  suffixer mask --identity 70 genome.fa -o soft-masked.fa
  suffixer compare --summary strain1.fa strain2.fa
  suffixer find genome.fa GAATTC`,
		Version:       versionString(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.SetVersionTemplate("suffixer {{.Version}}\n")
	needVerb(root)
	for _, group := range []string{groupRepeats, groupCompare, groupSearch, groupLook, groupIndex} {
		root.AddGroup(&cobra.Group{ID: group, Title: group + ":"})
		var commands []*cobra.Command
		for _, v := range verbs[group] {
			cmd := newCommand(v)
			cmd.GroupID = group
			commands = append(commands, cmd)
		}
		slices.SortStableFunc(commands, func(a, b *cobra.Command) int { return cmp.Compare(helpRank(a), helpRank(b)) })
		root.AddCommand(commands...)
	}
	cobra.AddTemplateFunc("flagLines", flagLines)
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".LocalFlags.FlagUsages", ".LocalFlags | flagLines"))
	root.SetFlagErrorFunc(explainFlag)
	// Cobra would add these two only as it runs, too late for checkVerb.
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd("completion")
	return root
}

func helpRank(cmd *cobra.Command) uint { return uint(strings.Index(helpOrder, " "+cmd.Name()+" ")) }

// listOr joins words as "a, b or c".
func listOr(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	last := len(words) - 1
	return fmt.Sprint(strings.Join(words[:last], ", "), " or ", words[last])
}
