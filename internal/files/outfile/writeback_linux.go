package outfile

import "golang.org/x/sys/unix"

// StartWriteBack lets the disk begin on what has been written, so that Commit
// has little left to wait for. Commit reports any failure.
func (f *File) StartWriteBack() {
	_ = unix.SyncFileRange(int(f.file.Fd()), 0, 0, unix.SYNC_FILE_RANGE_WRITE)
}
