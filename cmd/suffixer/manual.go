//go:build manual

package main

import (
	"regexp"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
	"github.com/spf13/pflag"
)

// Only the release command builds with this tag, so that the program itself
// carries no Markdown engine.
func init() { addVerb(groupIndex, manualCommand) }

func manualCommand(*environment) *cobra.Command {
	return &cobra.Command{
		Use:    "manual DIR",
		Hidden: true,
		Args:   needArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			root := cmd.Root()
			root.DisableAutoGenTag = true
			helpToMarkdown(root)
			header := &doc.GenManHeader{Section: "1", Source: "suffixer " + versionString(), Manual: "Suffixer Manual"}
			return doc.GenManTree(root, header, args[0])
		},
	}
}

// helpToMarkdown protects the help, which is plain text, from the generator,
// which reads it as Markdown: "#chrom" would be a heading, and "<name>" lost.
func helpToMarkdown(cmd *cobra.Command) {
	paragraphs := strings.Split(cmd.Long, "\n\n")
	for i, paragraph := range paragraphs {
		if strings.HasPrefix(paragraph, " ") || strings.Contains(paragraph, "\n ") {
			paragraphs[i] = "```\n" + paragraph + "\n```"
		} else {
			paragraphs[i] = escapeMarkdown(paragraph)
		}
	}
	cmd.Long = strings.Join(paragraphs, "\n\n")
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		_, usage := pflag.UnquoteUsage(flag)
		flag.Usage = escapeMarkdown(usage)
	})
	for _, child := range cmd.Commands() {
		helpToMarkdown(child)
	}
}

var markup = regexp.MustCompile("[-+#*_<>`\\[\\]\\\\]")

func escapeMarkdown(text string) string { return markup.ReplaceAllString(text, `\$0`) }
