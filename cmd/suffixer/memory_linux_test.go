package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
)

// A memoryLimit is one way to limit the memory of a command.
type memoryLimit struct {
	script string // for the shell, with the amount and then the command's words
	advice string // finds the amount in a refusal
	start  int    // an amount at which the Go runtime starts, and few jobs fit
}

const noRoom = 2 // megabytes

var memoryLimits = map[string]memoryLimit{
	"--memory":  {"suffixer %[2]s --memory %[1]dM", `--memory (\d+)M would do`, noRoom},
	"Slurm":     {"SLURM_MEM_PER_NODE=%d suffixer %s", `Slurm.* (\d+)M would do`, noRoom},
	"ulimit -v": {"ulimit -v %d; suffixer %s", `ulimit -v (\d+) would do`, 860_000},
	"ulimit -d": {"ulimit -d %d; suffixer %s", `ulimit -d (\d+) would do`, 105_000},
}

// Under any limit a verb gives its usual bytes, or it refuses with no output and
// names an amount. That amount works, and three quarters of it do not.
func TestEveryVerbKeepsToEveryLimit(t *testing.T) {
	if raceDetector() {
		t.Skip("the race detector's own memory is past these limits")
	}
	fasta, _ := sameBytesInputs(t)
	for verb, cases := range sameBytesCases {
		t.Run(verb, func(t *testing.T) {
			t.Parallel()
			for _, steps := range cases {
				want := answer(t, fasta, steps, "--threads 2")
				for name, limit := range memoryLimits {
					if testing.Short() && name != "--memory" {
						continue
					}
					if got := limit.answer(t, fasta, steps); !bytes.Equal(got, want) {
						t.Errorf("%s under %s: the %d bytes differ from the usual %d", steps, name, len(got), len(want))
					}
				}
			}
		})
	}
}

// A genome that is too large even to be read is counted to its end, also if it is
// compressed. The one refusal then names what the verb would name with it in memory.
func TestAGenomeThatCannotBeReadIsRefusedOnce(t *testing.T) {
	if raceDetector() || testing.Short() {
		t.Skip("it takes a genome of 70 million bases, and the memory of a normal build")
	}
	dir, limit := t.TempDir(), memoryLimits["--memory"]
	var member bytes.Buffer
	zip := gzip.NewWriter(&member)
	_, err := zip.Write(bytes.Repeat(append(firstLetters(t, "h_pylori_g27.fa.gz", 10_000), '\n'), 100))
	testkit.Must(t, errors.Join(err, zip.Close()))
	writeFile(t, dir, "genome.gz", bytes.Repeat(member.Bytes(), 70))
	if got := limit.answer(t, dir, "info genome.gz"); !bytes.Contains(got, []byte("70000000")) {
		t.Errorf("info at the amount that it asked for printed %s", got)
	}
	for _, step := range []string{"repeats genome.gz --circular-records seq1", "mappability genome.gz", "lcs genome.gz genome.gz"} {
		_, unread := limit.try(t, dir, step, noRoom)
		if _, read := limit.try(t, dir, step, 110); read == 0 || unread < read-2 || unread > read*5/4 {
			t.Errorf("%s asked for %dM with the genome unread, and for %dM with it in memory", step, unread, read)
		}
	}
}

// answer runs each step at the amount that its refusal names.
func (l memoryLimit) answer(t *testing.T, inputs, steps string) (result []byte) {
	t.Helper()
	dir := t.TempDir()
	testkit.Must(t, os.CopyFS(dir, os.DirFS(inputs)))
	for step := range strings.SplitSeq(steps, "; ") {
		out, advised := l.try(t, dir, step, l.start)
		if advised == 0 && l.start == noRoom {
			t.Errorf("%s ran in less memory than the program takes to start", step)
		}
		if advised > 0 {
			if less := advised * 3 / 4; less > l.start {
				if _, again := l.try(t, dir, step, less); again == 0 {
					t.Errorf("%s asked for %d, though %d is enough", step, advised, less)
				}
			}
			var again int
			if out, again = l.try(t, dir, step, advised); again > 0 {
				t.Fatalf("%s asked for %d, and then for %d", step, advised, again)
			}
		}
		result = append(result, ownLines.ReplaceAll(out, nil)...)
	}
	if strings.Contains(steps, "-o out") {
		result = append(result, readFile(t, filepath.Join(dir, "out"))...)
	}
	return result
}

// try returns the output of a step, or else the amount that its refusal names.
func (l memoryLimit) try(t *testing.T, dir, step string, amount int) (out []byte, advised int) {
	t.Helper()
	script := fmt.Sprintf(l.script, amount, step+" --threads 2")
	var messages bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "sh", "-c", script)
	cmd.Dir, cmd.Stderr = dir, &messages
	out, err := cmd.Output()
	if err == nil {
		return out, 0
	}
	named := regexp.MustCompile(l.advice).FindSubmatch(messages.Bytes())
	if named == nil || len(out) > 0 {
		t.Fatalf("%s: %v, after %d bytes of output\n%.2000s", script, err, len(out), &messages)
	}
	advised, err = strconv.Atoi(string(named[1]))
	testkit.Must(t, err)
	return nil, advised
}

func raceDetector() bool {
	info, _ := debug.ReadBuildInfo()
	return info != nil && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}
