package strsort

import "unsafe"

// Prefetch asks for the 32 bytes at base + offset + position*scale/2^61,
// for each entry. Any address is harmless.
//
//go:noescape
func Prefetch(base unsafe.Pointer, offset int, entries []uint64, layout Layout, scale uint64)
