// Package inputs lays out the benchmark's files: real genomes from Debian's
// example packages, and made-up ones from fixed seeds. Each is made on first use.
package inputs

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// A Store is the data folder.
type Store struct {
	Dir   string
	Quick bool // every input is a small stand-in
}

// DefaultDir returns SUFFIXER_DATA, or a folder in the user's cache.
func DefaultDir() (string, error) {
	if dir := os.Getenv("SUFFIXER_DATA"); dir != "" {
		return filepath.Abs(dir)
	}
	cache, err := os.UserCacheDir()
	return filepath.Join(cache, "suffixer-genomes"), err
}

// Made returns the folder of all that the benchmark makes itself.
func (s Store) Made() string {
	if s.Quick {
		return filepath.Join(s.Dir, "bench-quick")
	}
	return filepath.Join(s.Dir, "bench")
}

// Size returns full, or what stands in for it in a quick run.
func (s Store) Size(full int) int {
	if s.Quick {
		return full / 200
	}
	return full
}

// Supplied reports whether the data folder holds a genome, such as one that no
// package has.
func (s Store) Supplied(name string) bool {
	_, err := os.Stat(filepath.Join(s.Dir, name))
	return err == nil
}

// Path returns the file of an input, and makes it if it is missing.
func (s Store) Path(ctx context.Context, name string) (string, error) {
	recipe := s.recipes(ctx)[name]
	if _, isReal := debianGenomes[name]; isReal || recipe == nil && s.Supplied(name) {
		whole, err := s.realGenome(ctx, name)
		if err != nil || !s.Quick {
			return whole, err
		}
		recipe = func(w *bufio.Writer) error { return excerpt(w, whole) }
	}
	if recipe == nil {
		return "", fmt.Errorf("there is no input %s", name)
	}
	path := filepath.Join(s.Made(), name)
	return path, create(path, recipe)
}

// A recipe writes an input. The writer keeps its first error for Flush, so a
// recipe need not check its writes.
type recipe = func(*bufio.Writer) error

// create follows a recipe unless path exists. The file appears whole or not at all.
func create(path string, write recipe) error {
	if _, err := os.Stat(path); err == nil {
		return nil
	}
	fmt.Fprintln(os.Stderr, "making", path)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".unfinished-*")
	if err != nil {
		return err
	}
	w := bufio.NewWriterSize(file, 1<<20)
	if err := errors.Join(write(w), w.Flush(), file.Chmod(0o644), file.Sync(), file.Close()); err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	return os.Rename(file.Name(), path)
}
