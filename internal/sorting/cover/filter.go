package cover

// This file finds, without a branch, the positions that fall in a range of buckets.

import (
	"math/bits"

	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A bucketFilter passes the positions whose first 16 bits are in a range. It judges
// letters of up to 8 bits by those that two bytes of the text are sure to hold.
type bucketFilter struct {
	text        strsort.Bits
	shift       uint
	least, span uint16
	last        int // the text's length: what is picked past it means nothing
	// For DNA, one lookup of seven bases answers for four positions.
	table *[1 << 14]byte
	// For vectors, the two bytes of each of eight positions, and what shifts its bits to the top.
	bytePairs, multipliers [8]uint16
}

// filter returns one that passes all positions of buckets lo to hi, and few
// others. It is nil if those are all buckets.
func (b *buckets) filter(lo, hi int) *bucketFilter {
	if hi-lo == b.buckets() {
		return nil
	}
	return newBucketFilter(b.text, uint16(lo<<16>>b.bucketBits), uint16((hi<<16-1)>>b.bucketBits))
}

func newBucketFilter(text *packed.Text, least, most uint16) *bucketFilter {
	letters, _, _ := text.Raw()
	unsure := [packed.MaxShift + 1]uint16{packed.DNAShift: 0xFF, 2: 0xF}[text.Shift()]
	least, most = least&^unsure, most|unsure
	s := &bucketFilter{text: strsort.BitsOf(letters), shift: text.Shift(), least: least, span: most - least, last: text.Len()}
	for i := range uint16(8) {
		at := i << s.shift
		s.bytePairs[i], s.multipliers[i] = at/8<<8|(at/8+1), 1<<(at%8)
	}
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

// applyFilter clears the bits of the positions from p that do not pass. It is
// replaced by its twin in assembly where the processor allows.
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
		masks[c] &= mask
		p += chunk
	}
}
