//go:build outside

package main

import (
	"os"
	"os/exec"
	"testing"
)

// strictShell stops at a failure anywhere in a pipeline, but for that of a
// writer whose reader, such as head, has had enough.
const strictShell = `set -Euo pipefail
trap 'for s in "${PIPESTATUS[@]}"; do ((s == 0 || s == 141)) || exit "$s"; done' ERR
`

// runShell runs lines as a reader would paste them into bash, in dir.
func runShell(t *testing.T, dir, lines string) ([]byte, error) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "bash", "-c", strictShell+lines+"\nexit 0")
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "XDG_CACHE_HOME="+t.TempDir())
	out, err := cmd.CombinedOutput()
	return out[max(0, len(out)-2000):], err
}

func TestShellSeesFailures(t *testing.T) {
	for lines, succeeds := range map[string]bool{
		"yes | head -n 1\ntrue":            true,
		"yes | head -n 1":                  true,
		"true && false":                    false,
		"suffixer dump missing.fa | cat\n": false,
		"for i in 1; do false; done; true": false,
	} {
		if out, err := runShell(t, t.TempDir(), lines); (err == nil) != succeeds {
			t.Errorf("%q: %v\n%s", lines, err, out)
		}
	}
}
