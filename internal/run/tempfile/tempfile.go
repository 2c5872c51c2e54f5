// Package tempfile forwards to package run, until its last caller has moved there.
package tempfile

import (
	"os"

	"github.com/suffixer/suffixer/internal/run"
)

func Create(dir string) (*os.File, error) { return run.TempFile(dir) }
