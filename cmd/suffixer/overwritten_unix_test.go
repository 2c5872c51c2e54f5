//go:build unix

package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
)

func TestAnIndexOverwrittenInPlaceGivesAMessage(t *testing.T) {
	inputs := t.TempDir()
	writeFile(t, inputs, "genome", readFile(t, checkout, "testdata", "h_pylori_g27.fa.gz"))
	intact := answer(t, inputs, "index genome -o out", "")
	// Each prints far more than a pipe holds, so it is still at work when that fills.
	for _, step := range []string{"dump g.sfx", "dump g.sfx --format fasta", "dump g.sfx --format bwt", "mask g.sfx -l 50 --format fasta", "find g.sfx GA TC AA"} {
		dir := t.TempDir()
		writeFile(t, dir, "g.sfx", intact)
		var messages bytes.Buffer
		cmd := exec.CommandContext(t.Context(), "suffixer", strings.Fields(step)...)
		cmd.Dir, cmd.Stderr = dir, &messages
		out, err := cmd.StdoutPipe()
		testkit.Must(t, err)
		testkit.Must(t, cmd.Start())
		_, err = io.CopyN(io.Discard, out, 1000)
		testkit.Must(t, err)
		testkit.Must(t, os.Truncate(filepath.Join(dir, "g.sfx"), 0))
		_, err = io.Copy(io.Discard, out)
		testkit.Must(t, err)
		err = cmd.Wait()
		if message := messages.String(); cmd.ProcessState.ExitCode() != exitFailure || strings.Count(message, "\n") != 1 ||
			!strings.Contains(message, "g.sfx: the file is damaged: it was overwritten") {
			t.Errorf("%s: %v\n%.2000s", step, err, message)
		}
	}
}
