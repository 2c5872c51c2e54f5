package strands

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// The arm at a centre is how far the two strands agree when each is read away
// from it. One comparison of words settles almost every centre. Longer arms are
// listed, and each starts from the arm of its mirror image in the palindrome
// that reaches furthest (Manacher, 1975), so the whole takes O(n log n) time at
// worst. The text must hold a reversed copy of every genome, with a Reach of 0.

const endless = math.MaxInt / 4

// Arms answers questions on palindromes that have their centre between letters.
type Arms struct {
	text    *Text
	odd     int   // 1 if centres are letters, which count for both arms
	centres []int // positions with an arm of a word or more
	arms    []int
}

// Arms finds the long arms, at 16 bytes each.
func (t *Text) Arms(ctx context.Context) (*Arms, error) {
	a := &Arms{text: t}
	return a, a.scan(ctx, endless, nil)
}

// Palindromes visits the length of every place, of minLength letters or more,
// that equals its opposite strand and would not if it grew at both ends.
func (t *Text) Palindromes(ctx context.Context, minLength int, visit func(length int)) error {
	if t.opts.Opposite&packed.Reverse == 0 {
		return nil
	}
	if t.opts.Opposite == packed.Reverse {
		if err := (&Arms{text: t, odd: 1}).scan(ctx, minLength, visit); err != nil {
			return err
		}
	}
	return (&Arms{text: t}).scan(ctx, minLength, visit)
}

func (a *Arms) scan(ctx context.Context, minLength int, visit func(length int)) error {
	t, text := a.text, a.text.packed
	shift := text.Shift() & 7
	step := packed.WordBits >> shift
	least := min(minLength/2, step) << shift
	for i := range t.forward {
		p, other := &t.pieces[i], &t.pieces[t.forward+i]
		furthest, reach := 0, 0
		for offset := range p.Starts {
			if offset%(1<<20) == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			centre, back := p.Pos+offset, p.Starts-offset-a.odd
			if back == p.Starts && p.Circle {
				back = 0
			}
			if bits.LeadingZeros64(text.Word(centre)^text.Word(other.Pos+back)) < least || inPhase(p, offset, other, back) {
				continue
			}
			arm := packed.Match(text, centre, text, other.Pos+back, step)
			if arm == step {
				if mirror := 2*furthest - centre; reach > centre && mirror >= p.Pos {
					arm = max(arm, min(a.listed(mirror), reach-centre))
				}
				arm += packed.Match(text, centre+arm, text, other.Pos+back+arm, endless)
				if centre+arm >= reach {
					furthest, reach = centre, centre+arm
				}
				a.centres, a.arms = append(a.centres, centre), append(a.arms, arm)
			}
			if length := 2*arm - a.odd; length >= minLength {
				visit(length)
			}
		}
	}
	return nil
}

func (a *Arms) listed(centre int) int {
	if at, ok := slices.BinarySearch(a.centres, centre); ok {
		return a.arms[at]
	}
	return 0
}

// OtherStrand returns the piece that is the other strand of a piece.
func (t *Text) OtherStrand(piece int) int { return (piece + t.forward) % len(t.pieces) }

// At returns the arm at the centre before an offset of a piece, and the
// position from which the other strand reads away from that centre. The arm is
// beyond any length if it never ends. It takes O(log n) time.
func (a *Arms) At(piece, offset int) (arm, opposite int) {
	t := a.text
	p, other := &t.pieces[piece], &t.pieces[t.OtherStrand(piece)]
	back := p.Starts - offset
	if p.Circle {
		offset, back = packed.Modulo(offset, p.Starts), packed.Modulo(back, p.Starts)
	}
	centre, opposite := p.Pos+offset, other.Pos+back
	if inPhase(p, offset, other, back) {
		return endless, opposite
	}
	step := t.packed.WordLetters()
	if arm = packed.Match(t.packed, centre, t.packed, opposite, step); arm == step {
		arm = a.listed(min(centre, opposite))
	}
	return arm, opposite
}
