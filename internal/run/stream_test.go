package run

import (
	"context"
	"errors"
	"slices"
	"testing"
)

var errBroken = errors.New("broken")

// A counter's job n yields n, n times.
type counter struct {
	next           *int
	job, end, fail int
}

func (c *counter) Take() (bool, error) {
	*c.next++
	c.job = *c.next
	return c.job <= c.end, nil
}

func (c *counter) Do(_ context.Context, out *Output[int]) error {
	if c.job == c.fail {
		return errBroken
	}
	for range c.job {
		out.Chunk = append(out.Chunk, c.job)
		out.Spill()
	}
	return nil
}

func counters(threads, end, fail int) []Worker[int] {
	next := new(int)
	workers := make([]Worker[int], threads)
	for i := range workers {
		workers[i] = &counter{next: next, end: end, fail: fail}
	}
	return workers
}

func TestOutputIsInOrderUpToTheFirstError(t *testing.T) {
	var want []int
	for job := range 80 {
		want = append(want, slices.Repeat([]int{job}, job)...)
	}
	for _, threads := range []int{1, 2, 7} {
		for _, c := range []struct {
			end, fail int
			err       error
		}{{79, 0, nil}, {1000, 80, errBroken}} {
			var got []int
			err := Stream(t.Context(), counters(threads, c.end, c.fail), 3, func(chunk []int) error {
				got = append(got, chunk...)
				return nil
			})
			if !errors.Is(err, c.err) || !slices.Equal(got, want) {
				t.Errorf("%d threads: %d values and error %v, want %d and %v", threads, len(got), err, len(want), c.err)
			}
		}
	}
}

func TestEndlessRunStops(t *testing.T) {
	if err := Stream(t.Context(), counters(3, 1<<60, 0), 3, func([]int) error { return errBroken }); !errors.Is(err, errBroken) {
		t.Errorf("a failing consumer gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if err := Stream(ctx, counters(3, 1<<60, 0), 3, func([]int) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled run gave %v", err)
	}
}
