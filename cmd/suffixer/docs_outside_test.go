//go:build outside

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

var shellBlock = regexp.MustCompile("(?ms)^ *```sh\n(.*?)^ *```$")

// TestDocs runs the sh blocks of each page in order, in a folder of its own that
// holds the data and the workflow of the checkout.
func TestDocs(t *testing.T) {
	readme, err := filepath.Glob(filepath.Join(checkout, "README*"))
	must(t, err)
	pages, err := filepath.Glob(filepath.Join(checkout, "docs", "*.md"))
	must(t, err)
	blocks := 0
	for _, page := range append(readme, pages...) {
		text := readFile(t, page)
		found := shellBlock.FindAllSubmatchIndex(text, -1)
		blocks += len(found)
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			for _, folder := range []string{"testdata", "workflow", "config"} {
				must(t, os.CopyFS(filepath.Join(dir, folder), os.DirFS(filepath.Join(checkout, folder))))
			}
			for _, at := range found {
				if out, err := runShell(t, dir, string(text[at[2]:at[3]])); err != nil {
					t.Fatalf("%s:%d: %v\n%s", page, bytes.Count(text[:at[2]], []byte("\n")), err, out)
				}
			}
		})
	}
	if blocks == 0 {
		t.Error("no page has an sh block")
	}
}
