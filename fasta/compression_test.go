package fasta_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// Writes to a bytes.Buffer cannot fail.

func gzipped(data []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write(data)
	_ = w.Close()
	return out.Bytes()
}

func tarred(text string) []byte {
	var out bytes.Buffer
	w := tar.NewWriter(&out)
	_ = w.WriteHeader(&tar.Header{Name: "a.fa", Size: int64(len(text))})
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.Bytes()
}

func TestCutsAreRefusedAndFlipsRefusedOrHarmless(t *testing.T) {
	for name, data := range map[string][]byte{
		"gzip":          gzipped(input(t, "clean.fa")),
		"gzip of FASTQ": gzipped(input(t, "clean.fq")),
		"BGZF":          input(t, "bgzf.fa.gz"),
		"zstd":          input(t, "clean.fa.zst"),
		"xz":            input(t, "clean.fa.xz"),
		"bzip2":         input(t, "clean.fa.bz2"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			want := read(t, data)
			if want.failure != "" || len(want.records) < 3 {
				t.Fatalf("the whole file gave %.80q", want)
			}
			trials := 100
			if name == "gzip" || name == "BGZF" {
				trials = 1000
			}
			random, harmless := rand.New(rand.NewPCG(6, 1)), 0
			for range trials {
				// The first bytes of bzip2 are also a peptide: B, Z, h.
				const shortest = 4
				size := shortest + random.IntN(len(data)-shortest)
				if got := read(t, data[:size]); got.failure == "" {
					t.Errorf("cut to %d bytes of %d, it gave %.80q", size, len(data), got)
				}
				flipped, bit := bytes.Clone(data), random.IntN(8*len(data))
				flipped[bit/8] ^= 1 << (bit % 8)
				if got := read(t, flipped); got.equal(want) {
					harmless++
				} else if got.failure == "" {
					t.Errorf("with bit %d flipped, it gave %.80q", bit, got)
				}
			}
			t.Logf("%d of %d flips were harmless", harmless, trials)
		})
	}
}

func TestLayersAndMembers(t *testing.T) {
	clean := read(t, input(t, "clean.fa"))
	for _, name := range []string{"gzip-misnamed.fa", "bgzf.fa.gz", "clean.fa.zst", "clean.fa.xz", "clean.fa.bz2"} {
		data := input(t, name)
		if got := read(t, gzipped(data)); !got.equal(clean) {
			t.Errorf("%s in gzip gave %.80q", name, got)
		}
		if got := read(t, slices.Concat(data, data)); !got.equal(result{records: slices.Concat(clean.records, clean.records)}) {
			t.Errorf("%s twice over gave %.80q", name, got)
		}
		if got := read(t, slices.Concat(data, []byte(">more\nACGTACGTACGTACGT\n"))); got.failure == "" {
			t.Errorf("plain text after %s was dropped", name)
		}
	}
	data := input(t, "clean.fa")
	for range 5 {
		data = gzipped(data)
	}
	if got := read(t, data); !strings.Contains(got.failure, "too many times") {
		t.Errorf("five layers gave %.80q", got)
	}
}

func TestHugeWindowsAreRefused(t *testing.T) {
	// One stored block of ">a\nA", in a frame that asks for 4 GiB.
	zstd := []byte("\x28\xb5\x2f\xfd\x00\xb0\x21\x00\x00>a\nA")
	if got := read(t, slices.Concat(zstd[:5], []byte{0}, zstd[6:])); got.brief() != "a:A" {
		t.Fatalf("with a small window, the frame gave %q", got)
	}

	xz := input(t, "clean.fa.xz")
	const blockAt = 12
	header := xz[blockAt : blockAt+4*int(xz[blockAt])]
	header[bytes.Index(header, []byte("\x21\x01"))+2] = 39 // 3 GiB
	binary.LittleEndian.PutUint32(xz[blockAt+len(header):], crc32.ChecksumIEEE(header))

	for _, data := range [][]byte{zstd, xz} {
		if got := read(t, data); !strings.Contains(got.failure, "needs a window of more than") {
			t.Errorf("%.6q gave %.80q", data, got)
		}
	}
}
