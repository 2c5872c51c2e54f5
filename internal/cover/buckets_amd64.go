package cover

import "github.com/suffixer/suffixer/internal/strsort"

func init() {
	if strsort.HasAVX2 {
		place, sieveBases = placeAVX2, sieveBasesAVX2
	}
}

//go:noescape
func placeAVX2(to *placing, p int, masks []uint64)

//go:noescape
func sieveBasesAVX2(s *baseSieve, masks []uint64, p int)
