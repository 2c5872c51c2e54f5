package assembly

import (
	"encoding/binary"
	"math/bits"
	"sort"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// AppendLetters appends a place's letters in upper case, with barriers as the
// input had them. An end past the record's length wraps to its origin.
func (a *Assembly) AppendLetters(dst []byte, record, start, end int) []byte {
	r := a.Records[record]
	for start < end && r.Length > 0 {
		from := start % r.Length
		n := min(end-start, r.Length-from)
		dst = a.appendText(dst, r.Offset+from, r.Offset+from+n)
		start += n
	}
	return dst
}

func (a *Assembly) appendText(dst []byte, start, end int) []byte {
	text, letters := a.Text, a.Alphabet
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
	gaps := a.Gaps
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

// CountGC counts the letters that are C or G, in O(n/32) time. It is 0 in protein.
func (a *Assembly) CountGC() int {
	if a.Alphabet != alphabet.DNA {
		return 0
	}
	// C and G are the codes whose two bits differ. Barriers and padding are 0.
	letters, _, _ := a.Text.Raw()
	count := 0
	for ; len(letters) >= 8; letters = letters[8:] {
		word := binary.LittleEndian.Uint64(letters)
		count += bits.OnesCount64((word ^ word>>1) & 0x5555555555555555)
	}
	return count
}
