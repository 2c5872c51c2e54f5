//go:build !amd64

package prefetch

import "unsafe"

// Line is a hint that this architecture goes without.
func Line(unsafe.Pointer) {}

func indexed(unsafe.Pointer, int, []uint64, uintptr) {}

// Each is another.
func Each(unsafe.Pointer, int, int, []uint64, uint, uint64) {}
