package hamming

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasPOPCNT && cpu.X86.HasBMI2 {
		chain, stepLinks = chainBMI, stepBMI
	}
}

//go:noescape
func chainBMI(links []link, nodes []node, heads []uint32, mask uint64, drop uint) (n int)

//go:noescape
func stepBMI(links []link, nodes []node, passed []uint16, topBits uint64, most int, bit uint16) (n int)
