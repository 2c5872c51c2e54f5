// Package induce builds a whole suffix array from about a third of its rows, by
// the last step of SA-IS: Nong, Zhang and Chan, "Two Efficient Algorithms for
// Linear Time Suffix Array Construction", 2011.
//
// A suffix falls if the next suffix is smaller, and otherwise rises. A valley is
// a rising suffix after a falling one: in mississippi, 1, 4 and 7. Only valleys
// go to the cover sorter. Suffixes with one first letter are in the order of
// their next suffixes, so one scan down the rows then places each falling suffix
// when it meets the next, and one scan up does the same for the rising ones.
//
// The scans take O(n) time on one thread. They need the whole array and give no
// LCP values, which is why streams of rows are not made this way.
package induce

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
	// widestShift keeps a cursor for each code within the cache.
	widestShift = 4
	// mostThreads is about where sorting every suffix, on all of them, takes less
	// time than the scans do on one.
	mostThreads = 4
	// batch rows have their letters asked for together, so that the misses overlap.
	batch = 16
)

// Suits reports whether Fill can sort text, which takes letters of up to 16 bits
// and no barriers, and whether that pays with so many threads.
func Suits(text *packed.Text, threads int) bool {
	return run.Threads(threads) <= mostThreads &&
		text.Len() > 0 && text.Shift() <= widestShift && text.Letters() == text.Len()
}

// Fill writes the suffix array of a text that Suits it to sa, which is all 0.
func Fill[P rows.Int](ctx context.Context, text *packed.Text, opts rows.Options, sa []P) error {
	c, err := takeCensus(ctx, text)
	if err != nil {
		return err
	}
	if err := sortValleys(ctx, text, opts, c, sa); err != nil {
		return err
	}
	// Each letter's valleys move to the end of its rows.
	starts, ends := make([]int, len(c.counts)), make([]int, len(c.counts))
	for code, row, left := len(c.counts)-1, len(sa), c.valleys; code >= 0; code-- {
		others, valleys := c.counts[code][0], c.counts[code][1]
		starts[code], ends[code] = row-valleys-others, row
		copy(sa[row-valleys:row], sa[left-valleys:left])
		clear(sa[starts[code] : row-valleys])
		row, left = starts[code], left-valleys
	}
	if err := placeFalling(ctx, text, sa, starts); err != nil {
		return err
	}
	return placeRising(ctx, text, sa, ends)
}

// A census says where the valleys are.
type census struct {
	marks   []uint64 // a bit for each position
	counts  [][2]int // for each code: other suffixes, and valleys
	valleys int
}

func takeCensus(ctx context.Context, text *packed.Text) (census, error) {
	n := text.Len()
	c := census{marks: make([]uint64, (n+63)/64), counts: make([][2]int, 1<<(1<<text.Shift()))}
	letter, rises := uint64(text.At(n-1)), uint64(0) // the last suffix falls to the empty one
	var marks uint64
	for p := n - 1; p > 0; p-- {
		before := uint64(text.At(p - 1))
		beforeRises := (before - letter - rises) >> 63
		valley := rises &^ beforeRises
		c.counts[letter][valley&1]++
		letter, rises, marks = before, beforeRises, marks<<1|valley
		if p%64 == 0 {
			if run.Stopped(ctx, p) {
				return census{}, ctx.Err()
			}
			c.marks[p/64], marks = marks, 0
		}
	}
	c.counts[letter][0]++
	c.marks[0] = marks << 1
	for _, count := range c.counts {
		c.valleys += count[1]
	}
	return c, nil
}

// sortValleys writes the valleys, in order, to the start of sa.
func sortValleys[P rows.Int](ctx context.Context, text *packed.Text, opts rows.Options, c census, sa []P) error {
	s, err := cover.Rank(ctx, text, opts)
	if err != nil || c.valleys == 0 {
		return err
	}
	valleys, err := s.Subset(ctx, c.marks, c.valleys, 0)
	if err != nil {
		return err
	}
	// Runs wait in the sorter's own buffer, so any number may be under way.
	return valleys.Sort(ctx, c.valleys, func(int, []uint64) {}, func(_ int, entries []uint64) error {
		for i, e := range entries {
			sa[i] = P(s.Pos(e))
		}
		sa = sa[len(entries):]
		return nil
	})
}

// During the scans a row holds p if suffix p-1 falls, and ^p if it rises. 0 is an
// empty row or the whole text, and nothing comes before either.

// placeFalling fills each letter's rows from its start, which next holds.
func placeFalling[P rows.Int](ctx context.Context, text *packed.Text, sa []P, next []int) error {
	place := func(p int) {
		before, letter := lettersAt(text, p)
		sa[next[letter]] = P(p ^ (before-letter)>>63)
		next[letter]++
	}
	place(len(sa) - 1)
	for start := 0; start < len(sa); start += batch {
		if run.Stopped(ctx, start) {
			return ctx.Err()
		}
		block := sa[start:min(start+batch, len(sa))]
		fetchLetters(text, sa[min(start+2*batch, len(sa)):min(start+3*batch, len(sa))], 0)
		for i := range block {
			if block[i] > 0 {
				place(int(block[i]) - 1)
			}
		}
	}
	return nil
}

// placeRising fills each letter's rows from its end, over the valleys.
func placeRising[P rows.Int](ctx context.Context, text *packed.Text, sa []P, end []int) error {
	for start := (len(sa) - 1) / batch * batch; start >= 0; start -= batch {
		if run.Stopped(ctx, start) {
			return ctx.Err()
		}
		block := sa[start:min(start+batch, len(sa))]
		fetchLetters(text, sa[max(start-2*batch, 0):max(start-batch, 0)], -1)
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
	var wanted [batch]uint64
	n := 0
	for _, row := range block {
		p := int64(row ^ flip)
		wanted[n%batch] = uint64(p)
		n += int(1 + p>>63)
	}
	letters, _, _ := text.Raw()
	prefetch.Each(unsafe.Pointer(&letters[0]), -1, 8, wanted[:n], strsort.MaxPosBits, 1<<(58+text.Shift()))
}
