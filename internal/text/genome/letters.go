package genome

import (
	"sort"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// AppendLetters appends a place's letters in upper case, with barriers as the
// input had them. An end past the record's length wraps to its origin.
func (g *Genome) AppendLetters(dst []byte, record, start, end int) []byte {
	r := g.contents.Records[record]
	for start < end && r.Length > 0 {
		from := start % r.Length
		n := min(end-start, r.Length-from)
		dst = g.appendText(dst, r.Offset+from, r.Offset+from+n)
		start += n
	}
	return dst
}

func (g *Genome) appendText(dst []byte, start, end int) []byte {
	text, letters := g.contents.Text, g.contents.Alphabet
	shift, base := text.Shift(), len(dst)-start
	for p := start; p < end; {
		n := text.Reach(p, min(end-p, packed.WordBits>>shift))
		if n == 0 {
			dst = append(dst, letters.Letter(alphabet.Barrier))
			p++
			continue
		}
		word := text.Word(p)
		for range n {
			dst = append(dst, letters.Letter(byte(word>>(64-1<<shift))))
			word <<= 1 << shift
		}
		p += n
	}
	gaps := g.contents.Gaps
	for _, gap := range gaps[sort.Search(len(gaps), func(i int) bool { return gaps[i].Start+gaps[i].Length > start }):] {
		if gap.Start >= end {
			break
		}
		for p := max(gap.Start, start); p < min(gap.Start+gap.Length, end); p++ {
			dst[base+p] = gap.Letter
		}
	}
	return dst
}
