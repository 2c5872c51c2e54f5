package cover

import (
	"math/bits"

	"github.com/suffixer/suffixer/internal/packed"
	"github.com/suffixer/suffixer/internal/strsort"
)

// sieve picks all positions of buckets lo to hi, and few others.
func (b *buckets) sieve(lo, hi int) picker {
	switch {
	case hi-lo == b.buckets():
		return everything
	case b.text.Shift() == packed.DNAShift:
		s := newBaseSieve(b.bits, byte(lo<<8>>b.bucketBits), byte((hi<<8-1)>>b.bucketBits))
		return func(masks []uint64, p int) { sieveBases(s, masks, p) }
	}
	text, width := b.bits, 1<<b.text.Shift()
	drop, size := (64-b.bucketBits)&63, uint64(hi-lo)
	return func(masks []uint64, p int) {
		for c := range masks {
			var mask uint64
			for at := (p + c*chunk + chunk - 1) * width; at >= (p+c*chunk)*width; at -= width {
				_, inside := bits.Sub64(text.At(min(at, b.text.Len()*width))>>drop-uint64(lo), size, 0)
				mask += mask + inside
			}
			masks[c] = mask
		}
	}
}

// A baseSieve picks the positions of DNA whose first four bases are in a range.
type baseSieve struct {
	text        strsort.Bits
	least, span uint16 // the range, with any four bases after its own
	// One lookup of seven bases, in the first cache, answers for four positions.
	table [1 << 14]byte
}

func newBaseSieve(text strsort.Bits, least, most byte) *baseSieve {
	s := &baseSieve{text: text, least: uint16(least) << 8, span: uint16(most-least)<<8 | 0xFF}
	for bases := range s.table {
		for i := range 4 {
			if byte(bases>>(6-2*i))-least <= most-least {
				s.table[bases] |= 1 << i
			}
		}
	}
	return s
}

// sieveBases is replaced by its twin in assembly where the processor allows.
var sieveBases = sieveBasesGo

func sieveBasesGo(s *baseSieve, masks []uint64, p int) {
	text, table := s.text, &s.table
	sixteen := func(at int) uint64 {
		w := text.At(at * 8)
		return uint64(table[w>>50]) | uint64(table[w<<8>>50])<<4 | uint64(table[w<<16>>50])<<8 | uint64(table[w<<24>>50])<<12
	}
	at := p / 4
	for c := range masks {
		masks[c] = sixteen(at) | sixteen(at+4)<<16 | sixteen(at+8)<<32 | sixteen(at+12)<<48
		at += chunk / 4
	}
}
