//go:build unix

package outfile

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"
)

func wantMode(t *testing.T, path string, mask, want fs.FileMode) {
	t.Helper()
	info, err := os.Lstat(path)
	must(t, err)
	if info.Mode()&mask != want {
		t.Errorf("%s has mode %v, want %v", path, info.Mode(), want)
	}
}

func TestPermissions(t *testing.T) {
	defer unix.Umask(unix.Umask(0o027))
	eachScratch(t, func(t *testing.T, dir, path string) {
		must(t, started(t, path, "new").Commit())
		wantMode(t, path, fs.ModePerm, 0o600)
		must(t, started(t, dir+"/fresh", "new").Commit())
		wantMode(t, dir+"/fresh", fs.ModePerm, 0o640)
	})
}

func TestLinksAreFollowed(t *testing.T) {
	dir := t.TempDir()
	must(t, os.MkdirAll(dir+"/a/b", 0o777))
	must(t, os.Symlink("a/b", dir+"/short"))
	must(t, os.Symlink("../target", dir+"/a/b/link"))
	for _, text := range []string{"the link dangles", "the target exists"} {
		must(t, started(t, dir+"/short/link", text).Commit())
		wantText(t, dir+"/a/target", text)
		wantMode(t, dir+"/a/b/link", fs.ModeType, fs.ModeSymlink)
	}
	must(t, os.Symlink("loop", dir+"/loop"))
	if _, err := Create(dir + "/loop"); err == nil {
		t.Error("a link to itself was accepted")
	}
}

func TestAPipeIsWrittenInPlace(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, unix.Mkfifo(path, 0o600))
	reader, err := os.OpenFile(path, os.O_RDONLY|unix.O_NONBLOCK, 0)
	must(t, err)
	must(t, started(t, path, "data").Commit())
	if got, err := io.ReadAll(reader); err != nil || string(got) != "data" {
		t.Errorf("read %q, %v", got, err)
	}
	must(t, reader.Close())
	wantMode(t, path, fs.ModeType, fs.ModeNamedPipe)
}

func TestADescriptorKeepsItsOffset(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	log, err := os.Create(path)
	must(t, err)
	for _, text := range []string{"one ", "two"} {
		must(t, started(t, fmt.Sprint("/dev/fd/", log.Fd()), text).Commit())
	}
	must(t, log.Close())
	wantText(t, path, "one two")
}
