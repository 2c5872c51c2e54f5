//go:build !windows

package run

import (
	"errors"
	"os"
)

func createTemp(dir string) (*os.File, error) {
	file, err := os.CreateTemp(dir, "suffixer-*.tmp")
	if err != nil {
		return nil, err
	}
	if err := os.Remove(file.Name()); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}
