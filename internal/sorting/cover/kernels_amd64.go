package cover

import (
	"math/bits"

	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// bitOffsets lists the set bits of each byte.
var bitOffsets [256][8]uint16

func init() {
	if !strsort.HasAVX2 {
		return
	}
	for b := range bitOffsets {
		for i, rest := 0, uint(b); rest != 0; i, rest = i+1, rest&(rest-1) {
			bitOffsets[b][i] = uint16(bits.TrailingZeros(rest))
		}
	}
	place = placeAVX2
	applyFilter = func(s *bucketFilter, masks []uint64, p int) {
		if s.shift < packed.DNAShift || s.shift > packed.ByteShift {
			applyFilterGo(s, masks, p)
			return
		}
		applyFilterAVX2(s, masks, p)
	}
}

// placeAVX2 takes 1 to blockChunks masks.
//
//go:noescape
func placeAVX2(to *placing, p int, masks []uint64)

//go:noescape
func applyFilterAVX2(s *bucketFilter, masks []uint64, p int)
