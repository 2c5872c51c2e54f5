package inputs

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
)

// gene is annotation of the size and shape that RefSeq gives 1,000 bases of a
// bacterium. No kind of genome has more.
var gene = func() string {
	const indent = "\n                     "
	return "     gene            1..999" + indent + `/gene="abcA"` + indent + `/locus_tag="b0001"` + indent + `/db_xref="GeneID:944742"` +
		"\n     CDS             1..999" + strings.Repeat(indent+`/note="a qualifier of the usual length"`, 9) +
		indent + `/translation="` + strings.Repeat("M", 44) + strings.Repeat(indent+strings.Repeat("K", 58), 5) + "\"\n"
}()

// genBank writes records as GenBank, with a gene for every spacing bases.
func genBank(spacing int) func(*bufio.Writer, []Record) {
	return func(w *bufio.Writer, records []Record) {
		for _, r := range records {
			_, _ = fmt.Fprintf(w, "LOCUS       %s %d bp    DNA     linear   UNK 01-JAN-1980\nFEATURES             Location/Qualifiers\n", r.Name(), len(r.Letters))
			for range len(r.Letters) / spacing {
				_, _ = w.WriteString(gene)
			}
			_, _ = w.WriteString("ORIGIN      ")
			for i, block := 0, 0; i < len(r.Letters); i, block = i+10, block+1 {
				if block%6 == 0 {
					_, _ = fmt.Fprintf(w, "\n%9d", i+1)
				}
				_ = w.WriteByte(' ')
				_, _ = w.Write(bytes.ToLower(r.Letters[i:min(i+10, len(r.Letters))]))
			}
			_, _ = w.WriteString("\n//\n")
		}
	}
}

// twoBit writes records in UCSC's 2bit format. Half of each is marked as lower
// case, in runs of 300 bases, as in a human genome.
func twoBit(w *bufio.Writer, records []Record) {
	numbers := func(dst []byte, values ...uint32) []byte {
		dst, _ = binary.Append(dst, binary.LittleEndian, values) // it takes any []uint32
		return dst
	}
	index, body := numbers(nil, 0x1A412743, 0, uint32(len(records)), 0), []byte(nil)
	bodyAt := len(index)
	for _, r := range records {
		bodyAt += 1 + len(r.Name()) + 4
	}
	for _, r := range records {
		index = numbers(append(append(index, byte(len(r.Name()))), r.Name()...), uint32(bodyAt+len(body)))
		var gapStarts, gapLengths, maskStarts []uint32
		packed := make([]byte, (len(r.Letters)+3)/4)
		for i, letter := range r.Letters {
			switch code, last := strings.IndexByte("TCAG", letter), len(gapStarts)-1; {
			case code >= 0:
				packed[i/4] |= byte(code) << (6 - i%4*2)
			case last >= 0 && gapStarts[last]+gapLengths[last] == uint32(i):
				gapLengths[last]++
			default:
				gapStarts, gapLengths = append(gapStarts, uint32(i)), append(gapLengths, 1)
			}
			if i%600 == 599 {
				maskStarts = append(maskStarts, uint32(i-300))
			}
		}
		body = numbers(body, slices.Concat([]uint32{uint32(len(r.Letters)), uint32(len(gapStarts))}, gapStarts, gapLengths,
			[]uint32{uint32(len(maskStarts))}, maskStarts, slices.Repeat([]uint32{300}, len(maskStarts)), []uint32{0})...)
		body = append(body, packed...)
	}
	_, _ = w.Write(index)
	_, _ = w.Write(body)
}
