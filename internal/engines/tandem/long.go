package tandem

import (
	"bytes"
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// The periods from P to 2P share their anchors, which are almost P apart. The
// few letters at an anchor are its seed, and each place of the seed between P
// and 2P further on proposes a period. That is one substring search of P
// letters for each anchor: O(n) for an octave. Where a seed is so common that
// trying its places would cost more than O(P), dense.go takes over the anchor.

const (
	// seedBytes whole bytes of packed text are searched for.
	seedBytes = 6
	// seedLetters hold them however they are aligned, in any alphabet.
	seedLetters = 4*seedBytes + 3
)

// A stretch is a range of positions without a barrier.
type stretch struct{ start, end int }

func (s stretch) length() int { return s.end - s.start }

// An anchor is a position at which the periods low to high-1 are tried. It
// reports the runs in which it is the first anchor of its octave.
type anchor struct {
	in        stretch
	at, step  int
	low, high int
}

// longRuns returns the runs of long periods, in no order.
func (s Search) longRuns(ctx context.Context, tune tuning) ([]Run, error) {
	low := max(s.MinPeriod, tune.firstLong)
	if low > s.MaxPeriod {
		return nil, nil
	}
	type task struct {
		in   stretch
		from int
	}
	var tasks []task
	for start, end := range s.Text.Stretches {
		for from := start; (end-start)/2 >= low && from < end; from += tune.chunk {
			tasks = append(tasks, task{stretch{start, end}, from})
		}
	}
	found := make([][]Run, len(tasks))
	err := run.Ordered(ctx, s.Job.Threads, len(tasks), len(tasks), func(_, i int) (err error) {
		found[i], err = s.searchOctaves(ctx, tasks[i].in, tasks[i].from, low, tune)
		return err
	}, func(i int) error {
		s.Job.Progress.Report("finding long periods", i+1, len(tasks))
		return nil
	})
	return slices.Concat(found...), err
}

// searchOctaves tries every anchor, for the periods from low up, in one chunk.
func (s Search) searchOctaves(ctx context.Context, in stretch, from, low int, tune tuning) (runs []Run, err error) {
	for top := min(s.MaxPeriod, in.length()/2); low <= top && ctx.Err() == nil; low *= 2 {
		a := anchor{in: in, step: low - seedLetters + 1, low: low}
		a.at = in.start + (from-in.start+a.step-1)/a.step*a.step
		for ; a.at < from+tune.chunk && a.at+low+seedLetters <= in.end; a.at += a.step {
			a.high = min(2*low, top+1, in.end-a.at-seedLetters+1)
			if more, ok := s.appendSeeded(runs, a, tune.effort*low); ok {
				runs = more
			} else if runs, err = s.appendDense(ctx, runs, a); err != nil {
				return nil, err
			}
		}
	}
	return runs, ctx.Err()
}

// appendSeeded appends an anchor's runs, or gives up once it has compared more
// letters than its budget.
func (s Search) appendSeeded(runs []Run, a anchor, budget int) ([]Run, bool) {
	if a.low > math.MaxInt32 {
		budget = math.MaxInt // appendDense counts in 32 bits
	}
	text := s.Text
	letters, _, _ := text.Raw()
	perByte := 3 - text.Shift() // as a power of two
	var seed [8]byte
	for at := a.at; at < a.at+1<<perByte; at++ {
		binary.BigEndian.PutUint64(seed[:], text.Word(at))
		for b := (at+a.low-1)>>perByte + 1; b<<perByte < at+a.high; b++ {
			skip := bytes.Index(letters[b:(at+a.high-1)>>perByte+seedBytes], seed[:seedBytes])
			if skip < 0 {
				break
			}
			b += skip
			period := b<<perByte - at
			leftLimit, rightLimit := min(2*a.low, a.at-a.in.start), min(4*a.low, a.in.end-a.at-period)
			left, right := packed.ExtendBack(text, a.at, text, a.at+period, leftLimit), packed.Extend(text, a.at, text, a.at+period, rightLimit)
			if budget -= left + right + seedLetters; budget < 0 {
				return nil, false
			}
			if left == leftLimit && right == rightLimit {
				// Everything in reach has this period, so by Fine and Wilf's
				// theorem no longer one can be a run's smallest.
				a.high = period
			}
			if a.owns(period, left, right) && text.Root(a.at, period) == period {
				runs = s.appendExtended(runs, a, period, left, right)
			}
		}
	}
	return runs, true
}

// owns reports whether a period that holds for left letters before the anchor
// and right from it makes two copies, with the first of its seeds here.
func (a anchor) owns(period, left, right int) bool { return left < a.step && left+right >= period }

// appendExtended follows a run to its end, and appends it if it is long enough.
func (s Search) appendExtended(runs []Run, a anchor, period, left, right int) []Run {
	end := a.at + period + right
	end += packed.Extend(s.Text, end-period, s.Text, end, a.in.end-end)
	if start := a.at - left; end-start >= s.MinLength(period) {
		runs = append(runs, Run{start, end, period})
	}
	return runs
}
