package suffix_test

import (
	"compress/gzip"
	"go/build"
	"index/suffixarray"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/lcp"
	"github.com/suffixer/suffixer/suffix"
)

// realFiles are genomes, and English, source code and binary data from Go's tree.
var realFiles = map[string]string{
	"phage":     "../testdata/phage_lambda.fa",
	"bacterium": "../testdata/h_pylori_g27.fa.gz",
	"english":   filepath.Join(build.Default.GOROOT, "src/testdata/Isaac.Newton-Opticks.txt"),
	"source":    filepath.Join(build.Default.GOROOT, "src/cmd/compile/internal/ssa/opGen.go"),
	"archive":   filepath.Join(build.Default.GOROOT, "lib/time/zoneinfo.zip"),
	"program":   filepath.Join(build.Default.GOROOT, "bin", "gofmt"+map[string]string{"windows": ".exe"}[runtime.GOOS]),
}

// readStart returns up to limit bytes of a file, unpacked.
func readStart(tb testing.TB, path string, limit int64) []byte {
	file, err := os.Open(path)
	if err != nil {
		tb.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	var r io.Reader = file
	if strings.HasSuffix(path, ".gz") {
		if r, err = gzip.NewReader(file); err != nil {
			tb.Fatal(err)
		}
	}
	text, err := io.ReadAll(io.LimitReader(r, limit))
	if err != nil || len(text) == 0 {
		tb.Fatalf("%s: %d bytes, %v", path, len(text), err)
	}
	return text
}

// allAgree wants from each sorter one suffix array, which Check accepts, and the
// LCP array that Kasai's algorithm gives for it.
func allAgree(t *testing.T, text []byte) {
	t.Parallel()
	wantSA, err := suffix.Sort[int32](t.Context(), text, suffix.Options{Threads: 2})
	if err == nil {
		err = suffix.Check(t.Context(), text, wantSA)
	}
	if err != nil {
		t.Fatal(err)
	}
	wantLCP, err := lcp.Kasai(t.Context(), text, wantSA)
	if err != nil {
		t.Fatal(err)
	}
	for name, opts := range sorters(t) {
		sa, shared, err := suffix.SortWithLCP[int32](t.Context(), text, opts)
		if err != nil || !slices.Equal(sa, wantSA) || !slices.Equal(shared, wantLCP) {
			t.Errorf("%s gives other arrays: %v", name, err)
		}
	}
}

func TestSortersAgreeOnRealFiles(t *testing.T) {
	limit := int64(100_000)
	if *thorough {
		limit = 1 << 20
	}
	for name, path := range realFiles {
		t.Run(name, func(t *testing.T) { allAgree(t, readStart(t, path, limit)) })
	}
}

func BenchmarkSort(b *testing.B) {
	for file, path := range realFiles {
		text := readStart(b, path, 4<<20)
		for name, opts := range sorters(b) {
			b.Run(file+"/"+name, func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					if _, err := suffix.Sort[int32](b.Context(), text, opts); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
		b.Run(file+"/suffixarray", func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				suffixarray.New(text)
			}
		})
	}
}
