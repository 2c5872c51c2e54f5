package copies

import (
	"context"
	"iter"
	"math/bits"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// Mask returns the union of the places of the k-mers that have minCopies places
// or more, in genome order. It holds one bit a position.
func (q Question) Mask(ctx context.Context, job run.Job, minCopies int) (iter.Seq[genome.Place], error) {
	words := q.Genome.Text().Len()/64 + 1
	text, err := q.layOut(ctx, job, 8*words, false)
	if err != nil {
		return nil, err
	}
	m := marks{minCopies: min(minCopies, text.Packed().Len()+2), bits: run.Alloc[uint64](words)}
	// Twice as many rows as copies are enough even for a palindrome.
	if err := q.eachGroup(ctx, job, text, max(2*m.minCopies, 1024), &m); err != nil {
		return nil, err
	}
	return union(q.Genome, q.K, m.next), nil
}

// marks are the starts of the k-mers that have enough copies.
type marks struct {
	minCopies int
	bits      []uint64
}

func (m *marks) some(starts []int) error {
	for _, start := range starts {
		m.bits[start>>6] |= 1 << (start & 63)
	}
	return nil
}

func (m *marks) rest(starts []int, places int) error {
	if places < m.minCopies {
		return nil
	}
	return m.some(starts)
}

func (m *marks) next(from, to int) (first, end int) {
	first = m.find(from, to, 0)
	return first, m.find(first, to, ^uint64(0))
}

// find returns the first position from from on whose bit is not that of skip.
func (m *marks) find(from, to int, skip uint64) int {
	for ; from < to; from = from | 63 + 1 {
		if word := (m.bits[from>>6] ^ skip) >> (from & 63); word != 0 {
			return min(from+bits.TrailingZeros64(word), to)
		}
	}
	return to
}

// nextStarts returns the first run of chosen starts between from and to. If
// there is none, first is to.
type nextStarts func(from, to int) (first, end int)

// union joins the places of length letters at the chosen starts. What crosses
// an origin is split there.
func union(g *genome.Genome, length int, next nextStarts) iter.Seq[genome.Place] {
	return func(yield func(genome.Place) bool) {
		for i, r := range g.Records() {
			to := r.Offset + r.Length
			open := genome.Place{Record: i}
			if r.Circular {
				for first, end := next(max(r.Offset, to-length), to); first < to; first, end = next(end, to) {
					open.End = min(max(end-1+length-to, 0), r.Length)
				}
			}
			for first, end := next(r.Offset, to); first < to; first, end = next(end, to) {
				if first-r.Offset > open.End {
					if open.End > 0 && !yield(open) {
						return
					}
					open.Start = first - r.Offset
				}
				open.End = max(open.End, min(end-1+length, to)-r.Offset)
			}
			if open.End > 0 && !yield(open) {
				return
			}
		}
	}
}
