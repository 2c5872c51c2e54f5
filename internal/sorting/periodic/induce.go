package periodic

// This file puts back the suffixes that were left out.
//
// The sorted suffixes with one periodic prefix are the seeds, one from each run.
// Level k holds the suffixes that start k units before a seed, and has the order of
// the seeds. A run falls if it ends in a letter below the one that would have
// continued it, or in a barrier; otherwise it rises. With the unit AC:
//
//	falling seeds, level 0   ACAA
//	               level 1   ACACAA
//	rising seeds,  level 1   ACACAT
//	               level 0   ACAT

import (
	"cmp"
	"context"
	"math"
	"slices"
	"unsafe"

	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A seed is the last suffix of a run with a given periodic prefix.
type seed struct {
	pos    int
	lcp    int // with the seed above it in its list
	levels int // that its run reaches
	number int // among all seeds with its prefix
}

// seedBytes allows for two lists of seeds, and range minima over their LCPs.
const seedBytes = 2*int(unsafe.Sizeof(seed{})) + 16

// An inducer turns the sorted suffixes that were kept into all rows.
type inducer struct {
	text   *packed.Text
	opts   rows.Options
	marks  marks
	sorter *cover.Sorter
	kept   cover.Subset

	out   *rows.Batch
	above int // the last sorted suffix that was taken, or -1

	// These describe the prefix at hand.
	unit   int
	seeds  []seed
	active []seed
	lcp    int // the most that the next row can share with the last one given
}

func newInducer(ctx context.Context, text *packed.Text, opts rows.Options) (*inducer, error) {
	if err := opts.Memory.Take(int64(text.Len()/8), "sorting"); err != nil {
		return nil, err
	}
	m, leftOut, err := findMarks(ctx, text, opts.Threads)
	if err != nil {
		return nil, err
	}
	in := &inducer{text: text, opts: opts, marks: m, above: -1}
	if in.sorter, err = cover.Rank(ctx, text, opts); err != nil {
		return nil, err
	}
	in.kept, err = in.sorter.Subset(ctx, m, text.Len()-leftOut, seedBytes)
	return in, err
}

func (in *inducer) rows(ctx context.Context, visit rows.Visitor) error {
	given, total := 0, in.text.Letters()
	in.out = rows.NewBatch(func(b rows.Block) error {
		given += len(b.Pos)
		in.opts.Progress.Report("sorting", given, total)
		if err := ctx.Err(); err != nil {
			return err
		}
		return visit(b)
	})
	// Batches wait in the sorter's own buffer, so any number may be under way.
	err := in.kept.Sort(ctx, math.MaxInt32, func(int, []uint64) {}, func(_ int, entries []uint64) error {
		for len(entries) > 0 {
			end := 1
			for end < len(entries) && in.sorter.Slot(entries[end]) >= prefix {
				end++
			}
			if err := in.group(entries[:end]); err != nil {
				return err
			}
			entries = entries[end:]
		}
		return nil
	})
	if err != nil {
		return err
	}
	return in.out.Flush()
}

// take returns the position of the next sorted suffix, and its LCP with the one before.
func (in *inducer) take(entry uint64) (pos, lcp int) {
	pos, lcp = in.sorter.Pos(entry), in.sorter.ExactLCP(in.above, entry)
	in.above = pos
	return pos, lcp
}

// group gives all rows that start with the prefix that entries share.
func (in *inducer) group(entries []uint64) error {
	in.unit = 0
	if first := in.sorter.Pos(entries[0]); len(entries) > 1 || in.marks.followsGap(first) {
		in.unit = unitAt(in.text, first, prefix)
	}
	if in.unit == 0 {
		for _, e := range entries {
			if err := in.out.Add(in.take(e)); err != nil {
				return err
			}
		}
		return nil
	}
	in.seeds, in.active = slices.Grow(in.seeds[:0], len(entries)), slices.Grow(in.active[:0], len(entries))
	falling := 0
	for i, e := range entries {
		p, lcp := in.take(e)
		in.seeds = append(in.seeds, seed{p, lcp, packed.MatchBack(in.text, p, in.text, p+in.unit, p)/in.unit + 1, i})
		if end := p + in.inRun(p); in.text.Barrier(end) || in.text.At(end) < in.text.At(end-in.unit) {
			falling++
		}
	}
	in.lcp = in.seeds[0].lcp
	if err := in.fall(in.seeds[:falling]); err != nil {
		return err
	}
	return in.rise(in.seeds[falling:])
}

// inRun returns how many letters of a seed's suffix lie in its run.
func (in *inducer) inRun(p int) int {
	return in.unit + packed.Match(in.text, p, in.text, p+in.unit, prefix)
}

// fall gives the rows of falling seeds, from level 0 up. It drops each seed at the start of its run.
func (in *inducer) fall(active []seed) error {
	for level := 0; len(active) > 0; {
		left, lcp, end := 0, math.MaxInt, math.MaxInt
		for _, s := range active {
			if lcp = min(lcp, s.lcp); s.levels > level {
				s.lcp, lcp, end = lcp, math.MaxInt, min(end, s.levels)
				active[left] = s
				left++
			}
		}
		if active = active[:left]; left > 0 {
			if err := in.give(active, level, end, 1); err != nil {
				return err
			}
		}
		level = end
	}
	return nil
}

// rise gives the rows of rising seeds, down to level 0. Each seed joins at the start of its run.
func (in *inducer) rise(waiting []seed) error {
	if len(waiting) == 0 {
		return nil
	}
	first, lcps := waiting[0].number, make([]int, len(waiting))
	for i, s := range waiting {
		lcps[i] = s.lcp
	}
	minima := classic.NewRMQ(lcps)
	slices.SortFunc(waiting, func(a, b seed) int { return cmp.Or(b.levels-a.levels, a.number-b.number) })
	for active := in.active; len(waiting) > 0; {
		levels, joining, next := waiting[0].levels, 1, 0
		for joining < len(waiting) && waiting[joining].levels == levels {
			joining++
		}
		active = merge(active, waiting[:joining])
		for i := 1; i < len(active); i++ {
			if above, s := &active[i-1], &active[i]; above.levels == levels || s.levels == levels {
				s.lcp = minima.Min(above.number+1-first, s.number+1-first)
			}
		}
		if waiting = waiting[joining:]; len(waiting) > 0 {
			next = waiting[0].levels
		}
		if err := in.give(active, levels-1, next-1, -1); err != nil {
			return err
		}
	}
	return nil
}

// merge adds seeds to a list that has room for them. Both are in order of their numbers.
func merge(list, seeds []seed) []seed {
	old := len(list)
	list = list[:old+len(seeds)]
	for i := len(seeds) - 1; i >= 0; i-- {
		for ; old > 0 && list[old-1].number > seeds[i].number; old-- {
			list[old+i] = list[old-1]
		}
		list[old+i] = seeds[i]
	}
	return list
}

// give gives the rows of a list of seeds at each level from one up or down to end,
// which is excluded. Rows of different levels part where the first of their runs ends.
func (in *inducer) give(seeds []seed, level, end, step int) error {
	first, last := in.inRun(seeds[0].pos), in.inRun(seeds[len(seeds)-1].pos)
	for ; level != end; level += step {
		back := level * in.unit
		if err := in.out.Add(seeds[0].pos-back, min(in.lcp, first+back)); err != nil {
			return err
		}
		if len(seeds) == 1 {
			// The other rows of a lone run go up in even steps.
			in.lcp = first + (end-step)*in.unit
			return in.out.AddSteps(seeds[0].pos-back-step*in.unit, first+back+min(step, 0)*in.unit, step*in.unit, (end-level)*step-1)
		}
		for i := 1; i < len(seeds); i++ {
			if err := in.out.Add(seeds[i].pos-back, seeds[i].lcp+back); err != nil {
				return err
			}
		}
		in.lcp = last + back
	}
	return nil
}
