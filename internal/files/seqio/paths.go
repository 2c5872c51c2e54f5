package seqio

import (
	"context"
	"errors"
	"io"
)

// ReadPaths reads a list of files, one a line, in any usual encoding. Empty
// lines and comments are skipped. Quotes around a path, which Windows adds when
// it copies one, are dropped.
func ReadPaths(ctx context.Context, list string) (paths []string, err error) {
	f, err := Open(ctx, list, Options{})
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // it was only read
	s := &Scanner{text: newText(f)}
	headed, err := s.begin()
	if err != nil {
		return nil, err
	}
	if headed {
		return nil, f.Errorf(0, "this holds sequences, not a list of files")
	}
	for {
		path, err := s.nextLine(nil)
		switch {
		case errors.Is(err, io.EOF) && len(paths) == 0:
			return nil, f.Errorf(0, "the list of files is empty: check the step that made it")
		case errors.Is(err, io.EOF):
			return paths, nil
		case err != nil:
			return nil, err
		}
		if n := len(path); n > 2 && path[0] == '"' && path[n-1] == '"' {
			path = path[1 : n-1]
		}
		paths = append(paths, string(path))
	}
}
