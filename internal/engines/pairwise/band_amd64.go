package pairwise

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		sweep = sweepAVX2
	}
}

//go:noescape
func sweepAVX2(b *band, rows *[blockRows][lanes]byte, ref, query *letters)
