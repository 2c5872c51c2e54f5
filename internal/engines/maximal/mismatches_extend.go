package maximal

import (
	"context"
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// An extender grows pairs to the right, a word at a step. A run of n letters has n
// pairs of up to n letters, so once long matches have cost as much as ranking a
// sample of the suffixes would, it ranks one, and jumps from mismatch to mismatch
// (Landau and Vishkin, 1986). It is safe to use from many goroutines.
type extender struct {
	*strands.Text
	most int // mismatches
	job  run.Job

	compared atomic.Int64 // letters of long matches
	rank     sync.Once
	ranked   *cover.Sorter // nil if there is no memory for it
}

const (
	// extendLetters are checked for barriers at a time.
	extendLetters = 1024
	// rankingCost is in comparisons of the whole text.
	rankingCost = 200
)

// extend returns the length from two starts up to a barrier or one mismatch too
// many, and the mismatches in it.
func (e *extender) extend(ctx context.Context, a, b int) (length, mismatches int) {
	text := e.Packed()
	shift, step := text.Shift()&7, text.WordLetters()
	for {
		room, before := extendLetters, mismatches
		if !text.Clear(a, room) || !text.Clear(b, room) {
			room = text.Reach(b, text.Reach(a, room))
		}
		for done := 0; done < room; done += step {
			differ := packed.NonzeroLetters(text.Word(a+done)^text.Word(b+done), shift)
			differ &^= ^uint64(0) >> (min(step, room-done) << shift & 63)
			if mismatches += bits.OnesCount64(differ); mismatches > e.most {
				for ; mismatches > e.most+1; mismatches-- {
					differ &= differ - 1
				}
				return length + done + (63-bits.TrailingZeros64(differ))>>shift, e.most
			}
		}
		if room == extendLetters && mismatches == before {
			room += e.longMatch(ctx, a+room, b+room)
		}
		length, a, b = length+room, e.wrap(a+room), e.wrap(b+room)
		if text.Barrier(a) || text.Barrier(b) {
			return length, mismatches
		}
	}
}

// wrap goes on from the end of a circle's overhang, and leaves other positions alone.
func (e *extender) wrap(pos int) int {
	if !e.HasOverhangs() || !e.Packed().Barrier(pos) {
		return pos
	}
	if p := &e.Pieces()[e.PieceAt(pos-1)]; p.Circle {
		return p.Pos + (pos-p.Pos)%p.Starts
	}
	return pos
}

func (e *extender) longMatch(ctx context.Context, a, b int) int {
	text := e.Packed()
	if e.compared.Load() > rankingCost*int64(text.Len()) {
		e.rank.Do(func() {
			job := run.Job{Threads: e.job.Threads, Memory: e.job.Memory.Reserve(e.job.Memory.Left() / 2)}
			e.ranked, _ = cover.Rank(ctx, text, rows.Options{Job: job}) // the slow way remains
		})
		if e.ranked != nil {
			return e.ranked.LCP(a, b)
		}
	}
	same := packed.Match(text, a, text, b, text.Len())
	e.compared.Add(int64(same))
	return same
}
