package prefetch

import "unsafe"

// Line asks for the cache line at p.
//
//go:noescape
func Line(p unsafe.Pointer)

// indexed asks for both ends of the size bytes at base + index*scale, for each index.
//
//go:noescape
func indexed(base unsafe.Pointer, size int, indexes []uint64, scale uintptr)

// Each asks for both ends of the size bytes at base + offset + position*scale/2^61,
// for the position in the low posBits bits of each entry.
//
//go:noescape
func Each(base unsafe.Pointer, offset, size int, entries []uint64, posBits uint, scale uint64)
