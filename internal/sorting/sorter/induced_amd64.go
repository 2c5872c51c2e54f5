package sorter

import (
	"unsafe"

	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
)

// induceRows is induceRowsGo, but asks for each row's letters ahead of its turn.
func induceRows[P rows.Int](s *scan, sa []P, n int) {
	switch {
	case !strsort.HasAVX2:
		induceRowsGo(s, sa, n)
	case unsafe.Sizeof(sa[0]) == 4:
		induceRows32(s, unsafe.Pointer(&sa[0]), len(sa), n)
	default:
		induceRows64(s, unsafe.Pointer(&sa[0]), len(sa), n)
	}
}

//go:noescape
func induceRows32(s *scan, sa unsafe.Pointer, length, n int)

//go:noescape
func induceRows64(s *scan, sa unsafe.Pointer, length, n int)
