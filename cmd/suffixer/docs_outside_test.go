//go:build outside

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
)

var (
	shellBlock = regexp.MustCompile("(?ms)^ *```sh\n(.*?)^ *```$")
	localLink  = regexp.MustCompile(`\]\(([\w./-]+\.\w+)[#)]`)
)

// TestDocs runs the sh blocks of each page in order, in a folder of its own that
// holds the data and the workflow of the checkout. "go run" runs in the checkout.
func TestDocs(t *testing.T) {
	readme, err := filepath.Glob(filepath.Join(checkout, "README*"))
	testkit.Must(t, err)
	pages, err := filepath.Glob(filepath.Join(checkout, "docs", "*.md"))
	testkit.Must(t, err)
	cache, err := exec.CommandContext(t.Context(), "go", "env", "GOCACHE").Output()
	testkit.Must(t, err)
	root, err := filepath.Abs(checkout)
	testkit.Must(t, err)
	inCheckout := fmt.Sprintf("GOCACHE=%q go -C %q run ", bytes.TrimSpace(cache), root)
	blocks := 0
	for _, page := range append(readme, pages...) {
		text := readFile(t, page)
		found := shellBlock.FindAllSubmatchIndex(text, -1)
		blocks += len(found)
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			for _, link := range localLink.FindAllSubmatch(text, -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(page), string(link[1]))); err != nil {
					t.Errorf("a link is broken: %v", err)
				}
			}
			dir := t.TempDir()
			for _, folder := range []string{"testdata", "workflow", "config"} {
				testkit.Must(t, os.CopyFS(filepath.Join(dir, folder), os.DirFS(filepath.Join(checkout, folder))))
			}
			for _, at := range found {
				lines := strings.ReplaceAll(string(text[at[2]:at[3]]), "go run ", inCheckout)
				if out, err := runShell(t, dir, lines); err != nil {
					t.Fatalf("%s:%d: %v\n%s", page, bytes.Count(text[:at[2]], []byte("\n")), err, out)
				}
			}
		})
	}
	if blocks == 0 {
		t.Error("no page has an sh block")
	}
}
