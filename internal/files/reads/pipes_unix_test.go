//go:build unix

package reads

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/suffixer/suffixer/internal/testkit"
)

const pipedPairs = 20_000 // several times what the buffers hold

// fillInTurn writes so many reads to one pipe, and then to the other. It opens the second first.
func fillInTurn(paths []string, turn int) (err error) {
	var files [2]*os.File
	for start := 0; start < pipedPairs; start += turn {
		for i := 1; i >= 0 && err == nil; i-- {
			var text []byte
			for n := start; n < start+turn; n++ {
				text = fmt.Appendf(text, "@%d/%d\n%s\n+\n%s\n", n, i+1, strings.Repeat("AC"[i:i+1], 80), strings.Repeat("I", 80))
			}
			if files[i] == nil {
				files[i], err = os.OpenFile(paths[i], os.O_WRONLY, 0)
			}
			if err == nil {
				_, err = files[i].Write(text)
			}
		}
	}
	return errors.Join(err, files[0].Close(), files[1].Close())
}

func countPipedPairs(t *testing.T, turn int, tempDir string) (pairs int, err error) {
	paths := []string{filepath.Join(t.TempDir(), "1"), filepath.Join(t.TempDir(), "2")}
	testkit.Must(t, errors.Join(syscall.Mkfifo(paths[0], 0o600), syscall.Mkfifo(paths[1], 0o600)))
	go func() { _ = fillInTurn(paths, turn) }()                  // its failure shows as missing reads
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // turns a hang into a failure
	defer cancel()
	r, err := Open(ctx, paths, Options{TempDir: tempDir})
	if err != nil {
		return 0, err
	}
	var b Batch
	for more := true; more; {
		more, err = r.Fill(&b)
		for i := 0; i < len(b.Reads); i, pairs = i+2, pairs+1 {
			if first, second := b.Reads[i], b.Reads[i+1]; string(second.Name) != strconv.Itoa(pairs) || first.Letters[0] != 'A' || second.Letters[79] != 'C' {
				t.Fatalf("pair %d is %s and %s", pairs, first.Name, second.Name)
			}
		}
	}
	return pairs, errors.Join(err, r.Close())
}

func TestOneProgramMayFillBothPipesInTurn(t *testing.T) {
	for _, turn := range []int{1, 500, pipedPairs / 2, pipedPairs} {
		if pairs, err := countPipedPairs(t, turn, t.TempDir()); pairs != pipedPairs || err != nil {
			t.Errorf("in turns of %d reads: %d pairs, error %v", turn, pairs, err)
		}
	}
}

func TestAPipeThatNeedsAScratchFileSaysSo(t *testing.T) {
	if _, err := countPipedPairs(t, pipedPairs, filepath.Join(t.TempDir(), "missing")); err == nil || !strings.Contains(err.Error(), "Options.TempDir") {
		t.Errorf("error %v", err)
	}
}
