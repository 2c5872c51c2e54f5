package memory

import (
	"errors"
	"unsafe"
)

// Grow returns s with room for n more elements, unless that would take the
// process past its limit on memory.
func Grow[T any](s []T, n int, limit int64, job string) ([]T, error) {
	if n <= cap(s)-len(s) {
		return s, nil
	}
	size := max(len(s)+n, 2*len(s))
	// Asking costs more than a small slice does.
	if bytes := int64(min(size, 1<<56)) * int64(unsafe.Sizeof(*new(T))); bytes > 1<<20 {
		if err := Require(limit, bytes, job); err != nil {
			if small, ok := errors.AsType[*TooSmallError](err); ok {
				small.Growing = len(s) > 0
			}
			return s, err
		}
	}
	return append(make([]T, 0, size), s...), nil
}
