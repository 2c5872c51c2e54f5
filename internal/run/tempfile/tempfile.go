// Package tempfile makes scratch files that vanish however the process ends.
package tempfile

import "os"

// Create returns an empty file in dir, or in the system's folder if dir is "".
// Closing it deletes it, and it cannot be opened by its name.
func Create(dir string) (*os.File, error) {
	if dir == "" {
		dir = os.TempDir()
	}
	return create(dir)
}
