package run

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

const hugePage = 2 << 20

// adviseHuge covers only the huge pages that lie wholly inside b, so that no
// memory becomes resident that b does not own.
func adviseHuge(b []byte) {
	skip := int(-uintptr(unsafe.Pointer(&b[0])) % hugePage)
	if len(b) < skip+hugePage {
		return
	}
	b = b[skip:]
	// A kernel without huge pages refuses, and the memory works as it is.
	_ = unix.Madvise(b[:len(b)/hugePage*hugePage], unix.MADV_HUGEPAGE)
}
