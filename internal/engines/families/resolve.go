package families

import (
	"container/heap"
	"context"
	"math/bits"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// resolve gives each letter to one copy, and returns the copies of each consensus.
// The highest score goes first. What that leaves of another copy competes again
// with its own score, if it is still good enough.
func (s *scanner) resolve(ctx context.Context, budget run.Budget, candidates []homology.Alignment) ([][]homology.Alignment, error) {
	words := s.Query.Text.Len()/64 + 1
	if err := budget.Take(8*int64(words), "the copies"); err != nil {
		return nil, err
	}
	taken := coverage{s.Query, make([]uint64, words)}
	copies := make([][]homology.Alignment, len(s.library.Records))
	queue := make(byScore, len(candidates))
	for i := range candidates {
		queue[i] = &candidates[i]
	}
	heap.Init(&queue)
	var free []span
	for step := 0; len(queue) > 0; step++ {
		if run.Stopped(ctx, step) {
			return nil, ctx.Err()
		}
		a, _ := heap.Pop(&queue).(*homology.Alignment)
		place := placeOf(a)
		free = taken.appendFree(free[:0], place)
		if len(free) == 1 && free[0] == (span{place.Start, place.End}) {
			taken.cover(place)
			copies[a.RefRecord] = append(copies[a.RefRecord], *a)
			continue
		}
		for _, part := range free {
			if (part.end-part.start)*s.Scoring.Match < s.minScore {
				continue
			}
			if a.Inverted {
				part = span{-part.end, -part.start}
			}
			for _, piece := range s.copiesIn(a.Frame, within(a.Path, part)) {
				heap.Push(&queue, &piece)
			}
		}
	}
	return copies, nil
}

// within returns the part of a path that lies in a span of the query.
func within(p pairwise.Path, query span) pairwise.Path {
	for part := range p.Divide(func(step pairwise.Step) (int, bool) {
		switch {
		case step.Query < query.start:
			return step.Room(p.RefEnd, query.start), false
		case step.Query < query.end:
			return step.Room(p.RefEnd, query.end), true
		default:
			return step.Len(), false
		}
	}) {
		return part
	}
	return pairwise.Path{}
}

// byScore is a heap with the best alignment on top, and the first family's among equals.
type byScore []*homology.Alignment

func (h byScore) Len() int      { return len(h) }
func (h byScore) Swap(i, j int) { h[i], h[j] = h[j], h[i] }

func (h byScore) Less(i, j int) bool {
	return h[i].Score > h[j].Score || h[i].Score == h[j].Score && h[i].RefRecord < h[j].RefRecord
}

func (h *byScore) Push(a any) {
	alignment, _ := a.(*homology.Alignment)
	*h = append(*h, alignment)
}

func (h *byScore) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// A coverage has a bit for each position of a genome's text.
type coverage struct {
	genome *assembly.Assembly
	words  []uint64
}

func (c coverage) cover(p assembly.Place) {
	record := &c.genome.Records[p.Record]
	for from, to := range record.Unwrap(p.Start, p.End) {
		for from, to = record.Offset+from, record.Offset+to; from < to; from = from | 63 + 1 {
			c.words[from/64] |= (1<<min(to-from, 64) - 1) << (from % 64)
		}
	}
}

// appendFree appends the parts of a place that are not covered, in its coordinates.
func (c coverage) appendFree(dst []span, p assembly.Place) []span {
	record, at := &c.genome.Records[p.Record], p.Start
	for from, to := range record.Unwrap(p.Start, p.End) {
		for from, to = record.Offset+from, record.Offset+to; from < to; {
			word, most := c.words[from/64]>>(from%64), min(64-from%64, to-from)
			n := min(bits.TrailingZeros64(word), most)
			switch last := len(dst) - 1; {
			case n == 0:
				n = min(bits.TrailingZeros64(^word), most)
			case last >= 0 && dst[last].end == at:
				dst[last].end += n
			default:
				dst = append(dst, span{at, at + n})
			}
			from, at = from+n, at+n
		}
	}
	return dst
}
