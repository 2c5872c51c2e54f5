// Package external runs DC3 on disk, by sorting and merging streams: Dementiev,
// Kärkkäinen, Mehnert and Sanders, "Better External Memory Suffix Array
// Construction", 2008.
//
// The packed text stays in memory; everything else that grows with it lives in
// one scratch file. A working space of about the square root of the data is
// enough for each sort to write its tuples once and read them once, so the
// whole takes O(n) I/O and O(n log n) time at worst.
//
// dc3.go is the algorithm and levels.go its input; sorter.go and permuter.go
// order tuples; stream.go and scratch.go keep them; lcp.go turns the suffix
// array into rows; plan.go shares out the memory.
package external

import (
	"context"
	"errors"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Rows gives every row of text to visit, in order. Before any work it checks
// the memory cap and the free space in opts.TempDir.
func Rows(ctx context.Context, text *packed.Text, opts rows.Options, visit rows.Visitor) error {
	n := text.Len()
	room, err := opts.Memory.TakeBetween(LeastMemory(n), ampleMemory(n)/7*8+8, "sorting on disk")
	if err != nil {
		return err
	}
	// An eighth of the room is left for the garbage that a visitor makes.
	p := planWithin(n, min(room-room/8, ampleMemory(n)))
	disk, err := newScratch(ctx, opts.TempDir, p.block, p.blocks(text.Shift()))
	if err != nil {
		return err
	}
	return errors.Join(newJob(p, disk, opts).rows(ctx, text, visit), disk.close())
}

// A job is one run of the algorithm. At any time one sorter and one permuter
// are at work, each in its half of the working space.
type job struct {
	plan
	disk  *scratch
	space []uint64
	opts  rows.Options
	done  int // tuples ordered so far, or spared
}

func newJob(p plan, disk *scratch, opts rows.Options) *job {
	return &job{plan: p, disk: disk, space: run.Alloc[uint64](2 * p.half / 8), opts: opts}
}

func (j *job) rows(ctx context.Context, text *packed.Text, visit rows.Visitor) (err error) {
	defer catch(&err)
	sa := j.sort(newTextLevel(text))
	j.advance(j.total())
	return j.addLCP(ctx, text, sa, visit)
}

func (j *job) sorterSpace() []uint64 { return j.space[:len(j.space)/2] }
func (j *job) permuterSpace() []byte { return run.Bytes(j.space[len(j.space)/2:]) }

// tuplesPerLetter is how many tuples a level and all below it order at worst,
// for each of its letters: 3 at each level, and levels shrink by a third.
const tuplesPerLetter = 9

func (j *job) total() int { return tuplesPerLetter * j.n }

func (j *job) advance(tuples int) {
	if j.done < j.total() {
		j.done = min(j.done+tuples, j.total())
		j.opts.Progress.Report("sorting on disk", j.done, j.total())
	}
}
