package inputs

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
)

// A Record is one sequence of a FASTA file.
type Record struct {
	Header  string
	Letters []byte
}

// Name returns the first word of the header.
func (r Record) Name() string {
	name, _, _ := strings.Cut(r.Header, " ")
	return name
}

// Read returns the records of a plain FASTA file, in upper case. It is not the
// product's reader, so that a fault there cannot hide from the checks.
func Read(path string) ([]Record, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parse(data, path)
}

func parse(data []byte, source string) ([]Record, error) {
	var records []Record
	for line := range bytes.Lines(data) {
		line = bytes.TrimSpace(line)
		if header, ok := bytes.CutPrefix(line, []byte(">")); ok {
			records = append(records, Record{Header: string(header)})
		} else if last := len(records) - 1; last >= 0 {
			records[last].Letters = append(records[last].Letters, bytes.ToUpper(line)...)
		}
	}
	if len(records) == 0 {
		return nil, fmt.Errorf("%s holds no FASTA record", source)
	}
	return records, nil
}

// Letters returns all records' letters, joined.
func Letters(records []Record) (letters []byte) {
	for _, r := range records {
		letters = append(letters, r.Letters...)
	}
	return letters
}

const lineLetters = 80

func (r Record) write(w *bufio.Writer) {
	_, _ = w.WriteString(">" + r.Header + "\n")
	writeLines(w, r.Letters)
}

func writeLines(w *bufio.Writer, letters []byte) {
	for line := range slices.Chunk(letters, lineLetters) {
		_, _ = w.Write(line)
		_ = w.WriteByte('\n')
	}
}

// excerpt writes the starts of a genome's first records, 300 kb at most.
func excerpt(w *bufio.Writer, path string) error {
	records, err := Read(path)
	records = records[:min(len(records), 20)]
	for _, r := range records {
		r.Letters = r.Letters[:min(len(r.Letters), 300_000/len(records))]
		r.write(w)
	}
	return err
}
