package outfile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
)

// swap changes a variable until the test ends.
func swap[T any](t *testing.T, variable *T, value T) {
	old := *variable
	*variable = value
	t.Cleanup(func() { *variable = old })
}

func refuseRenames(t *testing.T) {
	swap(t, &rename, func(from, to string) error {
		return &os.LinkError{Op: "rename", Old: from, New: to, Err: syscall.EBUSY}
	})
}

func TestAMountedFileIsOverwritten(t *testing.T) {
	eachScratch(t, func(t *testing.T, dir, path string) {
		refuseRenames(t)
		for _, text := range []string{"longer than before", "short", ""} {
			testkit.Must(t, started(t, path, text).Commit())
			wantText(t, path, text)
			wantFiles(t, dir, 1)
		}
	})
}

func TestAFileInAReadOnlyFolderIsOverwritten(t *testing.T) {
	eachScratch(t, func(t *testing.T, dir, path string) {
		swap(t, &tryUnnamed, false)
		swap(t, &openFile, func(string, int, fs.FileMode) (*os.File, error) { return nil, syscall.EROFS })
		f := started(t, path, "newer")
		wantText(t, path, "old")
		testkit.Must(t, f.Commit())
		wantText(t, path, "newer")
		if _, err := Create(dir+"/fresh", ""); !errors.Is(err, syscall.EROFS) {
			t.Errorf("a new file gave %v", err)
		}
	})
}

func TestAFullDiskKeepsAMountedFile(t *testing.T) {
	eachScratch(t, func(t *testing.T, dir, path string) {
		refuseRenames(t)
		swap(t, &syncFile, func(file *os.File) error {
			if file.Name() == path {
				return syscall.ENOSPC
			}
			return nil
		})
		if err := started(t, path, "longer than before").Commit(); !errors.Is(err, syscall.ENOSPC) {
			t.Errorf("got %v", err)
		}
		wantText(t, path, "old")
		wantFiles(t, dir, 1)
	})
}

func TestAFileSystemWithoutFsync(t *testing.T) {
	eachScratch(t, func(t *testing.T, _, path string) {
		for errno, want := range map[syscall.Errno]string{syscall.EINVAL: "new", syscall.ENOSYS: "new", syscall.ENOTSUP: "new", syscall.EIO: "old"} {
			testkit.Must(t, os.WriteFile(path, []byte("old"), 0o600))
			swap(t, &syncFile, func(*os.File) error { return &fs.PathError{Op: "sync", Path: path, Err: errno} })
			if err := started(t, path, "new").Commit(); (err == nil) != (want == "new") {
				t.Errorf("%v gave %v", errno, err)
			}
			wantText(t, path, want)
		}
	})
}

func TestAFailedWriteBackIsNotForgotten(t *testing.T) {
	eachScratch(t, func(t *testing.T, _, path string) {
		var failure error = syscall.EIO
		swap(t, &syncFile, func(*os.File) (err error) {
			err, failure = failure, nil
			return err
		})
		file := started(t, path, "new")
		file.StartWriteBack()
		if err := file.Commit(); !errors.Is(err, syscall.EIO) {
			t.Errorf("got %v", err)
		}
		wantText(t, path, "old")
	})
}
