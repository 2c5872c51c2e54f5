package sfx_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"
	"testing"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// frozen are the genomes that have an index in the first format, without
// their extensions.
var frozen = []string{"../../../testdata/format1/dna", "../../../testdata/format1/protein"}

var le = binary.LittleEndian

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func open(t *testing.T, path string, opts index.Options) *index.Genome {
	t.Helper()
	g, err := index.Open(t.Context(), []string{path}, opts)
	must(t, err)
	t.Cleanup(func() { must(t, g.Close()) })
	return g
}

// withBytes opens data as a file in dir, and gives the genome to use.
func withBytes(t *testing.T, dir string, data []byte, opts index.Options, use func(*index.Genome) error) error {
	t.Helper()
	path := filepath.Join(dir, "given.sfx")
	must(t, os.WriteFile(path, data, 0o600))
	defer func() { must(t, os.Remove(path)) }()
	g, err := index.Open(t.Context(), []string{path}, opts)
	if err != nil {
		return err
	}
	defer g.Close()
	return use(g)
}

func nothing(*index.Genome) error { return nil }

func indexBytes(t *testing.T, g *index.Genome) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "written.sfx")
	must(t, g.WriteFile(t.Context(), path))
	return readFile(t, path)
}

func rowsOf(t *testing.T, g *index.Genome) (pos, lcp []int) {
	t.Helper()
	inner := (*genome.Genome)(g)
	must(t, inner.Rows(t.Context(), rows.Options{}, func(b rows.Block) error {
		pos, lcp = append(pos, b.Pos...), append(lcp, b.LCP...)
		return nil
	}))
	return pos, lcp
}

// entries returns the header's entries in place, or none if they do not fit.
func entries(file []byte) (all [][]byte) {
	if len(file) < 24 || uint64(le.Uint32(file[16:])) > uint64(len(file)-24)/24 {
		return nil
	}
	for i := range int(le.Uint32(file[16:])) {
		all = append(all, file[20+24*i:][:24])
	}
	return all
}

// body returns the section of an entry in place, or nil if it does not fit.
func body(file, entry []byte) []byte {
	offset, size := le.Uint64(entry[8:]), le.Uint64(entry[16:])
	if offset > uint64(len(file)) || size > uint64(len(file))-offset {
		return nil
	}
	return file[offset:][:size]
}

func sections(file []byte) map[string][]byte {
	byTag := map[string][]byte{}
	for _, entry := range entries(file) {
		byTag[string(entry[:4])] = body(file, entry)
	}
	return byTag
}

// reseal returns a copy whose checksums hold, as if a faulty program had written it.
func reseal(file []byte) []byte {
	file = bytes.Clone(file)
	table, all := crc32.MakeTable(crc32.Castagnoli), entries(file)
	for _, entry := range all {
		le.PutUint32(entry[4:], crc32.Checksum(body(file, entry), table))
	}
	if end := 20 + 24*len(all); len(all) > 0 {
		le.PutUint32(file[end:], crc32.Checksum(file[:end], table))
	}
	return file
}
