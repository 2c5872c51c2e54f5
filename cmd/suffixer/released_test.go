package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/suffixer/suffixer/internal/testkit"
)

// Each folder of testdata/released records what one release accepted and
// printed. Its README says how to record the next.
var record = flag.String("record", "", "write this build's flags and output hashes to testdata/released/`NAME`")

const releasedFolder = checkout + "/testdata/released"

// eachRelease runs check on the lines of a file that every release has.
func eachRelease(t *testing.T, file string, check func(t *testing.T, lines []string)) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(releasedFolder, "*", file))
	testkit.Must(t, err)
	if len(paths) == 0 {
		t.Fatalf("no release has a %s", file)
	}
	for _, path := range paths {
		t.Run(filepath.Base(filepath.Dir(path)), func(t *testing.T) {
			check(t, strings.Split(strings.TrimSpace(string(readFile(t, path))), "\n"))
		})
	}
}

func TestReleasedFlagsAreAccepted(t *testing.T) {
	var accepted []string
	for _, cmd := range verbsUnder(newRoot()) {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			value := "value"
			if f.NoOptDefVal != "" {
				value = "switch"
			}
			accepted = append(accepted, fmt.Sprintf("%s\t--%s\t%s", cmd.CommandPath(), f.Name, value))
			if f.Shorthand != "" {
				accepted = append(accepted, fmt.Sprintf("%s\t-%s\t--%s", cmd.CommandPath(), f.Shorthand, f.Name))
			}
		})
	}
	if *record != "" {
		writeFile(t, releasedFolder, *record+"/flags.tsv", []byte(strings.Join(accepted, "\n")+"\n"))
	}
	eachRelease(t, "flags.tsv", func(t *testing.T, lines []string) {
		for _, line := range lines {
			if !slices.Contains(accepted, line) {
				t.Errorf("no longer accepted: %q", line)
			}
		}
	})
}

func TestReleasedOutputIsUnchanged(t *testing.T) {
	if testing.Short() {
		t.Skip("takes whole genomes")
	}
	if *record != "" {
		path := filepath.Join(*record, "outputs.tsv")
		var lines []byte
		for line := range strings.Lines(string(readFile(t, releasedFolder, path))) {
			hash, steps, _ := strings.Cut(strings.TrimSpace(line), "\t")
			if hash != anyOutput {
				hash = outputHash(t, steps)
			}
			lines = fmt.Appendf(lines, "%s\t%s\n", hash, steps)
		}
		writeFile(t, releasedFolder, path, lines)
	}
	eachRelease(t, "outputs.tsv", func(t *testing.T, lines []string) {
		for _, line := range lines {
			want, steps, _ := strings.Cut(line, "\t")
			if got := outputHash(t, steps); got != want && want != anyOutput {
				t.Errorf("suffixer %s: the output's hash is %s, and was %s", steps, got, want)
			}
		}
	})
}

// anyOutput stands for the hash of a picture, a compressed file or an index,
// whose bytes are not promised. The command must still succeed.
const anyOutput = "any"

var programLine = regexp.MustCompile(`(?m)^@PG\t.*\n`)

// outputHash runs commands, joined by "; ", in testdata and hashes what they
// print. $TMP is an empty folder.
func outputHash(t *testing.T, steps string) string {
	t.Helper()
	scratch, hash := t.TempDir(), sha256.New()
	for step := range strings.SplitSeq(steps, "; ") {
		args := strings.Fields(step)
		for i := range args {
			args[i] = os.Expand(args[i], func(string) string { return scratch })
		}
		var messages bytes.Buffer
		cmd := exec.CommandContext(t.Context(), "suffixer", args...)
		cmd.Dir, cmd.Stderr = filepath.Join(checkout, "testdata"), &messages
		out, err := cmd.Output()
		if err != nil {
			t.Errorf("suffixer %s: %v\n%s", step, err, &messages)
		}
		hash.Write(programLine.ReplaceAll(out, nil))
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}
