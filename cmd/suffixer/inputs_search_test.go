package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
)

// searchInput runs a verb on clean.fa, with a file as the last argument and then
// with that file compressed on standard input. It passes on each output without
// its command line, or "" if none was made.
func searchInput(t *testing.T, verb []string, name string, check func(output, messages string, status int)) {
	t.Helper()
	for _, path := range []string{name, "-"} {
		out := filepath.Join(t.TempDir(), "out")
		cmd := exec.CommandContext(t.Context(), "suffixer", append(verb, path, "-q", "-o", out)...)
		cmd.Dir, cmd.Stdin = inputsDir, bytes.NewReader(compressInput(t, readFile(t, inputsDir, name)))
		messages, err := cmd.CombinedOutput()
		if cmd.ProcessState == nil {
			t.Fatal(err)
		}
		output, err := os.ReadFile(out)
		if !os.IsNotExist(err) {
			testkit.Must(t, err)
		}
		check(commandLine.ReplaceAllString(string(output), ""), strings.ReplaceAll(string(messages), "standard input", name), cmd.ProcessState.ExitCode())
	}
}

var commandLine = regexp.MustCompile("\tCL:.*")

func TestReadsAsUsersHaveThem(t *testing.T) {
	verb, clean := []string{"align", "clean.fa"}, ""
	searchInput(t, verb, "clean.fq", func(output, _ string, _ int) { clean = output })
	header, _, _ := strings.Cut(clean, "r0\t")
	if !strings.Contains(clean, "\t60\t") {
		t.Fatalf("clean.fq gives %q", clean)
	}
	for line := range strings.Lines(string(readFile(t, inputsDir, "cases.tsv"))) {
		name, rest, _ := strings.Cut(line, "\t")
		expected, _, _ := strings.Cut(rest, "\t")
		if !isReads(name) {
			continue
		}
		want := map[string]string{
			"same":                     clean,
			"same, one more unaligned": header + "trimmed\t4\t*\t0\t0\t*\t*\t0\t0\t*\t*\n" + clean[len(header):],
			"header only":              header,
		}[expected]
		searchInput(t, verb, name, func(output, messages string, status int) {
			word, refused := strings.CutPrefix(expected, "refused: ")
			_, cause, _ := strings.Cut(messages, name+":")
			if output != want || refused && (status != 1 || !strings.Contains(cause, word)) || !refused && (status != 0 || messages != "") {
				t.Errorf("%s: status %d, output %q and messages %q; want %s", name, status, output, messages, expected)
			}
		})
	}
}

func TestPatternListsAsUsersHaveThem(t *testing.T) {
	verb, clean := []string{"find", "clean.fa", "-f"}, ""
	searchInput(t, verb, "clean.fq", func(output, _ string, _ int) { clean = output })
	if !strings.Contains(clean, "\tr1\t0\t") {
		t.Fatalf("clean.fq gives %q", clean)
	}
	for _, name := range []string{"crlf-bom.fq", "wrapped.fq", "described.fq", "empty-read.fq"} {
		searchInput(t, verb, name, func(output, messages string, _ int) {
			if output != clean {
				t.Errorf("%s: output %q and messages %q", name, output, messages)
			}
		})
	}
	for name, word := range map[string]string{"cut.fq": "r3", "cut.fa.gz": "truncated", "colour.fq": "colour", "web-page.fa": "HTML", "stray.fa": "?"} {
		searchInput(t, verb, name, func(output, messages string, status int) {
			if _, cause, _ := strings.Cut(messages, name+":"); output != "" || status != 1 || !strings.Contains(cause, word) {
				t.Errorf("%s: status %d and messages %q", name, status, messages)
			}
		})
	}
}
