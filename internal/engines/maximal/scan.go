package maximal

import (
	"cmp"
	"context"
	"math"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A walk over LCP intervals holds the cluster that it is in, and the size of the
// largest cluster is known only once the sort has ended. So under a limit, when a
// cluster outgrows a small share of the memory, the remaining rows wait in a
// scratch file. They are walked when the sort has given its memory back, and by
// then a refusal can say exactly what is needed.

const holdingCopies = "holding the copies of repeats"

// A Scan gives the rows of a text to a walk.
type Scan struct {
	Floor    *int              // the least LCP that matters, which the walk may raise
	RowBytes int64             // the most that the walk holds for a row of its cluster
	Held     func() int        // for how many rows it does so now
	Reserve  func(n int) error // makes room for n more
	Visit    rows.Visitor
}

// Run sorts the text, and visits every row that shares Floor letters with a neighbour.
func (s Scan) Run(ctx context.Context, job run.Job, text *genome.View) error {
	sorting, most := job, math.MaxInt
	if job.Memory.Limited() {
		left := job.Memory.Left()
		sorting, most = job.Reserve(left/4), int(left/32/s.RowBytes)
	}
	waiting := waitingRows{spool: run.NewSpool[waitingRow](job, holdingCopies)}
	defer waiting.spool.Close()
	err := text.Rows(ctx, sorting, *s.Floor, func(block rows.Block) error {
		if waiting.spool.Len() > 0 || s.Held() > most {
			return waiting.add(block, *s.Floor)
		}
		return s.visit(block)
	})
	if err != nil || waiting.spool.Len() == 0 {
		return err
	}
	room := waiting.largest + rows.BlockRows + 1
	if err := job.Memory.Reserve(int64(s.Held()+room)*s.RowBytes).Take(0, holdingCopies); err != nil {
		return err
	}
	if err := s.Reserve(room); err != nil {
		return err
	}
	var block rows.Block
	return waiting.spool.Each(rows.BlockRows, func(part []waitingRow) error {
		block.Pos, block.LCP = block.Pos[:0], block.LCP[:0]
		for _, row := range part {
			block.Pos, block.LCP = append(block.Pos, row.pos), append(block.LCP, row.lcp)
		}
		return cmp.Or(ctx.Err(), s.visit(block))
	})
}

func (s Scan) visit(block rows.Block) error {
	if err := s.Reserve(len(block.Pos) + 1); err != nil {
		return err
	}
	return s.Visit(block)
}

type waitingRow struct{ pos, lcp int }

type waitingRows struct {
	spool         *run.Spool[waitingRow]
	size, largest int // rows of the last cluster, and of any
}

// add keeps the rows of a block, but of a run of lone rows only the last, which
// may turn out to begin a cluster.
func (w *waitingRows) add(block rows.Block, floor int) error {
	// The last row stays in memory, where it can be replaced.
	if err := w.spool.Grow(len(block.Pos), w.spool.Len()-1); err != nil {
		return err
	}
	items := w.spool.Items
	for i, pos := range block.Pos {
		lcp := block.LCP[i]
		if w.size++; lcp < floor {
			if w.size = 1; len(items) > 0 && items[len(items)-1].lcp < floor {
				items = items[:len(items)-1]
			}
		}
		items, w.largest = append(items, waitingRow{pos, lcp}), max(w.largest, w.size)
	}
	w.spool.Items = items
	return nil
}
