package lcs

import (
	"context"
	"sort"
	"unsafe"

	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
)

// The walk counts the members of an interval as its rows less its duplicates. A
// row is a duplicate in the innermost interval that also holds its member's row
// before, and in all around that one (Hui, 1992). Once an interval has the
// quorum, those around it are of no use, so only a few rows are held at a time.

// An interval is a run of rows that share depth letters, and is not yet closed.
type interval struct {
	depth      int
	from       int // the number of its first row
	duplicates int // but for those in open intervals inside it
}

type walker struct {
	*search
	open []interval // outermost first
	held []row      // the rows of open[0]
	base int        // the number of held[0]; rows are numbered from 1 as they are held
	last []int      // the number of each member's latest row
	// An interval at the current row that is no deeper than spent has one with
	// the quorum inside it.
	spent int
}

// walk sorts the text, and judges each innermost interval that has the quorum.
func (s *search) walk(ctx context.Context) error {
	w := &walker{search: s, base: 1, last: make([]int, len(s.members))}
	previous := 0
	visit := func(block rows.Block) error {
		for i, pos := range block.Pos {
			if lcp := block.LCP[i]; lcp < w.floor && len(w.open) == 0 {
				w.spent = 0
			} else if err := w.step(previous, pos, lcp); err != nil {
				return err
			}
			previous = pos
		}
		return nil
	}
	scan := maximal.Scan{
		Floor: &s.floor, RowBytes: int64(unsafe.Sizeof(row{}) + unsafe.Sizeof(interval{})),
		Held: func() int { return len(w.held) }, Reserve: w.reserve, Visit: visit,
	}
	if err := scan.Run(ctx, s.job, s.text); err != nil {
		return err
	}
	return w.step(previous, 0, 0)
}

func (w *walker) reserve(n int) (err error) {
	if w.held, err = run.Grow(w.job.Memory, w.held, n, listing); err == nil {
		w.open, err = run.Grow(w.job.Memory, w.open, n, listing)
	}
	return err
}

// step takes the row at pos, which shares lcp letters with that at previous.
func (w *walker) step(previous, pos, lcp int) error {
	next := interval{depth: lcp, from: w.base + max(len(w.held)-1, 0)}
	for len(w.open) > 0 && w.top().depth > lcp {
		closed := *w.top()
		closed.duplicates += next.duplicates
		if w.hasQuorum(closed) {
			return w.finish(closed, lcp)
		}
		w.open = w.open[:len(w.open)-1]
		next.from, next.duplicates = closed.from, closed.duplicates
	}
	switch {
	case len(w.open) > 0 && w.top().depth == lcp:
		w.top().duplicates += next.duplicates
	case lcp < w.floor || lcp <= w.spent:
		w.forget(min(w.spent, lcp))
		return nil
	default:
		w.open = append(w.open, next)
	}
	if len(w.held) == 0 {
		w.hold(previous)
	}
	w.hold(pos)
	if top := *w.top(); len(w.open) > 1 && w.hasQuorum(top) {
		w.spent = w.open[len(w.open)-2].depth
		w.held = w.held[:copy(w.held, w.held[top.from-w.base:])]
		w.open, w.base = append(w.open[:0], top), top.from
	}
	return nil
}

func (w *walker) top() *interval { return &w.open[len(w.open)-1] }

func (w *walker) hasQuorum(innermost interval) bool {
	return w.base+len(w.held)-innermost.from-innermost.duplicates >= w.MinMembers
}

func (w *walker) hold(pos int) {
	member := w.memberAt(pos)
	if before := w.last[member]; before >= w.base {
		w.open[sort.Search(len(w.open), func(i int) bool { return w.open[i].from > before })-1].duplicates++
	}
	w.last[member] = w.base + len(w.held)
	w.held = append(w.held, row{pos, member})
}

// finish judges an interval that ends where only lcp letters are shared.
func (w *walker) finish(closed interval, lcp int) (err error) {
	if group := w.held[closed.from-w.base:]; closed.depth >= w.floor && !w.growsLeft(group) {
		err = w.judge(group, closed.depth)
	}
	w.forget(lcp)
	return err
}

func (w *walker) forget(spent int) {
	w.base += len(w.held)
	w.open, w.held, w.spent = w.open[:0], w.held[:0], spent
}
