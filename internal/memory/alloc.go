// Package memory keeps the process under its cap on resident memory.
package memory

import "unsafe"

// Word is an element of a large array.
type Word interface {
	~uint8 | ~uint16 | ~uint32 | ~uint64 | ~int32 | ~int64 | ~int
}

// Alloc is make for an array that will be filled and then read at random. It
// asks for huge pages, which spare most page faults and TLB misses.
func Alloc[T Word](n int) []T {
	s := make([]T, n)
	if n > 0 {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), n*int(unsafe.Sizeof(s[0]))))
	}
	return s
}
