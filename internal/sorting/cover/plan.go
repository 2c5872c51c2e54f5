package cover

// This file chooses the period, the threads and the buffer that fit in memory.

import (
	"fmt"
	"math"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// periods returns those to try in turn until the sample fits in memory. A smaller
// sample is quicker to rank, but ties must then be compared further: 2,048 bits
// are about the best for bases and for bytes.
func periods(text *packed.Text) []int {
	if text.Shift() <= packed.DNAShift {
		return []int{1024, MaxPeriod}
	}
	return []int{256, 1024, MaxPeriod}
}

const (
	// maxSample leaves one bit of a 32-bit rank free for a mark.
	maxSample = math.MaxInt32
	// passes over the text gather all rows when memory is ample. More cost
	// time in scans, and fewer cost more in fresh memory.
	passes = 10
	// leastBuffer is the fewest entries worth a pass, and smallText the most
	// that get a single one.
	leastBuffer = 1 << 12
	smallText   = 1 << 18
	// workerBytes bounds what a thread holds beside its bucket cursors.
	workerBytes = strsort.WordsBytes + 1<<17
)

// A plan is every choice that is made before the work. None changes the rows.
type plan struct {
	strsort.Layout
	period  int
	threads int
	buffer  int // entries to gather at a time; 0 leaves it to the memory cap
	// longest is the LCP at which a stored value means "this or more".
	longest int
}

func newPlan(text *packed.Text, period, threads int) plan {
	layout := strsort.LayoutOf(text)
	return plan{Layout: layout, period: period, threads: threads, longest: min(layout.MaxSlot(), math.MaxUint32) - 1}
}

// choosePlan returns the fastest plan that fits in memory. Under a tight cap it
// gives up a dense sample first, and then threads.
func choosePlan(text *packed.Text, opts rows.Options) (plan, error) {
	choices := periods(text)
	if opts.Period != 0 {
		choices = []int{opts.Period}
	}
	widest := choices[len(choices)-1]
	if widest < MinPeriod || widest > MaxPeriod {
		return plan{}, fmt.Errorf("a cover's period is %d to %d, not %d", MinPeriod, MaxPeriod, widest)
	}
	if sampleSize(text.Len(), widest) > maxSample {
		return plan{}, fmt.Errorf("a cover of period %d samples more than %d of %d positions: choose a longer period", widest, maxSample, text.Len())
	}
	var err error
	for threads := run.Threads(opts.Threads); threads > 0; threads /= 2 {
		for _, period := range choices {
			if sampleSize(text.Len(), period) > maxSample {
				continue
			}
			p := newPlan(text, period, threads)
			if err = opts.Memory.Take(p.leastBytes(text), "sorting"); err == nil {
				return p, nil
			}
		}
	}
	return plan{}, err
}

// leastBytes is the memory that the plan cannot do without.
func (p plan) leastBytes(text *packed.Text) int64 {
	m := sampleSize(text.Len(), p.period)
	ranks, lcps, buffer := 4*m, 4*(m+classic.RMQSize(m)), 8*max(m, leastBuffer)
	all := newShape(text, p.Layout, text.Len(), p.threads)
	counts := 8 * all.buckets() * all.slices
	return int64(ranks+lcps+buffer+max(RankingBytes(m), counts)) + p.threadBytes(all)
}

func (p plan) threadBytes(s shape) int64 { return int64(p.threads) * int64(workerBytes+8*s.buckets()) }

// growBuffer makes the buffer as long as is worth while for so many rows, or as
// the cap allows. A bucket that fits is far quicker to sort than one that does
// not, so the largest one counts.
func (s *Sorter) growBuffer(b *buckets, rows int) {
	want := s.plan.buffer
	if want == 0 {
		largest := b.largest()
		want = min(max(b.rows()/passes, smallText), rows) + largest
		want = min(want, b.rows())
	}
	if want <= len(s.buffer) {
		return
	}
	fits := int(s.opts.Memory.Reserve(s.threadBytes(b.shape)).TakeUpTo(8*int64(want)) / 8)
	if fits >= want || len(s.buffer) == 0 {
		s.buffer = run.Alloc[uint64](min(want, max(fits, leastBuffer)))
		return
	}
	if fits > len(s.buffer)/4 {
		s.buffer = nil
		s.growBuffer(b, rows)
	}
}

// firstBuffer returns the length of the buffer in which the sample is sorted.
// If the cap allows, it is long enough to serve for the rows too.
func (s *Sorter) firstBuffer() int {
	n := s.text.Len()
	least := sampleSize(n, s.period)
	if s.plan.buffer != 0 {
		return least
	}
	ample := min(max(n/passes+n/64, 2*smallText), n)
	return least + int(s.opts.Memory.Reserve(s.leastBytes(s.text)).TakeUpTo(8*int64(ample-least))/8)
}
