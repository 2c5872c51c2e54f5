//go:build outside

package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/internal/testkit"
)

// TestHelpExamples runs the examples of each verb, then those of its steps, on
// files made to suit the names that they use.
func TestHelpExamples(t *testing.T) {
	letters := firstLetters(t, "h_pylori_g27.fa.gz", 1_200_000)
	root := newRoot()
	run := func(t *testing.T, commands ...*cobra.Command) {
		t.Parallel()
		dir := t.TempDir()
		for _, cmd := range commands {
			if !strings.Contains(cmd.Example, cmd.CommandPath()+" ") {
				t.Errorf("the help of %s has no example of it", cmd.CommandPath())
			}
			for _, match := range exampleFile.FindAllStringSubmatch(cmd.Example, -1) {
				if isOutput := match[1] != ""; isOutput {
					continue
				}
				for i := range 10 { // a * stands for ten files
					makeExampleFile(t, dir, strings.ReplaceAll(match[2], "*", fmt.Sprint(i)), letters)
				}
			}
			if out, err := runShell(t, dir, cmd.Example); err != nil {
				t.Errorf("%s\n%v\n%s", cmd.Example, err, out)
			}
		}
	}
	t.Run("suffixer", func(t *testing.T) { run(t, root) })
	for _, cmd := range verbsUnder(root) {
		if cmd.Parent() == root {
			commands := append([]*cobra.Command{cmd}, verbsUnder(cmd)...)
			t.Run(cmd.Name(), func(t *testing.T) { run(t, commands...) })
		}
	}
}

var exampleFile = regexp.MustCompile(`(-o +|> *)?([\w*./-]+\.(?:fa|faa|fq|sfx|txt)(?:\.gz)?)\b`)

// makeExampleFile makes a file of the kind that its name says, unless it exists.
// All hold the start of the same letters, so that examples have results.
func makeExampleFile(t *testing.T, dir, name string, letters []byte) {
	t.Helper()
	if _, err := os.Stat(filepath.Join(dir, name)); err == nil {
		return
	}
	plain, compressed := strings.CutSuffix(name, ".gz")
	stem := strings.TrimSuffix(plain, filepath.Ext(plain))
	var data []byte
	switch {
	case filepath.Ext(plain) == ".sfx":
		makeExampleFile(t, dir, stem+".fa", letters)
		if out, err := runShell(t, dir, "suffixer index "+stem+".fa -o "+name); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		return
	case filepath.Ext(plain) == ".fq":
		data = fmt.Appendf(nil, "@read\n%s\n+\n%s\n", letters[:50], strings.Repeat("I", 50))
	case filepath.Ext(plain) == ".txt":
		data = fmt.Appendf(nil, "%s\n", letters[:20])
	case filepath.Ext(plain) == ".faa":
		data = fmt.Appendf(nil, ">%s\nMKEQLFPIDEMKEQLFPIDE\n", stem)
	case strings.HasPrefix(stem, "primer"), strings.HasPrefix(stem, "guide"), strings.HasPrefix(stem, "pattern"):
		data = fmt.Appendf(nil, ">%s\n%s\n", stem, letters[:20])
	case stem == "genome":
		data = fmt.Appendf(nil, ">chr1\n%s\n", letters)
	default:
		data = fmt.Appendf(nil, ">%s\n%s\n", filepath.Base(stem), letters[:1000])
	}
	if compressed {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err := w.Write(data)
		testkit.Must(t, err)
		testkit.Must(t, w.Close())
		data = packed.Bytes()
	}
	writeFile(t, dir, name, data)
}
