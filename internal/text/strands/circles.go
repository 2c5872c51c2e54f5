package strands

import (
	"context"
	"iter"
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A lyndonRoot names the endless sequence that a circle spells: it is the least
// rotation of the circle's primitive root. Two starts match for ever exactly when
// their circles have the same Lyndon root and they are in the same phase.
type lyndonRoot struct {
	id     int
	period int // the smallest
	phase  int // the offset, below period, of the circle's least rotation
}

// findRoots groups circles by Lyndon root, in O(n) time. Each needs an overhang
// longer than itself.
func (t *Text) findRoots(ctx context.Context) error {
	type key struct {
		period int
		hash   uint64
	}
	firsts := map[key][]*Piece{}
	count := 0
circles:
	for i := range t.pieces {
		p := &t.pieces[i]
		if !p.Circle {
			continue
		}
		p.root.period = t.packed.Root(p.Pos, p.Starts)
		var err error
		if p.root.phase, err = t.leastRotation(ctx, p.Pos, p.root.period); err != nil {
			return err
		}
		least, period := p.Pos+p.root.phase, p.root.period
		k := key{period, kmer.Hash(t.packed, least, period)}
		for _, q := range firsts[k] {
			if packed.Match(t.packed, least, t.packed, q.Pos+q.root.phase, period) == period {
				p.root.id = q.root.id
				continue circles
			}
		}
		firsts[k], p.root.id = append(firsts[k], p), count
		count++
	}
	return nil
}

// leastRotation races two offsets of a primitive word: one that loses after k
// equal letters rules out the next k offsets too (Shiloach, 1981).
func (t *Text) leastRotation(ctx context.Context, pos, period int) (int, error) {
	text := t.packed
	step := text.WordLetters()
	best, rival := 0, 1
	for round := 0; rival < period; round++ {
		if round%(1<<20) == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		same := bits.LeadingZeros64(text.Word(pos+best)^text.Word(pos+rival)) >> text.Shift()
		if same >= step {
			same = packed.Match(text, pos+best, text, pos+rival, period)
		}
		if text.At(pos+best+same) < text.At(pos+rival+same) {
			rival += same + 1
		} else {
			best = max(best+same+1, rival)
			rival = best + 1
		}
	}
	return best, nil
}

// inPhase reports whether offset a of p and offset b of q match for ever.
func inPhase(p *Piece, a int, q *Piece, b int) bool {
	return p.Circle && q.Circle && p.root.id == q.root.id && (a-p.root.phase-b+q.root.phase)%p.root.period == 0
}

// Endless reports whether two starts match for ever. It needs a Reach of 0.
func (t *Text) Endless(a, b int) bool {
	p, q := &t.pieces[t.PieceAt(a)], &t.pieces[t.PieceAt(b)]
	return inPhase(p, a-p.Pos, q, b-q.Pos)
}

// EndlessGroups returns groups of circles, as indexes of pieces in rising order, that
// spell the same endless sequence. A circle that is in no group matches nothing
// for ever, not even a rotation of itself. It needs a Reach of 0.
func (t *Text) EndlessGroups() [][]int { return t.endless }

// Rotations yields two starts for each relative rotation in which circles a and b
// of one group match for ever. With the longer circle's length, the first start
// gives a place that begins at 0, and the second the earliest place that fits.
func (t *Text) Rotations(a, b int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		p, q := &t.pieces[a], &t.pieces[b]
		length, backwards := max(p.Starts, q.Starts), t.opts.Opposite&packed.Reverse != 0
		first := 0
		if p.Opposite && backwards {
			first = packed.Modulo(-length, p.Starts)
		}
		distinct := p.Starts
		for rest := q.Starts; rest > 0; {
			distinct, rest = rest, distinct%rest
		}
		for second := packed.Modulo(first-p.root.phase+q.root.phase, p.root.period); second < distinct; second += p.root.period {
			offset := second
			if q.Opposite && backwards {
				offset = packed.Modulo(-length-packed.Modulo(-length-second, distinct), q.Starts)
			}
			if !yield(p.Pos+first, q.Pos+offset) {
				return
			}
		}
	}
}

// Longest returns the length of the longest circle of a group, which is the length
// that their endless match is given.
func (t *Text) Longest(group []int) (length int) {
	for _, i := range group {
		length = max(length, t.pieces[i].Starts)
	}
	return length
}
