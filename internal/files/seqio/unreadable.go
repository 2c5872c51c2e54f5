package seqio

import (
	"bytes"
	"regexp"
	"slices"
)

// A format is one that users pass for a sequence file, but that is not read.
type format struct {
	name, wayOut string
	marks        []string // any of which it starts with
}

const (
	giveFASTA   = "give a FASTA or FASTQ file"
	unpackFirst = "unpack it first"
	convert     = "convert it to FASTA, for instance with EMBOSS seqret"
	useSamtools = "convert it with samtools fasta or samtools fastq"
	saveAsText  = "save the sequence as plain text"
	failedFetch = "the download probably failed, so fetch the file again"
)

var (
	tarFormat    = format{"a tar archive", "unpack it first, or pipe it in with tar -xOf", nil}
	colourFormat = format{"SOLiD colour space (color space)", "use a tool that aligns colours, or reads that are given as bases", nil}
	samFormat    = format{"SAM", useSamtools, []string{"@HD\tVN:", "@HD\tSO:", "@SQ\tSN:", "@SQ\tLN:", "@RG\tID:", "@PG\tID:", "@CO\t"}}

	binaryFormats = []format{
		{"a suffixer index", giveFASTA + " here", []string{IndexMagic}},
		{"a suffixer index that was damaged, perhaps by a transfer as text", "copy it or build it again", []string{IndexMagic[:4]}},
		{"CRAM", useSamtools, []string{"CRAM\x01", "CRAM\x02", "CRAM\x03", "CRAM\x04"}},
		{"BCF", giveFASTA, []string{"BCF\x02"}},
		{"an SRA archive", "convert it with fasterq-dump", []string{"NCBI.sra"}},
		{"a zip archive", "unpack it first, or pipe it in with unzip -p", []string{"PK\x03\x04", "PK\x05\x06"}},
		{"a 7z archive", unpackFirst, []string{"7z\xbc\xaf"}},
		{"a RAR archive", unpackFirst, []string{"Rar!\x1a"}},
		{"compressed with lz4", unpackFirst, []string{"\x04\x22\x4d\x18"}},
		{"compressed with compress (.Z)", unpackFirst, []string{"\x1f\x9d"}},
		{"a Word or Excel file", saveAsText, []string{"\xd0\xcf\x11\xe0"}},
		{"PDF", saveAsText, []string{"%PDF-"}},
	}

	textFormats = []format{
		samFormat,
		{"PIR", convert, []string{">P1;", ">F1;", ">DL;", ">DC;"}},
		{"a Clustal alignment", convert, []string{"CLUSTAL"}},
		{"a Stockholm alignment", convert, []string{"# STOCKHOLM"}},
		{"NEXUS", convert, []string{"#NEXUS"}},
		{"VCF", giveFASTA, []string{"##fileformat=VCF"}},
		{"RTF", saveAsText, []string{`{\rtf`}},
		{"a Git LFS pointer", "fetch its content with git lfs pull", []string{"version https://git-lfs"}},
		{"XML", failedFetch, []string{"<?xml"}},
		{"HTML", failedFetch, []string{"<"}},
		{"JSON", failedFetch, []string{"{"}},
	}
)

func marked(formats []format, start []byte) *format {
	for i, f := range formats {
		if slices.ContainsFunc(f.marks, func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }) {
			return &formats[i]
		}
	}
	return nil
}

// otherFormat names the format of a file with these first bytes and this first
// text, if it is known to be no sequence file.
func otherFormat(head, start []byte) *format {
	const tarMarkAt, samColumns = 257, 11
	if rest := head[min(tarMarkAt, len(head)):]; bytes.HasPrefix(rest, []byte("ustar")) && bytes.IndexByte(head, 0) >= 0 {
		return &tarFormat
	}
	if f := marked(binaryFormats, head); f != nil {
		return f
	}
	start = trimBlanks(start)
	if f := marked(textFormats, start); f != nil {
		if f.name == "XML" && bytes.Contains(start, []byte("<html")) {
			return marked(textFormats, []byte("<html"))
		}
		return f
	}
	line, _, _ := bytes.Cut(start, []byte{'\n'})
	if columns := bytes.SplitN(line, []byte{'\t'}, samColumns); len(columns) == samColumns && !isMark(line[0]) &&
		isNumber(columns[1]) && isNumber(columns[3]) && isNumber(columns[4]) && !isNumber(columns[9]) {
		return &samFormat
	}
	if colourRead.Match(start[:min(len(start), sniffSize*4)]) {
		return &colourFormat
	}
	return nil
}

// colourRead matches a header over a primer base and colours.
var colourRead = regexp.MustCompile(`(?m)^[>@].*\n[ACGTacgt]\.*[0-3][0-3.]{3,}[ \t]*$`)

func isNumber(word []byte) bool { return len(word) > 0 && digits(word) == len(word) }

// digits counts the digits that b starts with.
func digits(b []byte) int { return len(b) - len(bytes.TrimLeft(b, "0123456789")) }
