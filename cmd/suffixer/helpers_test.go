package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/testkit"
)

// checkout is the repository's root, from where these tests run.
const checkout = "../.."

func readFile(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	testkit.Must(t, err)
	return data
}

func writeFile(t *testing.T, dir, name string, data []byte) {
	t.Helper()
	testkit.Must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777))
	testkit.Must(t, os.WriteFile(filepath.Join(dir, name), data, 0o666))
}

// firstLetters returns at most n letters from the start of a genome in testdata.
func firstLetters(t *testing.T, name string, n int) []byte {
	t.Helper()
	genome, err := index.Open(t.Context(), []string{filepath.Join(checkout, "testdata", name)}, index.Options{})
	testkit.Must(t, err)
	defer genome.Close()
	return genome.AppendLetters(nil, index.Place{End: min(n, genome.Record(0).Length)})
}

// verbsUnder lists the verbs under a command, and their steps.
func verbsUnder(parent *cobra.Command) (all []*cobra.Command) {
	for _, cmd := range parent.Commands() {
		if cmd.IsAvailableCommand() && cmd.Name() != "completion" {
			all = append(append(all, cmd), verbsUnder(cmd)...)
		}
	}
	return all
}
