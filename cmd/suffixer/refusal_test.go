package main

import (
	"bytes"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
)

var namedCap = regexp.MustCompile(`--memory (\d+M) would do( to read and sort it)?`)

// A refusal names a cap, and that cap works. Only after the refusal of the input,
// which knows nothing of the verb, may a second one follow.
func TestNamedCapWorks(t *testing.T) {
	fasta, _ := sameBytesInputs(t)
	for verb, cases := range sameBytesCases {
		t.Run(verb, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			testkit.Must(t, os.CopyFS(dir, os.DirFS(fasta)))
			for step := range strings.SplitSeq(cases[0], "; ") {
				followCaps(t, dir, step)
			}
		})
	}
}

func followCaps(t *testing.T, dir, step string) {
	t.Helper()
	limit, promised := "2M", false
	for try := range 3 {
		var messages bytes.Buffer
		cmd := exec.CommandContext(t.Context(), "suffixer", strings.Fields(step+" --threads 2 --memory "+limit)...)
		cmd.Dir, cmd.Stderr = dir, &messages
		err := cmd.Run()
		if err == nil && try > 0 {
			return
		}
		named := namedCap.FindStringSubmatch(messages.String())
		if named == nil || promised {
			t.Fatalf("%s --memory %s: %v\n%s", step, limit, err, &messages)
		}
		limit, promised = named[1], named[2] == ""
	}
	t.Fatalf("%s: the input was refused again and again", step)
}
