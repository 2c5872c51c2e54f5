package run

import (
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"
)

const hugePage = 2 << 20

// adviseHuge may be refused by a kernel without huge pages, and the memory works as it is.
func adviseHuge(b []byte) {
	if pages := hugePages(b); len(pages) > 0 {
		_ = unix.Madvise(pages, unix.MADV_HUGEPAGE)
	}
}

// populate goes page by page, since each call keeps other threads from mapping memory.
func populate(b []byte) {
	for page := range slices.Chunk(hugePages(b), hugePage) {
		if unix.Madvise(page, unix.MADV_POPULATE_WRITE) != nil {
			return
		}
	}
}

// hugePages returns only the huge pages that lie wholly inside b, so that no
// memory becomes resident that b does not own.
func hugePages(b []byte) []byte {
	b = b[min(int(-uintptr(unsafe.Pointer(&b[0]))%hugePage), len(b)):]
	return b[:len(b)/hugePage*hugePage]
}
