package outfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
)

func started(t *testing.T, path, text string) *File {
	t.Helper()
	f, err := Create(path, "")
	testkit.Must(t, err)
	_, err = f.Write([]byte(text))
	testkit.Must(t, err)
	return f
}

func wantText(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	if err != nil || string(got) != want {
		t.Errorf("%s holds %q, %v; want %q", path, got, err, want)
	}
}

func wantFiles(t *testing.T, dir string, want int) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil || len(entries) != want {
		t.Errorf("the folder holds %v, %v; want %d files", entries, err, want)
	}
}

// eachScratch runs a test with both kinds of scratch file, over an older file.
func eachScratch(t *testing.T, test func(t *testing.T, dir, path string)) {
	t.Helper()
	for name, unnamed := range map[string]bool{"unnamed": true, "named": false} {
		t.Run(name, func(t *testing.T) {
			tryUnnamed = unnamed
			defer func() { tryUnnamed = true }()
			dir := t.TempDir()
			path := filepath.Join(dir, strings.Repeat("n", 250))
			testkit.Must(t, os.WriteFile(path, []byte("old"), 0o600))
			test(t, dir, path)
		})
	}
}

func TestCommitReplacesAtOnce(t *testing.T) {
	eachScratch(t, func(t *testing.T, dir, path string) {
		f := started(t, path, "new")
		_, err := f.WriteAt([]byte("f"), 0)
		testkit.Must(t, err)
		wantText(t, path, "old")
		testkit.Must(t, f.Commit())
		f.Discard()
		wantText(t, path, "few")
		wantFiles(t, dir, 1)
	})
}

func TestDiscardKeepsTheOlderFile(t *testing.T) {
	eachScratch(t, func(t *testing.T, dir, path string) {
		started(t, path, "new").Discard()
		wantText(t, path, "old")
		wantFiles(t, dir, 1)
	})
}

// A closed descriptor stands in for a disk that fails only at the end.
func TestALateFailureKeepsTheOlderFile(t *testing.T) {
	eachScratch(t, func(t *testing.T, dir, path string) {
		f := started(t, path, "new")
		testkit.Must(t, f.file.Close())
		if err := f.Commit(); err == nil || !strings.HasPrefix(err.Error(), path+": cannot write") {
			t.Errorf("Commit returned %v", err)
		}
		wantText(t, path, "old")
		wantFiles(t, dir, 1)
	})
}

func TestAbandon(t *testing.T) {
	eachScratch(t, func(t *testing.T, dir, path string) {
		f := started(t, path, "new")
		Abandon()
		defer func() { unfinished.abandoned = false }()
		wantFiles(t, dir, 1)
		if _, err := Create(path, ""); err == nil || f.Commit() == nil {
			t.Error("a file was still written")
		}
		wantText(t, path, "old")
	})
}

func TestBadPaths(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{"", dir, dir + "/new/"} {
		if _, err := Create(path, ""); err == nil || !strings.Contains(err.Error(), "folder") {
			t.Errorf("%q: %v", path, err)
		}
	}
	if _, err := Create(filepath.Join(dir, "no", "x"), ""); !errors.Is(err, fs.ErrNotExist) || strings.Contains(err.Error(), ".tmp") {
		t.Errorf("in a missing folder: %v", err)
	}
	wantFiles(t, dir, 0)
}
