package fasta_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/suffixer/suffixer/fasta"
	"github.com/suffixer/suffixer/internal/files/seqio"
)

type record struct{ name, header, letters, quality string }

// A result is all that reading an input tells.
type result struct {
	records  []record
	warnings []string
	failure  string
}

func readStream(ctx context.Context, in io.Reader) (got result) {
	opts := fasta.Options{Warn: func(message string) { got.warnings = append(got.warnings, message) }}
	r, err := fasta.NewReader(ctx, in, "in", opts)
	if err != nil {
		got.failure = err.Error()
		return got
	}
	next, err := r.Read()
	for ; err == nil; next, err = r.Read() {
		got.records = append(got.records, record{string(next.Name), string(next.Header), string(next.Letters), string(next.Quality)})
	}
	if err == io.EOF { //nolint:errorlint // a wrapped EOF would be no clean end
		err = nil
	}
	if err = errors.Join(err, r.Close()); err != nil {
		got.failure = err.Error()
	}
	return got
}

func read[T string | []byte](t testing.TB, data T) result {
	return readStream(t.Context(), bytes.NewReader([]byte(data)))
}

func (r result) equal(other result) bool {
	return slices.Equal(r.records, other.records) && slices.Equal(r.warnings, other.warnings) && r.failure == other.failure
}

// brief leaves out descriptions.
func (r result) brief() string {
	var parts []string
	for _, record := range r.records {
		parts = append(parts, strings.TrimSuffix(record.name+":"+record.letters+":"+record.quality, ":"))
	}
	return strings.Join(parts, " ")
}

func input(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("../testdata/inputs/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// forms are texts that must be read, and the part of a warning that each gives.
var forms = []struct{ text, want, warning string }{
	{"", "", ""},
	{">a\nAC\nGT\n>b\nTT", "a:ACGT b:TT", ""},
	{">a\r\nAC\r\n\r\nGT\r>b\rTT\r\n\x1a", "a:ACGT b:TT", ""},
	{">a\nAC\n\ufeff>b\nT\u00a0T \t\n", "a:AC b:TT", ""},
	{"> a\tx\n;note\nAC\n#note\nG-.*\n", "a:ACG-.*", ""},
	{">a\nAC>b\nGT\n", "a:AC b:GT", "middle of the line"},
	{">a\n  1 acgtacgtac gt\n 13 ac 14\n//\n", "a:acgtacgtacgtac", "position numbers"},
	{">a\nAC\n>\nGT\n>  \nT", "a:AC seq2:GT seq3:T", "no name"},
	{"ACGT\nAC\n", "seq1:ACGTAC", "no header"},
	{"ACGT\n>b\nAC\n", "seq1:ACGT b:AC", "no header"},
	{"My plasmid, v2\n\n>a\nAC\n", "a:AC", "above the first header"},
	{"@a\nAC\n+\n@+\n@b\nG\n+b\n>\n", "a:AC:@+ b:G:>", ""},
	{"@a x\r\nAC\r\nGT\r\n+a x\r\n@I\r\n+I\r\n\r\n@b\r\n\r\n+\r\n\r\n", "a:ACGT:@I+I b:", ""},
	{"@a\nAC\n+\nII@b\nG\n+\nI", "a:AC:II b:G:I", "middle of the line"},
	{writeTwoBit([]record{{name: "a", letters: "ACnN"}}, binary.BigEndian, 0) + "\x00\r\n", "a:ACnN", ""},
	{"My plasmid\n" + locus + origin, "SCU49845:ACGT", "above the first header"},
	{locus + "ORIGIN\n        1 acgtt\n//\n", "SCU49845:ACGTT", "gives its length as 4, but has 5 letters"},
	{locus + "ORIGIN\nac\n 3 gt\nLOCUS b 4 bp\nORIGIN\n1 ttgg", "SCU49845:ACGT b:TTGG", ""},
	{locus + origin + "Saved on Monday\n", "SCU49845:ACGT", "between records"},
}

func TestForms(t *testing.T) {
	for _, form := range forms {
		got := read(t, form.text)
		if got.failure != "" || got.brief() != form.want ||
			len(got.warnings) != min(len(form.warning), 1) || !strings.Contains(fmt.Sprint(got.warnings), form.warning) {
			t.Errorf("%q gave %q, want %q and the warning %q", form.text, got, form.want, form.warning)
		}
	}
}

var faults = []struct{ text, want string }{
	{">a\nAC\nG?T\n", `in:3: '?' in record "a"`},
	{">a\r\nAC\r\nG5T\r\n", `in:3: '5'`},
	{">a\nAC\x00\x00\x00", "in:2: byte 0x00"},
	{">a\x00\x00\nAC", "in:1: the header holds a zero byte"},
	{">a\nAC\u200bGT", "U+200B"},
	{">a\u009b\u202e\nA\x1b[2J", `in:2: byte 0x1B in record "a" `},
	{">a\nAC\n@b\nAC\n+\nII\n", "both FASTA and FASTQ"},
	{"@a\nAC\n+\nII\n>b\nAC\n", "in:5: a FASTQ header must start with @"},
	{"@a\nAC\n", "truncated"},
	{"@a\nAC\n+\n", "truncated"},
	{"@a\nAC\n@b\nAC\n", "no + line"},
	{"@a\nAC\n+b\nII\n", `in:3: the + line of record "a" names "b"`},
	{"@a\nAC\n+\nIII\n", "in:4: record \"a\" has more qualities"},
	{"@a\nACG\n+\nII\n@b\nAC\n+\nII\n", "in:4: record \"a\" has 3 letters but 2 qualities"},
	{"@a\nAC\n+\nI ", "truncated"},
	{"@a\nAC\n+\nI I\n", `' ' in record "a" is not a quality`},
	{"@a\nAC\n+\nI\x7f\n", "is not a quality"},
	{"@a\nT0120.312\n+\n!IIIIIIII\n", "colour space"},
	{"# Title: run 1\n>1_2_F3\nT.......\n>1_3_F3\nG3.0120\n", "colour space"},
	{"ID   X56734; SV 1; linear; mRNA\nXX\n", `truncated: record "X56734.1" ends before its sequence`},
	{locus + "CONTIG      join(A1.1:1..4)\n//\n", `in:1: record "SCU49845" has annotation but no sequence`},
	{locus + "ORIGIN\n//\n", "no sequence"},
	{locus + "ORIGIN\n        1 ac", "truncated: record \"SCU49845\" has 2 of its 4 letters"},
	{locus + "ORIGIN\n        1 ac?t\n//\n", "in:3: '?'"},
	{locus + origin + ">b\nAC\n", "in:5: after record"},
	{locus + origin + "ID   b; SV 1;\n" + emblSQ, "formats mixed"},
	{"H\tVN:Z:1.0\nS\t1\t*\tLN:i:4\n", `in:2: segment "1" has no sequence`},
	{"S\t1\tACGT\nACGT\n", "in:2: \"ACGT\" is no line of GFA"},
	{"S\t1\tACGTACGT=T\n", "in:1: '='"},
	{"\x43\x27\x41\x1a\x00\x00\x00\x00", "truncated"},
	{strings.Repeat(writeTwoBit([]record{{name: "a", letters: "AC"}}, binary.LittleEndian, 0), 2), "cannot be joined"},
	{writeTwoBit(nil, binary.LittleEndian, 2), "version 2"},
	{"@HD\tVN:1.6\n@SQ\tSN:a\tLN:4\n", "this is SAM"},
	{"r\t0\ta\t1\t60\t4M\t*\t0\t0\tACGT\tIIII\n", "this is SAM"},
	{string(gzipped([]byte("BAM\x01\x00\x00\x00\x00"))), "truncated"},
	{"PK\x03\x04\x14\x00", "zip"},
	{string(gzipped(tarred(">a\nACGT\n"))), "tar archive"},
	{"\ufeff\n<!DOCTYPE html>", "HTML"},
	{"##gff-version 3\na\t.\tgene\t1\t2\t.\t+\t.\tID=1\n", "GFF without a ##FASTA section"},
	{seqio.IndexMagic, "index"},
	{"\x7fELF\x02\x01\x01\x00", "binary data"},
}

func TestFaultsAreNamed(t *testing.T) {
	for _, fault := range faults {
		if got := read(t, fault.text); !strings.HasPrefix(got.failure, "in:") || !strings.Contains(got.failure, fault.want) {
			t.Errorf("%q gave %q, want the error %q", fault.text, got, fault.want)
		}
	}
}

func TestReadsInEveryForm(t *testing.T) {
	clean := read(t, input(t, "clean.fq"))
	if len(clean.records) != 4 {
		t.Fatalf("clean.fq gave %q", clean)
	}
	for _, name := range []string{"crlf-bom.fq", "wrapped.fq", "described.fq", "empty-read.fq"} {
		got := read(t, input(t, name))
		all := len(got.records)
		got.records = slices.DeleteFunc(got.records, func(r record) bool { return r.letters == "" })
		if got.failure != "" || got.warnings != nil || !strings.EqualFold(got.brief(), clean.brief()) || (all == 5) != (name == "empty-read.fq") {
			t.Errorf("%s gave %d records: %q", name, all, got)
		}
	}
	if got := read(t, input(t, "no-reads.fq")); !got.equal(result{}) {
		t.Errorf("no-reads.fq gave %q", got)
	}
	if got := read(t, input(t, "cut.fq")); !strings.Contains(got.failure, "r3") {
		t.Errorf("cut.fq gave %q", got)
	}
}

// pastTheStart puts a long record before a text that begins with a header. The
// reader takes an input's start in one piece, and only then what it is handed.
func pastTheStart(text string) string {
	letters := strings.Repeat("A", 70_000)
	if text[0] == '@' {
		return "@long\n" + letters + "\n+\n" + letters + "\n" + text
	}
	return ">long\n" + letters + "\n" + text
}

// readSplit reads text after a long record, at once and a byte at a time.
func readSplit(t testing.TB, text string) (whole, split result) {
	long := pastTheStart(text)
	head := strings.NewReader(strings.TrimSuffix(long, text))
	return read(t, long), readStream(t.Context(), io.MultiReader(head, iotest.OneByteReader(strings.NewReader(text))))
}

func TestTheEdgeOfABufferChangesNothing(t *testing.T) {
	for _, text := range samples(t) {
		if len(text) > 0 && (text[0] == '>' || text[0] == '@') {
			if whole, split := readSplit(t, text); !whole.equal(split) {
				t.Errorf("%.80q gave\n%.80q at once, but\n%.80q a byte at a time", text, whole, split)
			}
		}
	}
}

// samples returns the forms, the faults and the files of testdata/inputs.
func samples(t testing.TB) (texts []string) {
	for _, form := range forms {
		texts = append(texts, form.text)
	}
	for _, fault := range faults {
		texts = append(texts, fault.text)
	}
	for _, naming := range namings {
		texts = append(texts, naming.text)
	}
	files, err := os.ReadDir("../testdata/inputs")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		if strings.Contains(file.Name(), ".f") {
			texts = append(texts, string(input(t, file.Name())))
		}
	}
	return texts
}

func TestLimitOfAHeader(t *testing.T) {
	header := "a " + strings.Repeat("x", seqio.MaxLine-2)
	if got := read(t, ">"+header+"\nAC\n"); got.brief() != "a:AC" || got.records[0].header != header {
		t.Errorf("a header at the limit gave %.80q", got)
	}
	if got := read(t, ">"+header+"x\nAC\n"); !strings.Contains(got.failure, "in:1: the line is longer than the limit") {
		t.Errorf("a header past the limit gave %.80q", got)
	}
}

func TestAFailedReadIsNoEnd(t *testing.T) {
	for _, text := range []string{"", ">a", ">a\nAC\n", "@a\nAC\n+\nII", pastTheStart(">a\nAC\n"), pastTheStart("@a\nAC\n+\nII\n")} {
		in := io.MultiReader(strings.NewReader(text), iotest.ErrReader(errors.New("cable pulled")))
		if got := readStream(t.Context(), in); got.failure != "in: cable pulled" {
			t.Errorf("%.20q gave the error %q", text, got.failure)
		}
	}
}

func TestAContextEndsTheWaitOnAPipe(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	in, out := io.Pipe()
	t.Cleanup(func() { _ = out.Close() })
	go func() {
		_, _ = io.WriteString(out, pastTheStart(">a\nAC"))
		cancel()
	}()
	if got := readStream(ctx, in); !strings.Contains(got.failure, context.Canceled.Error()) {
		t.Errorf("the error is %q", got.failure)
	}
}
