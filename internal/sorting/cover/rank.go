package cover

// This file turns the names of sampled suffixes into their ranks.
//
// The names of samples one step apart spell a shorter text with the same suffix
// order. DC3 sorts that text in linear time, but on one thread and in 40 bytes a
// name. So while many samples are tied, rounds of prefix doubling go first: they
// work in place, on all threads.

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
)

// A row of a Ranking is a word of this form:
//
//	| scratch, 32 bits | tied with the row above | sample number, 31 bits |
const (
	Tied       = 1 << 31
	NumberMask = Tied - 1
)

// spanRows is the fewest rows worth handing to a thread.
const spanRows = 1 << 14

// A Ranking is a sample of suffixes, sorted by their first few letters.
type Ranking struct {
	Rows  []uint64
	Ranks []uint32 // by sample number: the first row of its tie
	// Step leads from each tied sample to the one that starts within its first
	// few letters, equally far for all members of the tie.
	Step int
}

// A span is a range of rows that splits no tie.
type span struct{ start, end int }

// Finish breaks all ties. It takes O(n log n) time at worst.
func (s Ranking) Finish(ctx context.Context, threads int, progress run.Progress) error {
	spans, tied := s.tiedSpans()
	words := make([]strsort.Words, threads)
	for step, first := s.Step, tied; tied > len(s.Rows)/recursionShare; step *= 2 {
		progress.Report("ranking the sample", first-tied, first)
		// All keys are read before any rank is changed.
		err := run.For(ctx, threads, len(spans), func(_, task int) error {
			s.readKeys(s.Rows[spans[task].start:spans[task].end], step)
			return nil
		})
		if err != nil {
			return err
		}
		left := make([]int, len(spans))
		err = run.For(ctx, threads, len(spans), func(worker, task int) error {
			left[task] = s.splitAll(spans[task], &words[worker])
			return nil
		})
		if err != nil {
			return err
		}
		spans, tied = stillTied(spans, left)
	}
	return s.recurse(ctx, spans)
}

// tiedSpans cuts the rows into spans, and returns those with a tie and the
// number of rows that are tied with the one above.
func (s Ranking) tiedSpans() ([]span, int) {
	var spans []span
	var tied []int
	for start := 0; start < len(s.Rows); {
		end := min(start+spanRows, len(s.Rows))
		for end < len(s.Rows) && s.Rows[end]&Tied != 0 {
			end++
		}
		var marks uint64
		for _, row := range s.Rows[start:end] {
			marks += row & Tied
		}
		spans, tied = append(spans, span{start, end}), append(tied, int(marks/Tied))
		start = end
	}
	return stillTied(spans, tied)
}

func stillTied(spans []span, tied []int) (left []span, sum int) {
	left = spans[:0]
	for i, count := range tied {
		if count > 0 {
			left, sum = append(left, spans[i]), sum+count
		}
	}
	return left, sum
}

// ties yields the start and end of each tie in a span.
func (s Ranking) ties(in span) func(yield func(start, end int) bool) {
	return func(yield func(start, end int) bool) {
		for end := in.start + 1; end < in.end; end++ {
			if s.Rows[end]&Tied == 0 {
				continue
			}
			start := end - 1
			for end < in.end && s.Rows[end]&Tied != 0 {
				end++
			}
			if !yield(start, end) {
				return
			}
		}
	}
}

// readKeys gives each tied row the name that stands step samples later. Any
// other row reads name 0, which spares a branch between the cache misses.
func (s Ranking) readKeys(rows []uint64, step int) {
	var below uint64
	for i := len(rows) - 1; i >= 0; i-- {
		row := uint64(uint32(rows[i]))
		at := (row&NumberMask + uint64(step)) & -((row | below) / Tied)
		rows[i], below = uint64(s.Ranks[at])<<32|row, row
	}
}

// splitAll splits each tie of a span whose keys differ, and passes over the others
// without a branch. It returns how many rows are still tied with the one above.
func (s Ranking) splitAll(in span, words *strsort.Words) (tied int) {
	rows := s.Rows[:in.end]
	for i := in.start + 1; i < len(rows); i++ {
		mark := rows[i] & Tied / Tied
		if tied += int(mark); (rows[i]^rows[i-1])>>32&-mark == 0 {
			continue
		}
		start, end := i-1, i+1
		for rows[start]&Tied != 0 {
			start--
		}
		for end < len(rows) && rows[end]&Tied != 0 {
			end++
		}
		tied += s.split(start, end, words) - (i - start)
		i = end
	}
	return tied
}

// split sorts a tie by its keys and renames it where they differ. It returns
// how many of its rows are still tied with the one above.
func (s Ranking) split(start, end int, words *strsort.Words) (tied int) {
	tie := s.Rows[start:end]
	words.SortAround(tie, 32)
	key, name := ^tie[0], start
	for i, row := range tie {
		// A branch here would be missed about once a tie.
		differs := -int((row^key)>>32) >> 63
		key, name = row, name+(start+i-name)&differs
		tie[i] = row&NumberMask | Tied&^uint64(differs)
		tied += 1 + differs
		s.Ranks[row&NumberMask] = uint32(name)
	}
	return tied
}
