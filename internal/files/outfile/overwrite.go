package outfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"syscall"
)

// folderIsFixed reports whether err says that an entry of a folder cannot be
// made or replaced: it is a mount point, or the folder is read-only or another's.
func folderIsFixed(err error) bool {
	return errors.Is(err, syscall.EBUSY) || errors.Is(err, syscall.EXDEV) || errors.Is(err, syscall.EROFS) || errors.Is(err, fs.ErrPermission)
}

// overwrite copies a finished file into the one at target.
func overwrite(target string, finished *os.File) error {
	out, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(copyOver(out, finished), out.Close())
}

// copyOver first writes what lies past the old end. A full disk then shows while
// the old bytes can still be kept.
func copyOver(out, in *os.File) error {
	oldSize, err := out.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	size, err := in.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	copyRange := func(start, end int64) error {
		if _, err := io.Copy(io.NewOffsetWriter(out, start), io.NewSectionReader(in, start, end-start)); err != nil {
			return err
		}
		return flush(out)
	}
	shared := min(oldSize, size)
	if err := copyRange(shared, size); err != nil {
		_ = out.Truncate(oldSize) // the first error is the cause
		return err
	}
	if err := out.Truncate(size); err != nil {
		return err
	}
	return copyRange(0, shared)
}
