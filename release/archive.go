package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"os"
	"strings"
	"time"
)

// A file is a member of an archive. It takes no owner, time or permissions from
// the machine that packs it.
type file struct {
	name       string
	data       []byte
	executable bool
}

func (f file) mode() fs.FileMode {
	if f.executable {
		return 0o755
	}
	return 0o644
}

// readFiles reads the files and folders of root that match a pattern, less what
// is hidden and what only tests use.
func readFiles(root string, patterns ...string) ([]file, error) {
	tree := os.DirFS(root)
	var names []string
	for _, pattern := range patterns {
		matches, err := fs.Glob(tree, pattern)
		if err != nil {
			return nil, err
		}
		names = append(names, matches...)
	}
	var files []file
	for _, name := range names {
		err := fs.WalkDir(tree, name, func(path string, entry fs.DirEntry, err error) error {
			if err != nil {
				return err
			}
			unwanted := strings.HasPrefix(entry.Name(), ".") || path == "testdata/inputs"
			if unwanted && entry.IsDir() {
				return fs.SkipDir
			}
			if unwanted || entry.IsDir() {
				return nil
			}
			data, err := fs.ReadFile(tree, path)
			files = append(files, file{name: path, data: data, executable: bytes.HasPrefix(data, []byte("#!"))})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

func packTar(folder string, files []file, date time.Time) ([]byte, error) {
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	w := tar.NewWriter(compressor)
	for _, f := range files {
		header := &tar.Header{Name: folder + "/" + f.name, Size: int64(len(f.data)), Mode: int64(f.mode()), ModTime: date}
		if err := w.WriteHeader(header); err != nil {
			return nil, err
		}
		if _, err := w.Write(f.data); err != nil {
			return nil, err
		}
	}
	err := errors.Join(w.Close(), compressor.Close())
	return packed.Bytes(), err
}

func packZip(folder string, files []file, date time.Time) ([]byte, error) {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, f := range files {
		header := &zip.FileHeader{Name: folder + "/" + f.name, Method: zip.Deflate, Modified: date}
		header.SetMode(f.mode())
		member, err := w.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := member.Write(f.data); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return packed.Bytes(), err
}
