package cover

import (
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

func init() {
	if strsort.HasAVX2 {
		place = placeAVX2
		applyFilter = func(s *bucketFilter, masks []uint64, p int) {
			if s.shift < packed.DNAShift || s.shift > packed.ByteShift {
				applyFilterGo(s, masks, p)
				return
			}
			applyFilterAVX2(s, masks, p)
		}
	}
}

//go:noescape
func placeAVX2(to *placing, p int, masks []uint64)

//go:noescape
func applyFilterAVX2(s *bucketFilter, masks []uint64, p int)
