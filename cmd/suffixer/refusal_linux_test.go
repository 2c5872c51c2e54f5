package main

import (
	"errors"
	"os"
	"testing"
)

func TestBinaryOutputIsNotForATerminal(t *testing.T) {
	onTerminal(t)
	stdout := os.Stdout
	os.Stdout = os.Stderr
	defer func() { os.Stdout = stdout }()
	// The refusal comes before the missing files are noticed.
	for _, args := range [][]string{
		{"align", "a.fa", "a.fq", "--format", "bam"}, {"plot", "a.fa"}, {"plot", "a.fa", "-o", "-"}, {"report", "a.fa"}, {"index", "a.fa", "-o", "-"},
	} {
		root := newRoot()
		root.SetArgs(args)
		err := root.ExecuteContext(t.Context())
		if _, usage := errors.AsType[usageError](err); !usage {
			t.Errorf("%s: %v, want a usage error", args, err)
		}
	}
}
