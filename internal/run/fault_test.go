package run

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
)

type panicker struct{}

func (panicker) Take() (bool, error)                    { return true, nil }
func (panicker) Do(context.Context, *Output[int]) error { panic("in a worker") }

func TestAWorkersPanicReachesTheGuard(t *testing.T) {
	at := func(task int) error {
		if task == 5 {
			panic("in a worker")
		}
		return nil
	}
	fail, pass := func(_, task int) error { return at(task) }, func(_, _ int) error { return nil }
	for name, do := range map[string]func() error{
		"For":             func() error { return For(t.Context(), 3, 20, fail) },
		"Ordered, do":     func() error { return Ordered(t.Context(), 3, 20, 2, fail, func(int) error { return nil }) },
		"Ordered, finish": func() error { return Ordered(t.Context(), 3, 20, 2, pass, at) },
		"Stream":          func() error { return Stream(t.Context(), []Worker[int]{panicker{}, panicker{}}, 1, nil) },
		"Go":              func() error { Go(func() { _ = at(5) })(); return nil },
	} {
		if err := Guard(do, func() error { return errBroken }); !errors.Is(err, errBroken) {
			t.Errorf("%s: got %v, want the cause", name, err)
		}
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, "in a worker") {
					t.Errorf("%s: a panic of no known cause became %s", name, got)
				}
			}()
			_ = Guard(do, func() error { return nil })
		}()
	}
}
