package main

import (
	"bytes"
	"os/exec"
	"slices"
	"testing"
	"time"

	"github.com/suffixer/suffixer/internal/testkit"
)

func TestAKilledIndexLeavesTheOlderFileOrTheWholeNewOne(t *testing.T) {
	const moments = 50
	dir, older := t.TempDir(), []byte("older")
	writeFile(t, dir, "genome.fa", slices.Concat([]byte(">g\n"), firstLetters(t, "h_pylori_g27.fa.gz", 200_000)))
	start := func() *exec.Cmd {
		writeFile(t, dir, "out.sfx", older)
		cmd := exec.CommandContext(t.Context(), "suffixer", "index", "genome.fa", "-o", "out.sfx")
		cmd.Dir = dir
		testkit.Must(t, cmd.Start())
		return cmd
	}
	began := time.Now()
	testkit.Must(t, start().Wait())
	lifetime, whole := time.Since(began), readFile(t, dir, "out.sfx")

	stopped := 0
	for moment := range time.Duration(moments) {
		cmd := start()
		time.Sleep(lifetime * moment / moments)
		_ = cmd.Process.Kill() // it may have ended
		_ = cmd.Wait()
		if left := readFile(t, dir, "out.sfx"); bytes.Equal(left, older) {
			stopped++
		} else if !bytes.Equal(left, whole) {
			t.Fatalf("moment %d left %d of %d bytes", moment, len(left), len(whole))
		}
	}
	if stopped == 0 {
		t.Error("no run was stopped in time")
	}
	t.Logf("%d of %d runs were stopped before their rename", stopped, moments)
}
