package fasta_test

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
)

// FuzzFASTA starts from every sample but FASTQ, the compressed ones included.
func FuzzFASTA(f *testing.F) { fuzz(f, false) }

func FuzzFASTQ(f *testing.F) { fuzz(f, true) }

func fuzz(f *testing.F, reads bool) {
	for _, text := range samples(f) {
		if strings.HasPrefix(text, "@") == reads {
			f.Add([]byte(text))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text := string(data)
		got := read(t, text)
		checkMessages(t, got)
		if got.failure == "" {
			checkRecords(t, got.records)
		}
		if want, tidy := readTidy(text); tidy && !slices.Equal(got.records, want) && !strings.Contains(got.failure, "not FASTA or FASTQ") {
			t.Errorf("a tidy file gave %q, want %q", got, want)
		}
		if len(text) > 0 && len(text) < 500 && (text[0] == '>' || text[0] == '@') {
			if whole, split := readSplit(t, text); !whole.equal(split) {
				t.Errorf("got %.80q at once, but %.80q a byte at a time", whole, split)
			}
		}
	})
}

func FuzzGenBank(f *testing.F) { fuzzFormat(f, "LOCUS", writeGenBank(seedRecords())) }

func FuzzEMBL(f *testing.F) { fuzzFormat(f, "ID ", writeEMBL(seedRecords())) }

func FuzzGFF(f *testing.F) { fuzzFormat(f, "\tgene\t", writeGFF(seedRecords())) }

func FuzzGFA(f *testing.F) { fuzzFormat(f, "S\t", writeGFA(seedRecords())) }

func FuzzTwoBit(f *testing.F) {
	fuzzFormat(f, "C'A\x1a", writeTwoBit(seedRecords(), binary.LittleEndian, 0), writeTwoBit(seedRecords(), binary.BigEndian, 1))
}

func FuzzBAM(f *testing.F) { fuzzFormat(f, "BAM\x01", toBAM(f, bamText)) }

// FuzzCompression is for the headers of gzip, and for what follows a stream.
func FuzzCompression(f *testing.F) {
	small := string(gzipped([]byte(">a\nACGT\n")))
	fuzzFormat(f, "\x1f\x8b", small+"\x00"+small+"Done.\n", smallBzip2+"\x00"+smallBzip2+"Done.\n", string(input(f, "unaligned.fq.bam")))
}

func seedRecords() []record { return maskedRecords(rand.New(rand.NewPCG(3, 4)), 130, 7) }

// fuzzFormat starts from seeds, and from the short samples that hold a mark.
func fuzzFormat(f *testing.F, mark string, seeds ...string) {
	for _, text := range samples(f) {
		if len(text) < 1000 && strings.Contains(text, mark) {
			seeds = append(seeds, text)
		}
	}
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		got := read(t, data)
		checkMessages(t, got)
		checkRecords(t, got.records)
		switch {
		case bytes.HasPrefix(data, []byte("BAM\x01")):
			if headers, _ := bamHeaders(t, string(data)); len(headers) > len(got.records) {
				t.Errorf("%d reads with their tags, but %d without", len(headers), len(got.records))
			}
		case got.failure == "" && (bytes.HasPrefix(data, []byte("LOCUS ")) || bytes.HasPrefix(data, []byte("ID "))):
			// A blank at the end of each line keeps it off the path for full lines.
			if padded := read(t, bytes.ReplaceAll(data, []byte("\n"), []byte(" \n"))); len(data) < 4000 && padded.brief() != got.brief() {
				t.Errorf("got %q, but %q with blanks at the ends of lines", got, padded)
			}
		}
	})
}

func checkMessages(t *testing.T, got result) {
	t.Helper()
	for _, message := range append([]string{got.failure}, got.warnings...) {
		if message != "" && !strings.HasPrefix(message, "in:") || strings.ContainsFunc(message, unicode.IsControl) {
			t.Errorf("the message %q lacks the file's name, or is not safe to print", message)
		}
	}
}

var (
	onlyLetters   = regexp.MustCompile(`^[-A-Za-z.*]*$`)
	onlyQualities = regexp.MustCompile(`^[!-~]*$`)
	tidyFASTA     = regexp.MustCompile(`^>(([!-~]+)(?: [ -~]*)?)\n((?:[-A-Za-z.*]*\n)*)()`)
	tidyFASTQ     = regexp.MustCompile(`^@(([!-~]+)(?: [ -~]*)?)\n([-A-Za-z.*]*)\n\+\n([!-~]*)\n`)
)

func checkRecords(t *testing.T, records []record) {
	t.Helper()
	for _, r := range records {
		if r.name == "" || !strings.Contains(r.header, r.name) || strings.ContainsAny(r.name, " \t") || strings.ContainsAny(r.header, "\r\n\x00") ||
			!onlyLetters.MatchString(r.letters) || !onlyQualities.MatchString(r.quality) || r.quality != "" && len(r.quality) != len(r.letters) {
			t.Errorf("malformed record %q", r)
		}
	}
}

// readTidy reads a text that needs no leniency, by the formats' definitions.
func readTidy(text string) (records []record, tidy bool) {
	pattern := tidyFASTA
	if strings.HasPrefix(text, "@") {
		pattern = tidyFASTQ
	}
	for text != "" {
		m := pattern.FindStringSubmatch(text)
		if m == nil || pattern == tidyFASTQ && len(m[3]) != len(m[4]) {
			return nil, false
		}
		records = append(records, record{m[2], m[1], strings.ReplaceAll(m[3], "\n", ""), m[4]})
		text = text[len(m[0]):]
	}
	return records, true
}
