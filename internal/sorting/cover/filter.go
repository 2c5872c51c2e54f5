package cover

// This file finds, without a branch, the positions that fall in a range of buckets.

import (
	"math/bits"

	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A bucketFilter picks the positions whose first 16 bits are in a range. It judges
// letters of up to 8 bits by those that two bytes of the text are sure to hold.
type bucketFilter struct {
	text        strsort.Bits
	shift       uint
	least, span uint16
	last        int // the text's length: what is picked past it means nothing
	// For DNA, one lookup of seven bases answers for four positions.
	table *[1 << 14]byte
}

// filter picks all positions of buckets lo to hi, and few others.
func (b *buckets) filter(lo, hi int) picker {
	if hi-lo == b.buckets() {
		return everything
	}
	s := newBucketFilter(b.text, uint16(lo<<16>>b.bucketBits), uint16((hi<<16-1)>>b.bucketBits))
	return func(masks []uint64, p int) { applyFilter(s, masks, p) }
}

func newBucketFilter(text *packed.Text, least, most uint16) *bucketFilter {
	letters, _, _ := text.Raw()
	unsure := [packed.MaxShift + 1]uint16{packed.DNAShift: 0xFF, 2: 0xF}[text.Shift()]
	least, most = least&^unsure, most|unsure
	s := &bucketFilter{text: strsort.BitsOf(letters), shift: text.Shift(), least: least, span: most - least, last: text.Len()}
	if s.shift == packed.DNAShift {
		s.table = new([1 << 14]byte)
		for bases := range s.table {
			for i := range 4 {
				if uint16(bases<<(2+2*i))-least <= s.span {
					s.table[bases] |= 1 << i
				}
			}
		}
	}
	return s
}

// applyFilter is replaced by its twin in assembly where the processor allows.
var applyFilter = applyFilterGo

func applyFilterGo(s *bucketFilter, masks []uint64, p int) {
	text, table, shift := s.text, s.table, s.shift&7
	sixteen := func(p int) uint64 {
		w := text.At(2 * p)
		return uint64(table[w>>50]) | uint64(table[w<<8>>50])<<4 | uint64(table[w<<16>>50])<<8 | uint64(table[w<<24>>50])<<12
	}
	for c := range masks {
		var mask uint64
		if table != nil {
			mask = sixteen(p) | sixteen(p+16)<<16 | sixteen(p+32)<<32 | sixteen(p+48)<<48
		} else {
			for q := p + chunk - 1; q >= p; q-- {
				_, inside := bits.Sub64(text.At(min(q, s.last)<<shift)>>48-uint64(s.least), uint64(s.span)+1, 0)
				mask += mask + inside
			}
		}
		masks[c] = mask
		p += chunk
	}
}
