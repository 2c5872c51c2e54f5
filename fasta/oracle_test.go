package fasta_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/io/seqio"
	biofasta "github.com/biogo/biogo/io/seqio/fasta"
	biofastq "github.com/biogo/biogo/io/seqio/fastq"
	"github.com/biogo/biogo/seq/linear"
	"golang.org/x/text/encoding/unicode"

	"github.com/suffixer/suffixer/fasta"
)

// readWithBiogo is right for tidy files: those that end in a newline and, in
// FASTQ, have four lines a record.
func readWithBiogo(t *testing.T, data []byte) (records []record) {
	t.Helper()
	var r seqio.Reader = biofasta.NewReader(bytes.NewReader(data), linear.NewSeq("", nil, alphabet.DNA))
	if data[0] == '@' {
		r = biofastq.NewReader(bytes.NewReader(data), linear.NewQSeq("", nil, alphabet.DNA, alphabet.Sanger))
	}
	for {
		s, err := r.Read()
		if errors.Is(err, io.EOF) {
			return records
		}
		if err != nil {
			t.Fatal(err)
		}
		var letters, quality []byte
		for i := range s.Len() {
			letters = append(letters, byte(s.At(i).L))
			if data[0] == '@' {
				quality = append(quality, s.At(i).Q.Encode(alphabet.Sanger))
			}
		}
		records = append(records, record{s.Name(), strings.TrimSpace(s.Name() + " " + s.Description()), string(letters), string(quality)})
	}
}

func randomRecords(random *rand.Rand) []record {
	draw := func(from string, n int) string {
		text := make([]byte, n)
		for i := range text {
			text[i] = from[random.IntN(len(from))]
		}
		return string(text)
	}
	records := make([]record, 1+random.IntN(20))
	for i := range records {
		name, length := fmt.Sprint("r", i), 1+random.IntN(1<<random.IntN(18))
		records[i] = record{name, name + " " + draw("abc>@+;", 1+random.IntN(90)), draw("ACGTacgtNRYEZ-*", length), draw("!#+5>@I~", length)}
	}
	return records
}

func writeFASTA(t *testing.T, records []record, width int) []byte {
	t.Helper()
	var out bytes.Buffer
	w := fasta.NewWriter(&out, width)
	for _, r := range records {
		err := w.WriteHeader(r.header)
		for piece := range slices.Chunk([]byte(r.letters), 77) {
			_, failed := w.Write(piece)
			err = errors.Join(err, failed)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func writeFASTQ(records []record) (data []byte) {
	for _, r := range records {
		data = fmt.Appendf(data, "@%s\n%s\n+\n%s\n", r.header, r.letters, r.quality)
	}
	return data
}

func TestBiogoReadsTheSameHoweverAFileIsSaved(t *testing.T) {
	var files [][]byte
	for _, name := range []string{"phage_lambda.fa", "phage_lambda_reads_1.fq"} {
		data, err := os.ReadFile("../testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, data)
	}
	random := rand.New(rand.NewPCG(6, 2))
	for _, width := range []int{0, 1, 15, 16, 17, 60, 80, 4096} {
		records := randomRecords(random)
		files = append(files, writeFASTA(t, records, width), writeFASTQ(records))
	}
	for i, data := range files {
		want := result{records: readWithBiogo(t, data)}
		crlf := bytes.ReplaceAll(data, []byte("\n"), []byte("\r\n"))
		wide, err := unicode.UTF16(unicode.Endianness(i%4 < 2), unicode.BOMPolicy(i/4%2)).NewEncoder().Bytes(crlf)
		if err != nil {
			t.Fatal(err)
		}
		for form, saved := range map[string][]byte{
			"plain":           data,
			"no last newline": bytes.TrimRight(data, "\n"),
			"CR LF":           crlf,
			"CR":              bytes.ReplaceAll(data, []byte("\n"), []byte("\r")),
			"UTF-16 in gzip":  gzipped(wide),
		} {
			if got := read(t, saved); !got.equal(want) || len(got.records) == 0 {
				t.Errorf("file %d, %s: %d records, want %d; %q %s", i, form, len(got.records), len(want.records), got.warnings, got.failure)
			}
		}
	}
}

func TestWriterRefusesWhatWouldNotReadBack(t *testing.T) {
	w := fasta.NewWriter(io.Discard, 60)
	if _, err := w.Write([]byte("ACGT")); err == nil {
		t.Error("letters were written before any header")
	}
	if w.WriteHeader("a\nACGT") == nil {
		t.Error("a header of two lines was written")
	}
}
