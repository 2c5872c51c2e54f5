//go:build !unix

package outfile

import (
	"errors"
	"os"
)

func descriptor(string) (fd int, ok bool) { return 0, false }

func duplicate(int) (*os.File, error) { return nil, errors.ErrUnsupported }

// writable leaves it to the rename, which refuses a read-only file here.
func writable(string) error { return nil }
