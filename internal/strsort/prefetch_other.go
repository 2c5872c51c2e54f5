//go:build !amd64

package strsort

import "unsafe"

// Prefetch is a hint that this architecture goes without.
func Prefetch(unsafe.Pointer, int, []uint64, Layout, uint64) {}
