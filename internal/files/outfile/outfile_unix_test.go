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

	"github.com/suffixer/suffixer/internal/testkit"
)

func wantMode(t *testing.T, path string, mask, want fs.FileMode) {
	t.Helper()
	info, err := os.Lstat(path)
	testkit.Must(t, err)
	if info.Mode()&mask != want {
		t.Errorf("%s has mode %v, want %v", path, info.Mode(), want)
	}
}

func TestPermissions(t *testing.T) {
	defer unix.Umask(unix.Umask(0o027))
	eachScratch(t, func(t *testing.T, dir, path string) {
		testkit.Must(t, started(t, path, "new").Commit())
		wantMode(t, path, fs.ModePerm, 0o600)
		testkit.Must(t, started(t, dir+"/fresh", "new").Commit())
		wantMode(t, dir+"/fresh", fs.ModePerm, 0o640)
	})
}

func TestLinksAreFollowed(t *testing.T) {
	dir := t.TempDir()
	testkit.Must(t, os.MkdirAll(dir+"/a/b", 0o777))
	testkit.Must(t, os.Symlink("a/b", dir+"/short"))
	testkit.Must(t, os.Symlink("../target", dir+"/a/b/link"))
	for _, text := range []string{"the link dangles", "the target exists"} {
		testkit.Must(t, started(t, dir+"/short/link", text).Commit())
		wantText(t, dir+"/a/target", text)
		wantMode(t, dir+"/a/b/link", fs.ModeType, fs.ModeSymlink)
	}
	testkit.Must(t, os.Symlink("loop", dir+"/loop"))
	if _, err := Create(dir+"/loop", ""); err == nil {
		t.Error("a link to itself was accepted")
	}
}

func TestAPipeIsWrittenInPlace(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	testkit.Must(t, unix.Mkfifo(path, 0o600))
	reader, err := os.OpenFile(path, os.O_RDONLY|unix.O_NONBLOCK, 0)
	testkit.Must(t, err)
	testkit.Must(t, started(t, path, "data").Commit())
	if got, err := io.ReadAll(reader); err != nil || string(got) != "data" {
		t.Errorf("read %q, %v", got, err)
	}
	testkit.Must(t, reader.Close())
	wantMode(t, path, fs.ModeType, fs.ModeNamedPipe)
}

func TestADescriptorKeepsItsOffset(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	log, err := os.Create(path)
	testkit.Must(t, err)
	for _, text := range []string{"one ", "two"} {
		testkit.Must(t, started(t, fmt.Sprint("/dev/fd/", log.Fd()), text).Commit())
	}
	testkit.Must(t, log.Close())
	wantText(t, path, "one two")
}
