// Package memory keeps the process under its cap on resident memory.
package memory

import "unsafe"

// Alloc is make for an array that will be filled and then read at random. It
// asks for huge pages, which spare most page faults and TLB misses.
func Alloc[T any](n int) []T {
	s := make([]T, n)
	if n > 0 {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), n*int(unsafe.Sizeof(s[0]))))
	}
	return s
}
