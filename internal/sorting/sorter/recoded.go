package sorter

// This file sorts a text of 5 to 16 different letters, of which four are
// most of it, as fast as one of four. DNA with some N is such a text.
//
// Each letter gets a codeword in base 4, a common one with a single digit. It is an
// alphabetic prefix code: codewords keep the order of the letters, and none
// starts another.
//
//	letter    A  C  G   N   T
//	codeword  0  1  20  21  3
//
// The suffixes that start a codeword are then in the order of the text's own,
// and a sort key holds nearly twice as many letters as at four bits each.

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const nibbleShift = 2

// A prefixCode is a codeword for each letter of one text.
type prefixCode struct {
	text      *packed.Text
	codewords [16]codeword
	digits    int // of the whole text
}

// choosePrefixCode returns a code for a text of four bits a letter without barriers, and
// whether that saves a quarter of the bits or more.
func choosePrefixCode(text *packed.Text) (*prefixCode, bool) {
	if text.Shift() != nibbleShift || text.Letters() != text.Len() {
		return nil, false
	}
	c := newPrefixCode(text)
	return c, 2*c.digits <= 3*text.Len()
}

// fillByRecoding writes the text's suffix array to sa.
func fillByRecoding[P rows.Int](ctx context.Context, c *prefixCode, opts rows.Options, sa []P) error {
	digits, marks, err := c.encode(ctx)
	if err != nil {
		return err
	}
	s, err := cover.Rank(ctx, digits, opts)
	if err != nil {
		return err
	}
	starts, err := s.Subset(ctx, marks, len(sa), 0)
	if err != nil {
		return err
	}
	letters := packed.NewMarks(marks)
	// Batches wait in the sorter's own buffer, so any number may be under way.
	return starts.Sort(ctx, len(sa), func(_ int, entries []uint64) {
		const batch = 64
		for ; len(entries) > 0; entries = entries[min(batch, len(entries)):] {
			ahead := entries[min(batch, len(entries)):min(2*batch, len(entries))]
			letters.Prefetch(ahead, s.PosBits)
			for i, e := range entries[:min(batch, len(entries))] {
				entries[i] = uint64(letters.Last(s.Pos(e)))
			}
		}
	}, func(_ int, positions []uint64) error {
		for i, p := range positions {
			sa[i] = P(p)
		}
		sa = sa[len(positions):]
		return nil
	})
}

// encode returns the digits, and a bit for each that starts a codeword.
func (c *prefixCode) encode(ctx context.Context) (*packed.Text, []uint64, error) {
	var pairs [256]codeword
	for b := range pairs {
		pairs[b] = c.codewords[b>>4].then(c.codewords[b&15])
	}
	digits, marks := packed.NewBuilder(packed.DNAShift, c.digits), make([]uint64, c.digits/64+2)
	write := func(s codeword) {
		at := digits.Len()
		marks[at>>6] |= s.starts << (at & 63)
		marks[at>>6+1] |= s.starts >> (64 - at&63)
		digits.AppendWord(s.digits<<(64-2*s.length), int(s.length))
	}
	letters, _, _ := c.text.Raw()
	var held codeword
	for i, b := range letters[:c.text.Len()/2] {
		if held = held.then(pairs[b]); held.length > packed.WordBits/2-2*longestCodeword {
			write(held)
			held = codeword{}
		}
		if run.Stopped(ctx, i) {
			return nil, nil, ctx.Err()
		}
	}
	if n := c.text.Len(); n%2 == 1 {
		held = held.then(c.codewords[c.text.At(n-1)])
	}
	write(held)
	return digits.Text(), marks, nil
}
