package seqio

import (
	"errors"
	"fmt"
	"strings"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
)

// Grow makes room for n more elements in s, unless the budget refuses.
func Grow[T any](s []T, n int, budget run.Budget) ([]T, error) {
	if n <= cap(s)-len(s) {
		return s, nil
	}
	room := max(len(s)+n, cap(s)+cap(s)/2, 16)
	if size := int64(room) * int64(unsafe.Sizeof(s[0])); size >= 1<<20 {
		if err := Require(budget, size); err != nil {
			return s, err
		}
	}
	return append(make([]T, 0, room), s...), nil
}

// Require is Budget.Take for an input whose end is not in sight, so that no
// amount can be promised to do.
func Require(budget run.Budget, need int64) error {
	err := budget.Take(need, "the input")
	if small, ok := errors.AsType[*run.MemoryError](err); ok {
		return outgrownError{small}
	}
	return err
}

// Outgrown returns the refusal behind an error from Require, or nil.
func Outgrown(err error) *run.MemoryError {
	outgrown, _ := errors.AsType[outgrownError](err)
	return outgrown.small
}

type outgrownError struct{ small *run.MemoryError }

func (e outgrownError) Unwrap() error { return e.small }

func (e outgrownError) Error() string {
	refusal, _, _ := strings.Cut(e.small.Error(), ": ")
	limit := "that limit"
	if e.small.Kind == run.Caller {
		limit = "Options.Memory"
	}
	return fmt.Sprintf("%s: raise %s, for reading takes up to a byte a base and 300 bytes a record", refusal, limit)
}
