package cover

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/dc3"
	"github.com/suffixer/suffixer/internal/parallel"
	"github.com/suffixer/suffixer/internal/strsort"
)

// The names of samples one period apart spell a shorter text with the same
// suffix order. DC3 sorts that text in linear time, but on one thread and in 40
// bytes a name. So while more than one sample in recursionShare is tied, rounds
// of prefix doubling go first: they work in place, on all threads.
const recursionShare = 256

// A span is a range of the sample's rows that splits no tie.
type span struct{ start, end, tied int }

// rankSample breaks all ties among the sample's rows.
func (s *Sorter) rankSample(ctx context.Context, sample []uint64) error {
	spans := []span{{0, len(sample), len(sample)}}
	words := make([]strsort.Words, s.threads)
	for step, first := len(s.cover.members), 0; ; step *= 2 {
		var tied int
		spans, tied = tiedSpans(sample, spans)
		first = max(first, tied)
		if tied <= len(sample)/recursionShare {
			return s.recurse(ctx, sample, spans)
		}
		s.opts.Progress.Report("ranking the sample", first-tied, first)
		// All keys are read before any rank is changed.
		err := parallel.For(ctx, s.threads, len(spans), func(_, task int) error {
			s.readKeys(sample[spans[task].start:spans[task].end], step)
			return nil
		})
		if err != nil {
			return err
		}
		err = parallel.For(ctx, s.threads, len(spans), func(worker, task int) error {
			for start, end := range ties(sample, spans[task]) {
				words[worker].Sort(sample[start:end], 32)
				s.rename(sample[start:end], start)
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
}

// tiedSpans cuts spans to the size of a task, drops those without a tie, and
// counts the rows that are tied with the one above.
func tiedSpans(sample []uint64, spans []span) (left []span, tied int) {
	for _, whole := range spans {
		for start := whole.start; start < whole.end; {
			piece := span{start: start, end: min(start+taskRows, whole.end)}
			for piece.end < whole.end && sample[piece.end]&tiedBit != 0 {
				piece.end++
			}
			var marks uint64
			for _, row := range sample[start:piece.end] {
				marks += row & tiedBit
			}
			if piece.tied = int(marks / tiedBit); piece.tied > 0 {
				left, tied = append(left, piece), tied+piece.tied
			}
			start = piece.end
		}
	}
	return left, tied
}

// ties yields the start and end of each tie in a span.
func ties(sample []uint64, in span) func(yield func(start, end int) bool) {
	return func(yield func(start, end int) bool) {
		for end := in.start + 1; end < in.end; end++ {
			if sample[end]&tiedBit == 0 {
				continue
			}
			start := end - 1
			for end < in.end && sample[end]&tiedBit != 0 {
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
func (s *Sorter) readKeys(rows []uint64, step int) {
	var below uint64
	for i := len(rows) - 1; i >= 0; i-- {
		row := uint64(uint32(rows[i]))
		at := (row&numberMask + uint64(step)) & -((row | below) / tiedBit)
		rows[i], below = uint64(s.ranks[at])<<32|row, row
	}
}

// rename splits a tie, sorted by its keys, where they differ.
func (s *Sorter) rename(tie []uint64, start int) {
	key, name := ^tie[0], start
	for i, row := range tie {
		mark := uint64(tiedBit)
		if (row^key)>>32 != 0 {
			key, name, mark = row, start+i, 0
		}
		tie[i] = row&numberMask | mark
		if name != start {
			s.ranks[row&numberMask] = uint32(name)
		}
	}
}

// recurse breaks the ties that are left with DC3. No comparison goes past a
// unique name, so the shorter text keeps only the first after each tied one.
func (s *Sorter) recurse(ctx context.Context, sample []uint64, spans []span) error {
	step := uint64(len(s.cover.members))
	var kept []uint64 // residue, then sample number: the order of the shorter text
	for _, in := range spans {
		for start, end := range ties(sample, in) {
			for _, row := range sample[start:end] {
				number := row & numberMask
				kept = append(kept, number%step<<32|number, number%step<<32|(number+step))
			}
		}
	}
	slices.Sort(kept)
	kept = slices.Compact(kept)

	byName := make([]uint64, len(kept))
	for i, k := range kept {
		byName[i] = uint64(s.ranks[k&numberMask])<<32 | uint64(i)
	}
	slices.Sort(byName)
	text, order := make([]int32, len(kept)+dc3.Padding), make([]int32, len(kept))
	var letter int32
	for i, named := range byName {
		if i == 0 || named>>32 != byName[i-1]>>32 {
			letter++
		}
		text[uint32(named)] = letter
	}
	if err := dc3.Sort(ctx, text, order, int(letter)); err != nil {
		return err
	}
	var rank uint32
	for i, at := range order {
		number := kept[at] & numberMask
		if rank++; i == 0 || text[at] != text[order[i-1]] {
			rank = s.ranks[number]
		}
		s.ranks[number], sample[rank] = rank, number
	}
	return nil
}
