//go:build outside && linux && !race

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
)

// Each file is a few gzip members, of which the last comes again and again.
func TestSmallFilesThatUnpackPastMemoryAreRefused(t *testing.T) {
	const capKB, members = 64 << 10, 2000
	var records []byte
	for i := range 400_000 {
		records = fmt.Appendf(records, ">%d\nA\n", i)
	}
	for name, c := range map[string]struct{ start, unit, want string }{
		"letters":       {">a\n", "ACGT", "does not fit in 64M"},
		"barriers":      {">a\n", "N", "does not fit in 64M"},
		"rare barriers": {">a\n", "AR", "does not fit in 64M"},
		"protein":       {">a\n", "MKLE", "does not fit in 64M"},
		"records":       {string(records), "\n", "does not fit in 64M"},
		"empty records": {"", ">\n", "does not fit in 64M"},
		"a header":      {">", "x", "in:1: "},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			member := compressInput(t, bytes.Repeat([]byte(c.unit), 1<<20/len(c.unit)))
			writeFile(t, dir, "in", append(compressInput(t, []byte(c.start)), bytes.Repeat(member, members)...))
			// A child's peak starts at its parent's size, so GNU time, which is small, measures it.
			cmd := exec.CommandContext(t.Context(), "time", "-q", "-f", "%M", "-o", "peak", "suffixer", "info", "--memory", "64M", "in")
			cmd.Dir = dir
			messages, err := cmd.CombinedOutput()
			if cmd.ProcessState.ExitCode() != 1 || !strings.Contains(string(messages), c.want) {
				t.Fatalf("%v: %s", err, messages)
			}
			report, err := os.ReadFile(filepath.Join(dir, "peak"))
			testkit.Must(t, err)
			if peak, err := strconv.Atoi(strings.TrimSpace(string(report))); err != nil || peak > capKB {
				t.Errorf("the peak was %s KB: %v", report, err)
			}
		})
	}
}
