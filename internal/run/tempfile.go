package run

import "os"

// TempFile returns an empty file in dir, or in the system's folder if dir is "".
// It vanishes when it is closed or the process ends, and cannot be opened by name.
func TempFile(dir string) (*os.File, error) {
	if dir == "" {
		dir = os.TempDir()
	}
	return createTemp(dir)
}
