package main

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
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
	for limit, rows := range map[string]int{"32M": 0, "200M": 1} {
		cmd := exec.CommandContext(t.Context(), "suffixer", "mems", "-l", "100", "--no-header", "--memory", limit, "reference.fa", "query.fa")
		cmd.Dir = dir
		if out, err := cmd.Output(); bytes.Count(out, []byte("\n")) != rows || (err == nil) != (rows > 0) {
			t.Errorf("--memory %s: printed %q, and ended with %v", limit, out, err)
		}
	}
}
