package sfx

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/suffixer/suffixer/internal/store/genome"

	"github.com/suffixer/suffixer/internal/files/outfile"
	"github.com/suffixer/suffixer/internal/run"
)

// Save has write fill a file that appears at path whole or not at all. The path
// "-" is standard output.
func Save(ctx context.Context, path, tempDir string, write func(io.WriterAt) error) error {
	switch path {
	case "-":
		return spool(ctx, os.Stdout, tempDir, write)
	case os.DevNull:
		return write(nowhere{})
	}
	file, err := outfile.Create(path, tempDir)
	if err != nil {
		return err
	}
	defer file.Discard()
	if file.InPlace() {
		err = spool(ctx, file, tempDir, write)
	} else {
		err = write(file)
	}
	if err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return file.Commit()
}

// SaveOf is Save for a file that is made from a genome. If that came from an
// index, the index is verified first: damage must not come by new checksums.
func SaveOf(ctx context.Context, job run.Job, g *genome.Genome, path string, write func(io.WriterAt) error) error {
	return Save(ctx, path, job.TempDir, func(file io.WriterAt) error {
		return genome.Use(func() error {
			if err := Intact(ctx, job, g); err != nil {
				return err
			}
			return write(file)
		}, g)
	})
}

type nowhere struct{}

func (nowhere) WriteAt(p []byte, _ int64) (int, error) { return len(p), nil }

// spool goes through a scratch file, for a pipe cannot take sections side by
// side, nor its header last.
func spool(ctx context.Context, out io.Writer, tempDir string, write func(io.WriterAt) error) error {
	scratch, err := run.TempFile(tempDir)
	if err != nil {
		return fmt.Errorf("an index for a pipe needs a scratch file (see Options.TempDir): %w", err)
	}
	defer scratch.Close() //nolint:errcheck // its bytes are of no further use
	if err := write(scratch); err != nil {
		return err
	}
	for ctx.Err() == nil {
		if _, err := io.CopyN(out, scratch, 16*pieceBytes); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return ctx.Err()
}
