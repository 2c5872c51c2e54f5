package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/suffixer/suffixer/internal/testkit"
)

// module writes empty files, and describes them as a module of which one package is linked.
func module(t *testing.T, name, linked string, files ...string) dependency {
	t.Helper()
	root, tree := t.TempDir(), fstest.MapFS{}
	for _, f := range files {
		tree[f] = &fstest.MapFile{}
	}
	testkit.Must(t, os.CopyFS(root, tree))
	dependencies, err := parseDependencies(fmt.Sprintf("%s\tv1.0.0\t%s\t%s\n", name, root, filepath.Join(root, linked)))
	testkit.Must(t, err)
	return dependencies[0]
}

func TestOnlyLinkedCodeBringsItsNotices(t *testing.T) {
	got, err := module(t, "m", "a/b", "LICENSE", "NOTICE", "README", "a/COPYING", "a/b/LICENSE.txt", "a/b/license.go", "c/LICENSE").noticeFiles()
	testkit.Must(t, err)
	if want := []string{"LICENSE", "NOTICE", "a/COPYING", "a/b/LICENSE.txt"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAMissingNoticeStopsTheRelease(t *testing.T) {
	for want, d := range map[string]dependency{
		"no licence file":     module(t, "m", ".", "AUTHORS"),
		"no licenses/ftl.txt": module(t, "github.com/golang/freetype", ".", "LICENSE"),
	} {
		if _, err := d.noticeFiles(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheNoticesOfEachTarget(t *testing.T) {
	t.Chdir("..")
	for system, hasMousetrap := range map[string]bool{"linux": false, "windows": true} {
		text, err := notices(system, "amd64")
		testkit.Must(t, err)
		if !utf8.Valid(text) {
			t.Errorf("%s: the notices are not UTF-8", system)
		}
		for _, want := range []string{
			"\nGo\n", "The Go Authors", "Apache License", "SIL OPEN FONT LICENSE", "Bigelow & Holmes",
			"based in part on the work of the FreeType Team", "The FreeType Project LICENSE", "Creative Commons Attribution",
		} {
			if !bytes.Contains(text, []byte(want)) {
				t.Errorf("%s: the notices lack %q", system, want)
			}
		}
		if got := bytes.Contains(text, []byte("inconshreveable/mousetrap")); got != hasMousetrap {
			t.Errorf("%s: mousetrap, which only Windows links, is named: %v", system, got)
		}
	}
}
