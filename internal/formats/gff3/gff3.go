// Package gff3 writes places of a genome as features in GFF version 3.
package gff3

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/suffixer/suffixer/index"
)

// A Feature is one line of a file.
type Feature struct {
	Place      index.Place
	Type       string // a term of the Sequence Ontology
	Strand     byte   // '+' or '-'; anything else is written as no strand
	Attributes []Attribute
}

// An Attribute is a tag and its value. Tags that start in upper case are
// reserved by the format.
type Attribute struct {
	tag, escaped string
}

// Text returns an attribute of any value. An empty one is not written.
func Text(tag, value string) Attribute { return Attribute{tag, escape(value, plainInValue)} }

// Int returns an attribute whose value is a number.
func Int(tag string, value int) Attribute { return Attribute{tag, strconv.Itoa(value)} }

// TargetIn returns the attribute that points to a part, 0-based and half-open, of
// a sequence outside the genome.
func TargetIn(name string, start, end int) Attribute {
	return Attribute{"Target", fmt.Sprintf("%s %d %d", escape(name, func(c byte) bool { return c != ' ' && plainInValue(c) }), start+1, end)}
}

// A Writer writes features, in any order, below a header that declares every
// record. It buffers: call Flush at the end.
type Writer struct {
	out      *bufio.Writer
	genome   *index.Genome
	names    []string // escaped
	declared int      // records before this one have had their circle's feature
}

// NewWriter starts a file on the records of g. warn, if set, is told if a name
// has to be escaped.
func NewWriter(out io.Writer, g *index.Genome, warn func(message string)) *Writer {
	w := &Writer{out: bufio.NewWriterSize(out, 64<<10), genome: g, names: make([]string, g.NumRecords())}
	var escaped []int
	// The buffer keeps its first error, for Write and Flush to return.
	_, _ = w.out.WriteString("##gff-version 3\n")
	for i := range w.names {
		record := g.Record(i)
		w.names[i] = escape(record.Name, plainInName)
		if w.names[i] != record.Name {
			escaped = append(escaped, i)
		}
		if record.Length > 0 { // the format has no way to write an empty range
			_, _ = fmt.Fprintf(w.out, "##sequence-region %s 1 %d\n", w.names[i], record.Length)
		}
	}
	if len(escaped) > 0 && warn != nil {
		warn(fmt.Sprintf("GFF3 needs %d of the names escaped: %s is written %s", len(escaped), g.Record(escaped[0]).Name, w.names[escaped[0]]))
	}
	return w
}

// declareCircles gives each circle up to last the feature that allows others to
// end past its length. It waits for the record's turn, since tabix needs the
// features of a record together.
func (w *Writer) declareCircles(last int) {
	for ; w.declared <= last; w.declared++ {
		if record := w.genome.Record(w.declared); record.Circular && record.Length > 0 {
			_ = w.write(Feature{
				Place:      index.Place{Record: w.declared, End: record.Length},
				Type:       "region",
				Attributes: []Attribute{Text("Is_circular", "true")},
			})
		}
	}
}

// Target returns the attribute that points to another place of the genome.
// Its strand is left out unless it is '+' or '-'.
func (w *Writer) Target(p index.Place, strand byte) Attribute {
	value := w.names[p.Record] + " " + strconv.Itoa(p.Start+1) + " " + strconv.Itoa(p.End)
	if stranded(strand) {
		value += " " + string(rune(strand))
	}
	return Attribute{"Target", value}
}

// Write writes one feature.
func (w *Writer) Write(f Feature) error {
	w.declareCircles(f.Place.Record)
	return w.write(f)
}

func (w *Writer) write(f Feature) error {
	if !stranded(f.Strand) {
		f.Strand = '.'
	}
	line := append(w.out.AvailableBuffer(), w.names[f.Place.Record]...)
	line = append(append(line, "\tsuffixer\t"...), f.Type...)
	line = strconv.AppendInt(append(line, '\t'), int64(f.Place.Start+1), 10)
	line = strconv.AppendInt(append(line, '\t'), int64(f.Place.End), 10)
	line = append(line, '\t', '.', '\t', f.Strand, '\t', '.')
	separator := byte('\t')
	for _, a := range f.Attributes {
		if a.escaped != "" {
			line = append(append(line, separator), a.tag...)
			line = append(append(line, '='), a.escaped...)
			separator = ';'
		}
	}
	if separator == '\t' {
		line = append(line, "\t."...)
	}
	_, err := w.out.Write(append(line, '\n'))
	return err
}

// Flush ends the file.
func (w *Writer) Flush() error {
	w.declareCircles(len(w.names) - 1)
	return w.out.Flush()
}

func stranded(strand byte) bool { return strand == '+' || strand == '-' }

func plainInName(b byte) bool {
	return 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || '0' <= b && b <= '9' ||
		strings.IndexByte(".:^*$@!+_?-|", b) >= 0
}

func plainInValue(b byte) bool {
	return b >= ' ' && b != 0x7F && b != '%' && b != ';' && b != '=' && b != '&' && b != ','
}

// escape percent-encodes the bytes of s that are not plain.
func escape(s string, plain func(byte) bool) string {
	var escaped []byte
	done := 0
	for i := range len(s) {
		if !plain(s[i]) {
			escaped = fmt.Appendf(escaped, "%s%%%02X", s[done:i], s[i])
			done = i + 1
		}
	}
	return string(escaped) + s[done:]
}
