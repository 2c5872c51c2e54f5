package run

import (
	"crypto/rand"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// Windows does not let an open file lose its name, but deletes it on request
// with its last handle.
func createTemp(dir string) (*os.File, error) {
	path := filepath.Join(dir, "suffixer-"+rand.Text()+".tmp")
	return os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL|windows.O_FILE_FLAG_DELETE_ON_CLOSE, 0o600)
}
