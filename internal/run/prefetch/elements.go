package prefetch

import "unsafe"

// Elements asks for both ends of the n elements from each of some indexes of values.
func Elements[T any](values []T, indexes []uint64, n int) {
	size := unsafe.Sizeof(values[0])
	indexed(unsafe.Pointer(unsafe.SliceData(values)), n*int(size), indexes, size)
}
