package cover

// This file makes the stream of rows, one buffer of buckets at a time.

import (
	"context"

	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
)

// Rows gives every row to visit, in order.
func (s *Sorter) Rows(ctx context.Context, visit rows.Visitor) error {
	return s.Range(ctx, 0, s.all.rows(), visit)
}

// Range gives rows first to end-1 to visit. The first one's LCP is 0.
func (s *Sorter) Range(ctx context.Context, first, end int, visit rows.Visitor) error {
	block := rows.Block{Pos: make([]int, min(rows.BlockRows, end-first)), LCP: make([]int, min(rows.BlockRows, end-first))}
	last := -1
	return s.sweep(ctx, first, end, s.dropShort, func(r batch) error {
		for entries := r.entries; len(entries) > 0; {
			n := min(len(entries), rows.BlockRows)
			pos, lcp := block.Pos[:n], block.LCP[:n]
			unpack(s, entries[:n], pos, lcp)
			if len(entries) == len(r.entries) || lcp[0] >= s.longest {
				lcp[0] = s.lcpAfter(last, pos[0])
			}
			last, entries = pos[n-1], entries[n:]
			if err := visit(rows.Block{Pos: pos, LCP: lcp}); err != nil {
				return err
			}
		}
		return nil
	})
}

// sweep sorts rows first to end, as many buckets at a time as the buffer holds.
// done and next are as for bucketSorter.sort, but get no empty batch.
func (s *Sorter) sweep(ctx context.Context, first, end int, done func(batch) batch, next func(batch) error) error {
	if first == end {
		return ctx.Err()
	}
	s.growBuffer(s.all, end-first)
	trimmed := func(r batch) batch {
		from, to := max(first-r.row, 0), min(end-r.row, len(r.entries))
		if from >= to {
			return batch{}
		}
		return done(batch{row: r.row + from, entries: r.entries[from:to]})
	}
	reported := func(r batch) error {
		if len(r.entries) == 0 {
			return nil
		}
		s.opts.Progress.Report("sorting", r.row-first, end-first)
		return next(r)
	}
	c := s.newBucketSorter(ctx, s.all, s.period, byRanks{s, ctx})
	for lo, stop := s.all.holding(first), s.all.holding(end-1)+1; lo < stop; {
		var err error
		hi := min(s.all.holding(s.all.start(lo)+len(s.buffer)), stop)
		if hi > lo {
			err = c.sort(ctx, s.buffer, lo, hi, trimmed, reported)
		} else {
			hi++
			err = s.sortOversize(ctx, c, lo, end, func(r batch) error { return reported(trimmed(r)) })
		}
		if err != nil {
			return err
		}
		lo = hi
	}
	s.opts.Progress.Report("sorting", end-first, end-first)
	return nil
}

// dropShort leaves out the rows that Options.MinLCP allows, but for the first
// and the last, whose neighbours are in other batches.
func (s *Sorter) dropShort(r batch) batch {
	if s.opts.MinLCP <= 0 || len(r.entries) < 3 {
		return r
	}
	entries, kept := r.entries, 1
	enough, position := s.Entry(min(s.opts.MinLCP, s.longest), 0), s.Entry(1, 0)-1
	lowered := func(e uint64) uint64 {
		if e < enough {
			e &= position
		}
		return e
	}
	for i := 1; i+1 < len(entries); i++ {
		e := entries[i]
		entries[kept] = lowered(e)
		if max(e, entries[i+1]) >= enough {
			kept++
		}
	}
	entries[kept] = lowered(entries[len(entries)-1])
	return batch{row: r.row, entries: entries[:kept+1]}
}

// unpack splits entries into positions and LCPs. All LCPs but the first are exact.
func unpack[P rows.Int](s *Sorter, entries []uint64, pos, lcp []P) {
	if strsort.Unpack(s.Layout, entries, pos, lcp) < s.longest {
		return
	}
	for i := 1; i < len(entries); i++ {
		if int(lcp[i]) >= s.longest {
			lcp[i] = P(s.LCP(int(pos[i-1]), int(pos[i])))
		}
	}
}

// ExactLCP returns the LCP of a sorted entry with the suffix above it, or 0 if
// above is negative. The entry's slot is 0 if it is the first of a batch, and
// may be too narrow.
func (s *Sorter) ExactLCP(above int, entry uint64) int {
	if lcp := s.Slot(entry); lcp > 0 && lcp < s.longest {
		return lcp
	}
	return s.lcpAfter(above, s.Pos(entry))
}

// lcpAfter is lcp, or 0 if there is no suffix above.
func (s *Sorter) lcpAfter(above, p int) int {
	if above < 0 {
		return 0
	}
	return s.LCP(above, p)
}
