// Package vcf writes the Variant Call Format, version 4.2, for one haploid sample.
package vcf

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/formats/table"
)

// A Writer writes the header with the first line, or with Flush if there is none.
type Writer struct {
	out       *bufio.Writer
	reference *index.Genome
	sample    string
	started   bool
}

// NewWriter returns a Writer of a sample's differences from reference, or an
// error if VCF cannot hold the name of one of its records.
func NewWriter(out io.Writer, reference *index.Genome, sample string) (*Writer, error) {
	for i := range reference.NumRecords() {
		// These would end the name early in its header line.
		if name := reference.Record(i).Name; strings.ContainsAny(name, ",<>") || name[0] == '#' || name[0] == '"' {
			return nil, fmt.Errorf("VCF cannot name a record %q: rename it, without commas, angle brackets, or a # or quote at its start", name)
		}
	}
	sample = strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsControl(r) {
			return '_'
		}
		return r
	}, sample)
	return &Writer{out: bufio.NewWriterSize(out, 1<<16), reference: reference, sample: sample}, nil
}

// start leaves any failure in w.out, which returns it from every later call.
func (w *Writer) start() {
	if w.started {
		return
	}
	w.started = true
	_, _ = w.out.WriteString("##fileformat=VCFv4.2\n##source=suffixer\n")
	for i := range w.reference.NumRecords() {
		record := w.reference.Record(i)
		_, _ = fmt.Fprintf(w.out, "##contig=<ID=%s,length=%d>\n", record.Name, record.Length)
	}
	_, _ = fmt.Fprintf(w.out, "##FORMAT=<ID=GT,Number=1,Type=String,Description=\"Genotype\">\n"+
		"#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\t%s\n", w.sample)
}

// Write says that the sample has alt where a place holds ref. If either is empty,
// both get the letter before the place, or at a record's start the one after it.
func (w *Writer) Write(p index.Place, ref, alt string) error {
	w.start()
	switch {
	case ref != "" && alt != "":
	case p.Start > 0:
		p.Start--
		before := w.letter(p.Record, p.Start)
		ref, alt = before+ref, before+alt
	default:
		after := w.letter(p.Record, p.End)
		ref, alt = ref+after, alt+after
	}
	line := append(append(w.out.AvailableBuffer(), w.reference.Record(p.Record).Name...), '\t')
	line = append(table.AppendInt(line, p.Start+1), "\t.\t"...)
	line = append(append(append(line, ref...), '\t'), alt...)
	_, err := w.out.Write(append(line, "\t.\tPASS\t.\tGT\t1\n"...))
	return err
}

// letter returns one of the five that VCF knows.
func (w *Writer) letter(record, at int) string {
	letter := strings.ToUpper(string(w.reference.AppendLetters(nil, index.Place{Record: record, Start: at, End: at + 1})))
	if !strings.Contains("ACGT", letter) {
		return "N"
	}
	return letter
}

// Flush ends the file.
func (w *Writer) Flush() error {
	w.start()
	return w.out.Flush()
}
