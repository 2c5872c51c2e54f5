package tandemarrays

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		fillNarrow = fillAVX2
	}
}

//go:noescape
func fillAVX2(s *strip)
