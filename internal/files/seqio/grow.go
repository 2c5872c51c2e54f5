package seqio

import (
	"errors"
	"fmt"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/run/memory"
)

// Grow makes room for n more elements in s, unless the process would then
// pass its cap on memory.
func Grow[T any](s []T, n int, limit int64) ([]T, error) {
	if n <= cap(s)-len(s) {
		return s, nil
	}
	room := max(len(s)+n, cap(s)+cap(s)/2, 16)
	if size := int64(room) * int64(unsafe.Sizeof(s[0])); size >= 1<<20 {
		if err := Require(limit, size); err != nil {
			return s, err
		}
	}
	return append(make([]T, 0, room), s...), nil
}

// Require is memory.Require for an input whose end is not in sight, so that no
// amount can be promised to do.
func Require(limit, need int64) error {
	err := memory.Require(limit, need, "the input")
	if small, ok := errors.AsType[*memory.TooSmallError](err); ok {
		return outgrownError{small}
	}
	return err
}

// Outgrown returns the refusal behind an error from Require, or nil.
func Outgrown(err error) *memory.TooSmallError {
	outgrown, _ := errors.AsType[outgrownError](err)
	return outgrown.small
}

type outgrownError struct{ small *memory.TooSmallError }

func (e outgrownError) Unwrap() error { return e.small }

func (e outgrownError) Error() string {
	const rate = "reading takes up to a byte a base and 300 bytes a record"
	if e.small.Kind != run.Caller {
		return fmt.Sprintf("the input does not fit in the %dM of memory that this machine or job has free: %s", e.small.Limit>>20, rate)
	}
	return fmt.Sprintf("the input does not fit in %dM of memory: raise --memory, for %s", e.small.Limit>>20, rate)
}
