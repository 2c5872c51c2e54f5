package sfx

import (
	"os"

	"golang.org/x/sys/unix"
)

// startWriteBack lets the disk work while rows are still being sorted, so that
// the final sync has little left to wait for. That sync reports any failure.
func startWriteBack(file *os.File) {
	_ = unix.SyncFileRange(int(file.Fd()), 0, 0, unix.SYNC_FILE_RANGE_WRITE)
}
