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
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/run/prefetch"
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
	// fetchRows rows have their letters asked for together, so that the misses overlap.
	fetchRows = 16
)

// suitsInducing reports whether fillByInducing can sort text, which takes letters of up to 16 bits
// and no barriers, and whether that pays with so many threads.
func suitsInducing(text *packed.Text, threads int) bool {
	return run.Threads(threads) <= mostInducingThreads &&
		text.Len() > 0 && text.Shift() <= widestInduced && text.Letters() == text.Len()
}

// fillByInducing writes the suffix array of a text that suitsInducing to sa, which is all 0.
func fillByInducing[P rows.Int](ctx context.Context, text *packed.Text, opts rows.Options, sa []P) error {
	c, err := classify(ctx, text)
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
		starts[code], ends[code] = row-lms-others, row
		copy(sa[row-lms:row], sa[left-lms:left])
		clear(sa[starts[code] : row-lms])
		row, left = starts[code], left-lms
	}
	if err := induceL(ctx, text, sa, starts); err != nil {
		return err
	}
	return induceS(ctx, text, sa, ends)
}

// suffixTypes says where the LMS suffixes are.
type suffixTypes struct {
	marks  []uint64 // a bit for each position
	counts [][2]int // for each code: other suffixes, and LMS suffixes
	lms    int
}

func classify(ctx context.Context, text *packed.Text) (suffixTypes, error) {
	n := text.Len()
	c := suffixTypes{marks: make([]uint64, (n+63)/64), counts: make([][2]int, 1<<(1<<text.Shift()))}
	letter, sType := uint64(text.At(n-1)), uint64(0) // the last suffix is larger than the empty one
	var marks uint64
	for p := n - 1; p > 0; p-- {
		before := uint64(text.At(p - 1))
		beforeS := (before - letter - sType) >> 63
		isLMS := sType &^ beforeS
		c.counts[letter][isLMS&1]++
		letter, sType, marks = before, beforeS, marks<<1|isLMS
		if p%64 == 0 {
			if run.Stopped(ctx, p) {
				return suffixTypes{}, ctx.Err()
			}
			c.marks[p/64], marks = marks, 0
		}
	}
	c.counts[letter][0]++
	c.marks[0] = marks << 1
	for _, count := range c.counts {
		c.lms += count[1]
	}
	return c, nil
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

// During the scans a row holds p if suffix p-1 is L-type, and ^p if it is S-type. 0 is an
// empty row or the whole text, and nothing comes before either.

// induceL fills each letter's rows from its start, which next holds.
func induceL[P rows.Int](ctx context.Context, text *packed.Text, sa []P, next []int) error {
	place := func(p int) {
		before, letter := lettersAt(text, p)
		sa[next[letter]] = P(p ^ (before-letter)>>63)
		next[letter]++
	}
	place(len(sa) - 1)
	for start := 0; start < len(sa); start += fetchRows {
		if run.Stopped(ctx, start) {
			return ctx.Err()
		}
		block := sa[start:min(start+fetchRows, len(sa))]
		fetchLetters(text, sa[min(start+2*fetchRows, len(sa)):min(start+3*fetchRows, len(sa))], 0)
		for i := range block {
			if block[i] > 0 {
				place(int(block[i]) - 1)
			}
		}
	}
	return nil
}

// induceS fills each letter's rows from its end, over the LMS suffixes.
func induceS[P rows.Int](ctx context.Context, text *packed.Text, sa []P, end []int) error {
	for start := (len(sa) - 1) / fetchRows * fetchRows; start >= 0; start -= fetchRows {
		if run.Stopped(ctx, start) {
			return ctx.Err()
		}
		block := sa[start:min(start+fetchRows, len(sa))]
		fetchLetters(text, sa[max(start-2*fetchRows, 0):max(start-fetchRows, 0)], -1)
		for i := len(block) - 1; i >= 0; i-- {
			if block[i] < 0 {
				block[i] = ^block[i]
				p := int(block[i]) - 1
				before, letter := lettersAt(text, p)
				end[letter]--
				sa[end[letter]] = P(p ^ (before-letter-1)>>63)
			}
		}
	}
	return nil
}

// lettersAt returns the codes at p-1 and p. Before the text is a code above all.
func lettersAt(text *packed.Text, p int) (before, letter int) {
	if p == 0 {
		return 1 << 30, int(text.At(0))
	}
	width := uint(1) << (text.Shift() & 7)
	both := text.Word(p-1) >> ((64 - 2*width) & 63)
	return int(both >> (width & 63)), int(both & (1<<(width&63) - 1))
}

// fetchLetters asks for the letters before the rows that a scan will act on: those
// that are not negative after an XOR with flip.
func fetchLetters[P rows.Int](text *packed.Text, block []P, flip P) {
	var wanted [fetchRows]uint64
	n := 0
	for _, row := range block {
		p := int64(row ^ flip)
		wanted[n%fetchRows] = uint64(p)
		n += int(1 + p>>63)
	}
	letters, _, _ := text.Raw()
	prefetch.Each(unsafe.Pointer(&letters[0]), -1, 8, wanted[:n], strsort.MaxPosBits, 1<<(58+text.Shift()))
}
