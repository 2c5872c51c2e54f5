package run

import "unsafe"

// Alloc is make for an array that will be filled and then read at random. It
// asks for huge pages, which spare most page faults and TLB misses.
func Alloc[T any](n int) []T {
	s := make([]T, n)
	if n > 0 {
		adviseHuge(Bytes(s))
	}
	return s
}

// Bytes returns the memory of values, without a copy.
func Bytes[T any](values []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(values[0])))
}

// Prefault has the system back an array with memory, on a goroutine of its own,
// while the caller starts to fill it. It changes no value.
func Prefault[T any](values []T) (wait func()) {
	return Go(func() {
		if len(values) > 0 {
			populate(Bytes(values))
		}
	})
}

// Resized returns n elements of any value, in the memory of s if that has room.
func Resized[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+n/4)
	}
	return s[:n]
}

// Zeroed is Resized with zero values.
func Zeroed[T any](s []T, n int) []T {
	s = Resized(s, n)
	clear(s)
	return s
}
