// Package tandem finds the runs of a packed text without sorting it.
//
// A run of period p is a stretch of positions i, as long as it can be, where
// the letter at i equals the one at i+p. To hold two copies it needs p such
// positions, so it cannot slip between anchors set a little less than p apart.
// Only anchors are tested, and only those that match are extended, a word at a
// step. Short periods are tried one by one (short.go), long ones an octave at a
// time (long.go). The whole takes O(n log n) time on any text.
package tandem

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Run is text positions Start to End, with their smallest period.
type Run struct {
	Start, End, Period int
}

// A Search says which runs of a text are wanted.
type Search struct {
	Text                 *packed.Text
	MinPeriod, MaxPeriod int
	// MinLength gives the least length for a period in that range: at least
	// twice the period.
	MinLength func(period int) int
	Job       run.Job

	known []Run // to report in order with those that are found
}

// tuning changes the work but not the answer. Tests shrink it.
type tuning struct {
	chunk     int // positions in a task, few enough to stay in cache
	firstLong int // the shortest period that is searched by octaves; above seedLetters
	effort    int // letters that an anchor may compare for each period of its octave
}

var defaultTuning = tuning{chunk: 1 << 17, firstLong: 128, effort: 64}

// each gives visit the runs in order of start, then end, a slice at a time, on
// the caller's goroutine, until it returns false. Only the runs of long periods,
// which are few, are all held at once.
func (s Search) each(ctx context.Context, tune tuning, visit func([]Run) bool) error {
	// A thread holds the runs of a few tasks, which seldom take more than this.
	const threadBytes = 1 << 20
	granted, err := s.Job.Memory.TakeBetween(threadBytes, int64(s.Job.Workers())*threadBytes, "finding runs")
	if err != nil {
		return err
	}
	s.Job.Threads = int(granted / threadBytes)
	long, err := s.longRuns(ctx, tune)
	if err != nil {
		return err
	}
	long = append(long, s.known...)
	slices.SortFunc(long, compareRuns)
	firstFrom := func(pos int) int {
		at, _ := slices.BinarySearchFunc(long, Run{Start: pos}, compareRuns)
		return at
	}
	n := s.Text.Len()
	err = run.StreamTasks(ctx, s.Job, "finding runs", (n+tune.chunk-1)/tune.chunk, func(_ context.Context, task int, runs []Run) ([]Run, error) {
		from, to := task*tune.chunk, min((task+1)*tune.chunk, n)
		runs = append(runs, long[firstFrom(from):firstFrom(to)]...)
		runs = s.appendShort(runs, from, to, min(s.MaxPeriod, tune.firstLong-1))
		slices.SortFunc(runs, compareRuns)
		return runs, nil
	}, func(runs []Run) error {
		if !visit(runs) {
			return errEnough
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}

var errEnough = errors.New("the caller wants no more runs")

func compareRuns(a, b Run) int {
	if a.Start != b.Start {
		return cmp.Compare(a.Start, b.Start)
	}
	return cmp.Compare(a.End, b.End)
}
