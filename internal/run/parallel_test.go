package run

import (
	"errors"
	"runtime"
	"sync/atomic"
	"testing"
)

func TestOrderedFinishesInOrderWithinItsLead(t *testing.T) {
	const tasks = 200
	failure := errors.New("failure")
	for _, lead := range []int{1, 3, tasks} {
		for _, c := range []struct{ failDo, failFinish, want int }{{-1, -1, tasks}, {50, -1, 50}, {-1, 50, 50}} {
			var finished atomic.Int64
			var done [tasks]bool
			err := Ordered(t.Context(), 5, tasks, lead, func(_, task int) error {
				if ahead := task - int(finished.Load()); ahead >= lead {
					t.Errorf("task %d ran %d ahead, with a lead of %d", task, ahead, lead)
				}
				for range task % 4 {
					runtime.Gosched()
				}
				if done[task] = true; task == c.failDo {
					return failure
				}
				return nil
			}, func(task int) error {
				if !done[task] || task != int(finished.Load()) {
					t.Errorf("task %d was finished out of turn", task)
				}
				if task == c.failFinish {
					return failure
				}
				finished.Add(1)
				return nil
			})
			if got := int(finished.Load()); errors.Is(err, failure) != (c.want < tasks) || got > c.want || err == nil && got != tasks {
				t.Errorf("lead %d, %+v: %d tasks finished, error %v", lead, c, got, err)
			}
		}
	}
}
