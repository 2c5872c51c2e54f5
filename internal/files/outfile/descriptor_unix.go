//go:build unix

package outfile

import (
	"os"
	"path/filepath"
	"strconv"

	"golang.org/x/sys/unix"
)

// descriptor recognises the names of this process's open files. Opening one
// anew would lose the shell's offset and its >>, and replacing it would cut
// the shell off from the file.
func descriptor(path string) (fd int, ok bool) {
	switch folder, name := filepath.Split(filepath.Clean(path)); {
	case folder == "/dev/" && name == "stdout":
		return 1, true
	case folder == "/dev/" && name == "stderr":
		return 2, true
	case folder == "/dev/fd/" || folder == "/proc/self/fd/":
		fd, err := strconv.Atoi(name)
		return fd, err == nil
	}
	return 0, false
}

func duplicate(fd int) (*os.File, error) {
	twin, err := unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 3)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(twin), "descriptor"), nil
}

// writable keeps a rename from replacing a file that was made read-only.
func writable(path string) error { return unix.Access(path, unix.W_OK) }
