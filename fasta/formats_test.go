package fasta_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

// A writer spells records in one format, by its specification.
type writer struct {
	name  string
	write func([]record) string
	// keeps returns what the format can hold of a record's letters.
	keeps func(letters string) string
}

var writers = []writer{
	{"GenBank", writeGenBank, strings.ToUpper},
	{"EMBL", writeEMBL, strings.ToUpper},
	{"GFF3", writeGFF, strings.Clone},
	{"GFA", writeGFA, strings.Clone},
	{"2bit", func(r []record) string { return writeTwoBit(r, binary.LittleEndian, 0) }, onlyBasesAndN},
	{"2bit, big-endian and long", func(r []record) string { return writeTwoBit(r, binary.BigEndian, 1) }, onlyBasesAndN},
}

var onlyBasesAndN = strings.NewReplacer("R", "N", "r", "n", "-", "N").Replace

// blocksOfTen calls line for each 60 letters.
func blocksOfTen(letters string, line func(start, end int, blocks string)) {
	for start := 0; start < len(letters); start += 60 {
		end := min(start+60, len(letters))
		line(start, end, string(bytes.Join(slices.Collect(slices.Chunk([]byte(letters[start:end]), 10)), []byte(" "))))
	}
}

func writeGenBank(records []record) string {
	var b []byte
	for _, r := range records {
		b = fmt.Appendf(b, "LOCUS       %-16s %11d bp    DNA     linear   UNK 01-JAN-1980\nFEATURES             Location/Qualifiers\n", r.name, len(r.letters))
		b = append(b, strings.Repeat("     gene            1..2\n                     /note=\"ORIGIN //\"\n", len(r.letters)/50)+"ORIGIN      \n"...)
		blocksOfTen(r.letters, func(start, _ int, blocks string) { b = fmt.Appendf(b, "%9d %s\n", start+1, blocks) })
		b = append(b, "//\n"...)
	}
	return string(b)
}

func writeEMBL(records []record) string {
	var b []byte
	for _, r := range records {
		b = fmt.Appendf(b, "ID   %s; ; linear; genomic DNA; ; UNC; %d BP.\nXX\n", r.name, len(r.letters))
		b = fmt.Appendf(b, "%sSQ   Sequence %d BP;\n", strings.Repeat("FT   gene            1..2\n", len(r.letters)/50), len(r.letters))
		blocksOfTen(r.letters, func(_, end int, blocks string) { b = fmt.Appendf(b, "     %-65s%10d\n", blocks, end) })
		b = append(b, "//\n"...)
	}
	return string(b)
}

func writeGFF(records []record) string {
	features, sequences := "##gff-version 3\n", "##FASTA\n"
	for _, r := range records {
		features += strings.Repeat(r.name+"\t.\tgene\t1\t2\t.\t+\t.\tNote=>1\n", len(r.letters)/50)
		sequences += ">" + r.name + "\n" + r.letters + "\n"
	}
	return features + sequences
}

func writeGFA(records []record) (text string) {
	for i, r := range records {
		text += fmt.Sprintf("S\t%s\t%s%s\nL\t%[1]s\t+\t%[1]s\t-\t0M\n", r.name, r.letters, []string{"", "\tdp:f:1.5"}[i%2])
	}
	return "H\tVN:Z:1.0\n" + text
}

func writeTwoBit(records []record, order binary.AppendByteOrder, version uint32) string {
	numbers := func(b []byte, values ...int) []byte {
		for _, v := range values {
			b = order.AppendUint32(b, uint32(v))
		}
		return b
	}
	index, body := numbers(nil, 0x1A412743, int(version), len(records), 0), []byte(nil)
	bodyAt := len(index)
	for _, r := range records {
		bodyAt += 1 + len(r.name) + 4<<version
	}
	for _, r := range records {
		if index = append(append(index, byte(len(r.name))), r.name...); version == 0 {
			index = numbers(index, bodyAt+len(body))
		} else {
			index = order.AppendUint64(index, uint64(bodyAt+len(body)))
		}
		body = numbers(body, len(r.letters))
		for _, pattern := range []string{"[^ACGTacgt]+", "[a-z]+"} {
			var starts, lengths []int
			for _, run := range regexp.MustCompile(pattern).FindAllStringIndex(r.letters, -1) {
				starts, lengths = append(starts, run[0]), append(lengths, run[1]-run[0])
			}
			body = numbers(body, slices.Concat([]int{len(starts)}, starts, lengths)...)
		}
		packed := make([]byte, (len(r.letters)+3)/4)
		for i, letter := range strings.ToUpper(r.letters) {
			packed[i/4] |= byte(max(strings.IndexRune("TCAG", letter), 0)) << (6 - i%4*2)
		}
		body = append(numbers(body, 0), packed...)
	}
	return string(index) + string(body)
}

// maskedRecords have runs of either case and of barriers, and these lengths.
func maskedRecords(random *rand.Rand, lengths ...int) (records []record) {
	for i, length := range lengths {
		letters := []byte("A")
		for len(letters) < length {
			palette := []string{"ACGT", "ACGT", "acgt", "acgt", "N", "n", "AcGtRr-"}[random.IntN(7)]
			for range random.IntN(1 << random.IntN(12)) {
				letters = append(letters, palette[random.IntN(len(palette))])
			}
		}
		name := fmt.Sprint("r", i)
		records = append(records, record{name: name, header: name, letters: string(letters[:length])})
	}
	return records
}

func TestEachFormatGivesBackWhatWasWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 4))
	records := maskedRecords(random, 1, 2, 3, 4, 5, 59, 60, 61, 960, 150_001, 7, 120, 1921)
	for _, w := range writers {
		want := result{records: slices.Clone(records)}
		for i := range want.records {
			want.records[i].letters = w.keeps(records[i].letters)
		}
		text := w.write(records)
		streams := map[string]io.Reader{
			"whole":         strings.NewReader(text),
			"compressed":    bytes.NewReader(gzipped([]byte(text))),
			"slow near end": io.MultiReader(strings.NewReader(text[:len(text)-3000]), iotest.OneByteReader(strings.NewReader(text[len(text)-3000:]))),
		}
		if !strings.HasPrefix(w.name, "2bit") {
			windows := strings.ReplaceAll(text, "\n", "\r\n")
			streams["Windows"] = strings.NewReader("\ufeff" + windows + "\x1a")
			streams["UTF-16"] = strings.NewReader("\xff\xfe" + strings.Join(strings.Split(windows, ""), "\x00") + "\x00")
			streams["old Mac"] = strings.NewReader(strings.ReplaceAll(text, "\n", "\r"))
			streams["blanks and empty lines"] = strings.NewReader("\n" + strings.ReplaceAll(text, "\n", " \t\n\n"))
			streams["no last newline"] = strings.NewReader(strings.TrimSpace(text))
		}
		for form, in := range streams {
			if got := readStream(t.Context(), in); got.brief() != want.brief() || got.failure != "" || got.warnings != nil {
				t.Errorf("%s, %s: got %.60q", w.name, form, got)
			}
		}
	}
}

// These formats give their lengths, so no cut within a record may pass.
func TestACutRecordIsRefused(t *testing.T) {
	records := maskedRecords(rand.New(rand.NewPCG(2, 4)), 131)
	for name, text := range map[string]string{
		"GenBank": writeGenBank(records), "EMBL": writeEMBL(records), "2bit": writeTwoBit(records, binary.LittleEndian, 0),
	} {
		whole := read(t, text)
		for size := max(4, strings.Index(text, "linear")+25*min(strings.Count(text, "linear"), 1)); size < len(text); size++ {
			if got := read(t, text[:size]); got.failure == "" && !got.equal(whole) {
				t.Errorf("%s cut to %d bytes gave %q", name, size, got)
			}
		}
	}
}

const (
	locus  = "LOCUS       SCU49845   4 bp    DNA     linear   PLN 21-JUN-1999\n"
	origin = "ORIGIN\n        1 acgt\n//\n"
	emblSQ = "SQ   Sequence 4 BP;\n     acgt    4\n//\n"
)

// namings are records of ACGT, and the header that each must get.
var namings = []struct{ text, want string }{
	{locus + "DEFINITION  A gene,\n            complete.\nACCESSION   U49845 X1\nVERSION     U49845.1  GI:1293613\n" + origin, "U49845.1 A gene, complete"},
	{locus + "ACCESSION   U49845\nVERSION\n" + origin, "U49845"},
	{locus + "DEFINITION  .\nACCESSION   .\nVERSION     .\n" + origin, "SCU49845"},
	{locus + "ACCESSION   <unknown id>\nVERSION     unknown.1\n" + origin, "SCU49845"},
	{locus + "ACCESSION   U49845 REGION: 5..8\nVERSION     U49845.1\n" + origin, "U49845.1:5-8"},
	{locus + "ACCESSION   U49845 REGION: complement(5..8)\nVERSION     U49845.1\n" + origin, "U49845.1:c8-5"},
	{"LOCUS       NODE_1_length_4_cov_12.34 bp   DNA linear\nFEATURES             Location/Qualifiers\n     source          1..4\n" + origin, "NODE_1_length_4_cov_12.3"},
	{"GBPLN1.SEQ   Genetic Sequence Data Bank\n    June 15 2020\n\n" + locus + origin, "SCU49845"},
	{strings.ReplaceAll(locus+"DEFINITION  A gene.\n"+origin, " ", "\u00a0"), "SCU49845 A gene"},
	{"LOCUS pUC\n" + origin, "pUC"},
	{"ID   X56734; SV 1; linear; mRNA; STD; PLN; 4 BP.\nAC   X56734; S46826;\nDE   A gene\nDE   of clover\n" + emblSQ, "X56734.1 A gene of clover"},
	{"ID   TRBG361 standard; RNA; PLN; 4 BP.\nAC   X56734;\nSV   X56734.2\n" + emblSQ, "X56734.2"},
	{"ID   XXX; XXX; linear; genomic DNA; XXX; XXX; XXX.\nAC   XXX;\nAC * _contig1\n" + emblSQ, "contig1"},
	{"ID   MuDR repbase; DNA; ORY; 4 BP.\nAC   .\n" + emblSQ, "MuDR"},
	{"H\tVN:Z:2.0\nS\tutg1\t4\tACGT\tRC:i:9\n", "utg1"},
	{"H\n# a comment\nL\t1\t+\t1\t-\t0M\nS\t1\tACGT", "1"},
	{"H VN:Z:1.0\nS  1  ACGT  LN:i:4\n", "1"},
	{"a\t.\tgene\t1\t4\t.\t+\t.\tID=1\n>a b\nACGT\n", "a b"},
}

func TestARecordIsNamedAsItsFASTAIs(t *testing.T) {
	for _, c := range namings {
		name, _, _ := strings.Cut(c.want, " ")
		if got := read(t, c.text); !got.equal(result{records: []record{{name: name, header: c.want, letters: "ACGT"}}}) {
			t.Errorf("%q gave %q, want the header %q", c.text, got, c.want)
		}
	}
}
