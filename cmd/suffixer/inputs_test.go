package main

import (
	"bytes"
	"compress/gzip"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
)

const inputsDir = "../../testdata/inputs"

// dumpInput dumps a file, or stdin for "-". It returns the output file, which
// is nil if none was made, and standard error.
func dumpInput(t *testing.T, path string, stdin []byte) (table []byte, messages string, status int) {
	t.Helper()
	out := filepath.Join(t.TempDir(), "out.tsv")
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "suffixer", "dump", "-q", path, "-o", out)
	cmd.Stdin, cmd.Stderr, cmd.Env = bytes.NewReader(stdin), &stderr, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	table, err := os.ReadFile(out)
	if !os.IsNotExist(err) {
		testkit.Must(t, err)
	}
	return table, stderr.String(), cmd.ProcessState.ExitCode()
}

func compressInput(t *testing.T, data []byte) []byte {
	t.Helper()
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write(data)
	testkit.Must(t, err)
	testkit.Must(t, w.Close())
	return out.Bytes()
}

// isReads tells the rows of cases.tsv that are reads from those that are genomes.
func isReads(name string) bool { return strings.Contains(name, ".fq") }

// Each genome of cases.tsv comes as a file, and compressed on standard input.
func TestGenomesAsUsersHaveThem(t *testing.T) {
	clean, _, _ := dumpInput(t, filepath.Join(inputsDir, "clean.fa"), nil)
	if rows := bytes.Count(clean, []byte("\n")); rows < 4000 {
		t.Fatalf("clean.fa has %d rows", rows)
	}
	for line := range strings.Lines(string(readFile(t, inputsDir, "cases.tsv"))) {
		fields := strings.Split(line, "\t")
		name, expected := fields[0], fields[1]
		if name == "#file" || isReads(name) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for path, called := range map[string]string{filepath.Join(inputsDir, name): name, "-": "standard input"} {
				table, messages, status := dumpInput(t, path, compressInput(t, readFile(t, inputsDir, name)))
				_, cause, named := strings.Cut(messages, called+":")
				var right bool
				switch word, refused := strings.CutPrefix(expected, "refused: "); {
				case refused:
					right = status == 1 && table == nil && named && strings.Contains(cause, word)
				case expected == "same":
					right = status == 0 && bytes.Equal(table, clean) && messages == ""
				case expected == "same, warning":
					right = status == 0 && bytes.Equal(table, clean) && named && strings.Count(messages, "\n") == 1
				}
				if !right {
					t.Errorf("%s: status %d, %d bytes and the messages %q; want %s", called, status, len(table), messages, expected)
				}
			}
		})
	}
}
