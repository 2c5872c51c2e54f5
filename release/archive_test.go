package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"testing"
	"testing/fstest"
	"time"

	"github.com/suffixer/suffixer/internal/testkit"
)

func TestArchivesTakeNothingFromTheMachine(t *testing.T) {
	root := t.TempDir()
	testkit.Must(t, os.CopyFS(root, fstest.MapFS{
		"README.md":              {Data: []byte("read me"), Mode: 0o777},
		"go.mod":                 {},
		"testdata/.cache/x":      {},
		"testdata/.hidden":       {},
		"testdata/inputs/bad.fa": {},
		"testdata/run":           {Data: []byte("#!/bin/sh")},
	}))
	files, err := readFiles(root, "README*", "testdata")
	testkit.Must(t, err)
	date := time.Unix(1_700_000_000, 0).UTC()
	want := []string{"top/README.md 644 1700000000 read me", "top/testdata/run 755 1700000000 #!/bin/sh"}
	describe := func(name string, info fs.FileInfo, r io.Reader) string {
		data, err := io.ReadAll(r)
		testkit.Must(t, err)
		return fmt.Sprintf("%s %o %d %s", name, info.Mode(), info.ModTime().Unix(), data)
	}

	packed, err := packTar("top", files, date)
	testkit.Must(t, err)
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	testkit.Must(t, err)
	var got []string
	for r := tar.NewReader(unpacked); ; {
		header, err := r.Next()
		if err == io.EOF {
			break
		}
		testkit.Must(t, err)
		got = append(got, describe(header.Name, header.FileInfo(), r))
	}
	if !slices.Equal(got, want) {
		t.Errorf("tar holds %q, want %q", got, want)
	}

	packed, err = packZip("top", files, date)
	testkit.Must(t, err)
	zipped, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	testkit.Must(t, err)
	got = nil
	for _, member := range zipped.File {
		r, err := member.Open()
		testkit.Must(t, err)
		got = append(got, describe(member.Name, member.FileInfo(), r))
	}
	if !slices.Equal(got, want) {
		t.Errorf("zip holds %q, want %q", got, want)
	}
}
