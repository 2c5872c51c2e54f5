package homology

import (
	"iter"
	"math"

	"github.com/suffixer/suffixer/internal/engines/pairwise"
)

// A grid finds the alignments that pass a place, so that none is computed
// twice. It cuts them into segments, one for each bin of the query.
type grid struct {
	Genomes
	heads    map[int]int // the last segment of each bin, plus 1
	segments []segment
}

type segment struct {
	Frame
	pairwise.Path
	low, high int // its diagonals, as reference less query
	next      int // in its bin, plus 1
}

const (
	binBits = 10
	// An anchor this few diagonals from an alignment would only lead back to it.
	nearDiagonals = 32
)

func (g *grid) reset() {
	clear(g.heads)
	g.segments = g.segments[:0]
}

// bins returns the first and the last bin of a range of the query.
func (g *grid) bins(f Frame, start, end int) (first, last int) {
	record := &g.Query.Records[f.QueryRecord]
	start, end = f.forward(start, end)
	return (record.Offset + max(start, 0)) >> binBits, (record.Offset + min(end, record.Length) - 1) >> binBits
}

// add keeps a path, whose Cigar must not change afterwards.
func (g *grid) add(f Frame, whole pairwise.Path) {
	for ref, query := range g.laps(f, whole) {
		for p := whole.Moved(ref, query); len(p.Cigar) > 0; {
			s := firstSegment(f, p, 1<<binBits)
			p.Cigar, p.RefStart, p.QueryStart = p.Cigar[len(s.Cigar):], s.RefEnd, s.QueryEnd
			for bin, last := g.bins(f, s.QueryStart, s.QueryEnd); bin <= last; bin++ {
				s.next = g.heads[bin]
				g.segments = append(g.segments, s)
				g.heads[bin] = len(g.segments)
			}
		}
	}
}

// firstSegment takes runs from the start of a path until they hold so many
// letters of the query.
func firstSegment(f Frame, p pairwise.Path, letters int) segment {
	ref, query, n := p.RefStart, p.QueryStart, 0
	low, high := ref-query, ref-query
	for ; n < len(p.Cigar) && query-p.QueryStart < letters; n++ {
		r, q := p.Cigar[n].Span()
		ref, query = ref+r, query+q
		low, high = min(low, ref-query), max(high, ref-query)
	}
	p.RefEnd, p.QueryEnd, p.Cigar = ref, query, p.Cigar[:n]
	return segment{Frame: f, Path: p, low: low, high: high}
}

// near yields the segments in the bins of a range of the query, some of them twice.
func (g *grid) near(f Frame, start, end int) iter.Seq[*segment] {
	return func(yield func(*segment) bool) {
		for bin, last := g.bins(f, start, end); bin <= last; bin++ {
			for i := g.heads[bin]; i > 0; i = g.segments[i-1].next {
				if !yield(&g.segments[i-1]) {
					return
				}
			}
		}
	}
}

// probe returns how many alignments cover a letter of the query, and whether
// one of them aligns it close to a letter of the reference.
func (g *grid) probe(f Frame, ref, query int) (depth int, found bool) {
	letter, _ := f.forward(query, query+1)
	for s := range g.near(f, query, query+1) {
		if start, end := s.forward(s.QueryStart, s.QueryEnd); s.QueryRecord != f.QueryRecord || letter < start || letter >= end {
			continue
		}
		if s.Frame == f && s.low-nearDiagonals <= ref-query && ref-query <= s.high+nearDiagonals {
			return depth, true
		}
		depth++
	}
	return depth, false
}

// overlap returns the first and the last letter of the reference that a path
// pairs as an alignment of the grid does, or as the other path does.
func (g *grid) overlap(f Frame, whole, other pairwise.Path) (first, last int, ok bool) {
	first, last = whole.RefEnd, whole.RefStart
	for ref, query := range g.laps(f, whole) {
		p := firstSegment(f, whole.Moved(ref, query), math.MaxInt)
		compare := func(q *pairwise.Path) {
			if q.RefStart >= p.RefEnd || q.RefEnd <= p.RefStart || q.QueryStart >= p.QueryEnd || q.QueryEnd <= p.QueryStart {
				return
			}
			if a, b, shared := pairwise.Shared(p.Path, *q); shared {
				first, last, ok = min(first, a-ref), max(last, b-ref), true
			}
		}
		compare(&other)
		for s := range g.near(f, p.QueryStart, p.QueryEnd) {
			if s.low <= p.high && p.low <= s.high && s.Frame == f {
				compare(&s.Path)
			}
		}
	}
	return first, last, ok
}

// depth returns how many alignments cover a letter of the query.
func (g *grid) depth(record, letter int) int {
	depth, _ := g.probe(Frame{RefRecord: -1, QueryRecord: record}, 0, letter)
	return depth
}
