package tandem

import (
	"context"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// Main and Lorentz (1984) measure how far every period holds on both sides of a
// point in linear time, whatever the text: inside a match that is already
// known, the text is a copy of the pattern, so the answer is read from the
// pattern's matches with itself.

// Work on fewer periods than this is too small to check memory or ctx for.
const largeOctave = 1 << 16

// A box is the match of the pattern, at offsets start to end, that ends last.
type box struct{ start, end int }

// match returns the length of the pattern's match at an offset past those asked
// before. self holds its matches with itself, and extend compares further.
func (b *box) match(offset int, self []uint32, extend func(known int) int) int {
	known := max(b.end-offset, 0)
	if known > 0 && int(self[offset-b.start]) < known {
		return int(self[offset-b.start])
	}
	known += extend(known)
	*b = box{offset, offset + known}
	return known
}

// appendDense appends an anchor's runs in O(a.high) time and 12 a.low bytes,
// plus the time to follow those that leave its reach.
func (s Search) appendDense(ctx context.Context, runs []Run, a anchor) ([]Run, error) {
	leftLimit := min(a.step, a.at-a.in.start)
	if a.low >= largeOctave {
		if err := s.Job.Memory.Take(4*int64(a.high+leftLimit), "finding long periods"); err != nil {
			return nil, err
		}
	}
	cancelled := func(i int) bool { return i%largeOctave == 0 && ctx.Err() != nil }
	right, leftSelf := make([]uint32, a.high), make([]uint32, leftLimit)
	var forward, backward, across box
	for d := 1; d < a.high && !cancelled(d); d++ {
		right[d] = uint32(forward.match(d, right, func(known int) int {
			return packed.Extend(s.Text, a.at+known, s.Text, a.at+d+known, min(a.high, a.in.end-a.at-d)-known)
		}))
	}
	for d := 1; d < leftLimit && !cancelled(d); d++ {
		leftSelf[d] = uint32(backward.match(d, leftSelf, func(known int) int {
			return packed.ExtendBack(s.Text, a.at-known, s.Text, a.at-d-known, leftLimit-d-known)
		}))
	}
	dropMultiples(right, a.low)
	for period := a.high - 1; period >= a.low && !cancelled(period); period-- {
		left := across.match(a.high-period, leftSelf, func(known int) int {
			return packed.ExtendBack(s.Text, a.at-known, s.Text, a.at+period-known, leftLimit-known)
		})
		if right := int(right[period]); a.owns(period, left, right) {
			runs = s.appendExtended(runs, a, period, left, right)
		}
	}
	return runs, ctx.Err()
}

// dropMultiples zeroes the pattern's matches with itself at those offsets from
// low on where the letters before are copies of a shorter unit.
func dropMultiples(self []uint32, low int) {
	unit := 1 // the smallest period of the letters before offset
	for offset := low; offset < len(self); offset++ {
		for unit < low && unit+int(self[unit]) < offset {
			unit++
		}
		if unit < low && offset%unit == 0 {
			self[offset] = 0
		}
	}
}
