package main

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
)

// The query's first record fits the smaller limits, and its second does not.
func TestMEMsPrintEverythingOrNothing(t *testing.T) {
	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 1))
	first := ">a\n" + naive.PlainDNA(random, 1<<20) + "\n"
	testkit.Must(t, os.WriteFile(filepath.Join(dir, "reference.fa"), []byte(first), 0o600))
	second := ">b\n" + strings.Repeat(naive.PlainDNA(random, 1<<20), 48) + "\n"
	testkit.Must(t, os.WriteFile(filepath.Join(dir, "query.fa"), []byte(first+second), 0o600))
	mems := func(limit string) (stdout, stderr string) {
		cmd := exec.CommandContext(t.Context(), "suffixer", "mems", "-l", "100", "--no-header", "--memory", limit, "reference.fa", "query.fa")
		var messages strings.Builder
		cmd.Dir, cmd.Stderr = dir, &messages
		out, err := cmd.Output()
		if (err == nil) != (len(out) > 0) {
			t.Errorf("--memory %s: printed %q, and ended with %v", limit, out, err)
		}
		return string(out), messages.String()
	}
	_, refusal := mems("32M")
	advice := regexp.MustCompile(`--memory (\w+) would do`).FindStringSubmatch(refusal)
	if advice == nil {
		t.Fatalf("--memory 32M: got %q, want a refusal", refusal)
	}
	if rows, messages := mems(advice[1]); strings.Count(rows, "\n") != 1 {
		t.Errorf("the advised --memory %s: printed %q and %q, want one row", advice[1], rows, messages)
	}
}
