// Package memory forwards to package run, until its last caller has moved there.
package memory

import (
	"errors"

	"github.com/suffixer/suffixer/internal/run"
)

type TooSmallError = run.MemoryError
type limit interface{ int | int64 | run.Budget }

func budget[L limit](l L) run.Budget {
	switch l := any(l).(type) {
	case int64:
		return run.NewBudget(l, 0)
	case run.Budget:
		return l
	}
	return run.Budget{}
}
func Alloc[T any](n int) []T                              { return run.Alloc[T](n) }
func Bytes[T any](values []T) []byte                      { return run.Bytes(values) }
func Require[L limit](l L, need int64, step string) error { return budget(l).Take(need, step) }
func Room[L limit](l L, want int64) int64 {
	if want == 0 {
		return budget(l).Left()
	}
	return budget(l).TakeUpTo(want)
}
func Grow[T any, L limit](s []T, n int, l L, step string) ([]T, error) {
	return run.Grow(budget(l), s, n, step)
}
func Foresee(err error, later int64) error {
	small, ok := errors.AsType[*TooSmallError](err)
	if !ok || err != error(small) { //nolint:errorlint // a wrapper has its own words
		return err
	}
	return small.Plus(later)
}
