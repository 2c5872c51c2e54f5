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

// smallBzip2 and deltaXz hold ">a\nACGT\n", the latter from xz --delta --lzma2.
const (
	smallBzip2 = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x27\x0b\x89\x03\x00\x00\x01\x4f\x00\x00\x10\x00\x01\x28\x80\x04\x00\x20\x00\x20\x00\x31\x0c\x01\x06\x99\xa4\x16\x38\x14\x5d\xc9\x14\xe1\x42\x40\x9c\x2e\x24\x0c"
	deltaXz    = "\xfd\x37\x7a\x58\x5a\x00\x00\x04\xe6\xd6\xb4\x46\x02\x01\x03\x01\x00\x21\x01\x0c\x03\xd9\xa6\x13\x01\x00\x07\x3e\x23\xa9\x37\x02\x04\x0d\xb6\x00\x6e\xe0\x94\xec\x33\x73\x8e\xea\x00\x01\x20\x08\xbb\x19\xd9\xbb\x1f\xb6\xf3\x7d\x01\x00\x00\x00\x00\x04\x59\x5a"
)

func TestWhatFollowsAStream(t *testing.T) {
	for name, stream := range map[string]string{"gzip": string(gzipped([]byte(">a\nACGT\n"))), "bzip2": smallBzip2} {
		for _, c := range []struct {
			after             string
			records, warnings int
		}{
			{"\x00", 1, 0}, {"\n", 1, 0}, {strings.Repeat("\x00", 100_000), 1, 0},
			{"\x00" + stream, 2, 0}, {"\x00\x00\x00" + stream + "\x00\x00", 2, 0},
			{"Bye.\r\n", 1, 1}, {"\nDownload complete\n\x00\x00", 1, 1},
			{stream[:1], 0, 0}, {stream[:5], 0, 0}, {"x" + stream[1:], 0, 0}, {"\nACGT\n", 0, 0}, {"Done.\n" + stream, 0, 0},
		} {
			got := read(t, stream+c.after)
			if len(got.records) != c.records || len(got.warnings) != c.warnings || (got.failure == "") != (c.records > 0) {
				t.Errorf("%s before %.40q gave %q", name, c.after, got)
			}
		}
	}
}

func TestEveryFieldOfAGzipHeader(t *testing.T) {
	const hasChecksum, hasExtra, hasName, hasComment = 2, 4, 8, 16
	plain, long := string(gzipped([]byte(">a\nACGT\n"))), strings.Repeat("x", 70_000)+"\x00"
	header := []byte(plain[:10] + "\xff\xff" + long[:0xFFFF] + long + long)
	header[3] = hasChecksum | hasExtra | hasName | hasComment
	header = binary.LittleEndian.AppendUint16(header, uint16(crc32.ChecksumIEEE(header)))
	if got := read(t, string(header)+plain[10:]); got.brief() != "a:ACGT" || got.failure != "" {
		t.Errorf("got %q", got)
	}
}

func TestAnXzFilterIsNamed(t *testing.T) {
	if got := read(t, deltaXz); !strings.Contains(got.failure, "the delta filter") || strings.Contains(got.failure, "damaged") {
		t.Errorf("got %q", got)
	}
}
