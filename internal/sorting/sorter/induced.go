package sorter

// This file builds a whole suffix array from about a third of its rows, by
// the last step of SA-IS: Nong, Zhang and Chan, "Two Efficient Algorithms for
// Linear Time Suffix Array Construction", 2011.
//
// A suffix is L-type if it is larger than the next suffix, and otherwise S-type.
// An LMS (leftmost S-type) suffix is an S-type one after an L-type one: in
// mississippi, 1, 4 and 7. Only LMS suffixes go to the cover sorter. Suffixes with
// one first letter are in the order of their next suffixes, so one scan down the
// rows then induces the place of each L-type suffix when it meets the next, and
// one scan up does the same for the S-type ones.
//
// The scans take O(n) time on one thread. They need the whole array and give no
// LCP values, which is why streams of rows are not made this way.

import (
	"context"
	"encoding/binary"
	"math"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	// widestInduced keeps a cursor for each code within the cache.
	widestInduced = 4
	// mostInducingThreads is about where sorting every suffix, on all of them, takes less
	// time than the scans do on one.
	mostInducingThreads = 4
)

// suitsInducing reports whether fillByInducing can sort text, which takes letters of up to 16 bits
// and no barriers, and whether that pays with so many threads.
func suitsInducing(text *packed.Text, threads int) bool {
	return run.Threads(threads) <= mostInducingThreads &&
		text.Len() > 0 && text.Shift() <= widestInduced && text.Letters() == text.Len()
}

// fillByInducing writes the suffix array of a text that suitsInducing to sa, which is all 0.
func fillByInducing[P rows.Int](ctx context.Context, text *packed.Text, opts rows.Options, sa []P) error {
	c, err := classify(ctx, text, run.Threads(opts.Threads))
	if err != nil {
		return err
	}
	if err := sortLMS(ctx, text, opts, c, sa); err != nil {
		return err
	}
	// Each letter's LMS suffixes move to the end of its rows.
	starts, ends := make([]int, len(c.counts)), make([]int, len(c.counts))
	for code, row, left := len(c.counts)-1, len(sa), c.lms; code >= 0; code-- {
		others, lms := c.counts[code][0], c.counts[code][1]
		starts[code], ends[code] = row-lms-others, row-1
		copy(sa[row-lms:row], sa[left-lms:left])
		clear(sa[starts[code] : row-lms])
		row, left = starts[code], left-lms
	}
	// The last suffix is larger than the empty one, which would have placed it.
	last := len(sa) - 1
	sa[starts[text.At(last)]] = P(last)
	if last > 0 && text.At(last-1) < text.At(last) {
		sa[starts[text.At(last)]] = P(^last)
	}
	starts[text.At(last)]++
	if err := induce(ctx, text, sa, starts, 1); err != nil {
		return err
	}
	return induce(ctx, text, sa, ends, -1)
}

// suffixTypes says where the LMS suffixes are.
type suffixTypes struct {
	marks  []uint64 // a bit for each position
	counts [][2]int // for each code: other suffixes, and LMS suffixes
	lms    int
}

func classify(ctx context.Context, text *packed.Text, threads int) (suffixTypes, error) {
	c := suffixTypes{marks: make([]uint64, (text.Len()+63)/64), counts: make([][2]int, 1<<(1<<text.Shift()))}
	pieces := make([][][2]int, min(threads, len(c.marks)))
	err := run.Ordered(ctx, threads, len(pieces), len(pieces), func(_, task int) error {
		first, end := run.Split(len(c.marks), len(pieces), task)
		pieces[task] = make([][2]int, len(c.counts))
		return markLMS(ctx, text, c.marks[:end], first, pieces[task])
	}, func(task int) error {
		for code, count := range pieces[task] {
			c.counts[code][0] += count[0]
			c.counts[code][1] += count[1]
			c.lms += count[1]
		}
		return nil
	})
	return c, err
}

// markLMS fills in the words of marks from first on, and counts their suffixes.
func markLMS(ctx context.Context, text *packed.Text, marks []uint64, first int, counts [][2]int) error {
	raw, _, _ := text.Raw()
	letters, shift, drop := strsort.BitsOf(raw), text.Shift()&7, (64-1<<text.Shift())&63
	p := min(64*len(marks), text.Len()) - 1
	letter, sType := uint64(text.At(p)), uint64(0)
	if other := p + 1 + packed.Extend(text, p, text, p+1, text.Len()-p-1); other < text.Len() && text.At(other) > text.At(p) {
		sType = 1
	}
	for i := len(marks) - 1; i >= first; i-- {
		if run.Stopped(ctx, i) {
			return ctx.Err()
		}
		var word uint64
		for stop := max(64*i, 1); p >= stop; p-- {
			before := letters.At((p-1)<<shift) >> drop
			beforeS := (before - letter - sType) >> 63
			isLMS := sType &^ beforeS
			counts[letter][isLMS&1]++
			letter, sType, word = before, beforeS, word<<1|isLMS
		}
		marks[i] = word
	}
	if first == 0 {
		counts[letter][0]++
		marks[0] <<= 1
	}
	return nil
}

// sortLMS writes the LMS suffixes, in order, to the start of sa.
func sortLMS[P rows.Int](ctx context.Context, text *packed.Text, opts rows.Options, c suffixTypes, sa []P) error {
	s, err := cover.Rank(ctx, text, opts)
	if err != nil || c.lms == 0 {
		return err
	}
	lms, err := s.Subset(ctx, c.marks, c.lms, 0)
	if err != nil {
		return err
	}
	// Batches wait in the sorter's own buffer, so any number may be under way.
	return lms.Sort(ctx, c.lms, func(int, []uint64) {}, func(_ int, entries []uint64) error {
		strsort.Positions(s.Layout, entries, sa)
		sa = sa[len(entries):]
		return nil
	})
}

// induce is one scan: down the rows for a step of 1, to place the L-type suffixes, or
// up for -1, to place the S-type ones over the LMS suffixes. next holds the row to
// fill for each letter.
//
// During the scans a row holds p if suffix p-1 is L-type, and ^p if it is S-type. 0 is an
// empty row or the whole text, and nothing comes before either.
func induce[P rows.Int](ctx context.Context, text *packed.Text, sa []P, next []int, step int) error {
	const piece = 1 << 20
	letters, _, _ := text.Raw()
	s := scan{letters: letters, next: next, shift: text.Shift(), step: step, row: (len(sa) - 1) & (step >> 1)}
	for left := len(sa); left > 0 && ctx.Err() == nil; left -= piece {
		induceRows(&s, sa, min(left, piece))
	}
	return ctx.Err()
}

// A scan is the state of induce.
type scan struct {
	letters   []byte
	next      []int
	shift     uint
	row, step int
}

// induceRowsGo moves a scan on by n rows, at least one. It is the twin of induceRows.
func induceRowsGo[P rows.Int](s *scan, sa []P, n int) {
	letters, next, shift, step := s.letters, s.next, s.shift&7, s.step
	flip, width := step>>1, uint(1)<<shift
	for i := s.row; i != s.row+n*step; i += step {
		p := int(sa[i]) ^ flip
		if p <= 0 {
			continue
		}
		sa[i] = P(p)
		p--
		at := max(p-1, 0) << shift
		both := binary.BigEndian.Uint64(letters[at>>3:]) << (at & 7)
		before, letter := int(both>>(64-width)), int(both<<width>>(64-width))
		if p == 0 {
			before, letter = math.MaxInt32, before
		}
		row := next[letter]
		sa[row], next[letter] = P(p^(before-letter+flip)>>63), row+step
	}
	s.row += n * step
}
