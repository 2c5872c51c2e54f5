//go:build outside

package gff3_test

import (
	"bytes"
	"os/exec"
	"testing"
)

func TestGenomeToolsAcceptsAwkwardFile(t *testing.T) {
	var file bytes.Buffer
	if err := writeAwkward(&file); err != nil {
		t.Fatal(err)
	}
	validator := exec.CommandContext(t.Context(), "gt", "gff3validator", "-typecheck", "so")
	validator.Stdin = &file
	if out, err := validator.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
}
