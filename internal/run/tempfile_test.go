package run

import (
	"os"
	"testing"
)

func TestAFileHoldsItsBytesAndLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	file, err := TempFile(dir)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := file.WriteString("ACGT"); err != nil {
		t.Error(err)
	}
	got := make([]byte, 2)
	if _, err := file.ReadAt(got, 1); err != nil || string(got) != "CG" {
		t.Errorf("read %q, %v", got, err)
	}
	if err := file.Close(); err != nil {
		t.Error(err)
	}
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v, %v", left, err)
	}
}
