//go:build !amd64

package prefetch

import "unsafe"

// Line is a hint that this architecture goes without.
func Line(unsafe.Pointer) {}

// Range is another.
func Range(unsafe.Pointer, int) {}

// Each is another.
func Each(unsafe.Pointer, int, int, []uint64, uint, uint64) {}
