package homology

import (
	"context"
	"slices"
	"unsafe"

	"github.com/suffixer/suffixer/internal/engines/pairwise"
)

// A piece is an alignment before any is joined to another.
type piece struct {
	Alignment
	// Whether its start and its end met the edge of a block or an origin.
	openStart, openEnd bool
	loop               bool // it goes round two circles, and ends where it starts
}

// A block is what one stretch of the query gave.
type block struct {
	pieces          []piece
	seeds, frequent int
	sample          []int // of the frequent seeds' positions
}

// A worker holds one thread's memory.
type worker struct {
	*search
	aligner *pairwise.Aligner
	chainer
	grid   grid
	claims [blockSize / claimSize]int32 // for BestOnly: the best score that covers these letters

	windows   []window
	buckets   [][2]uint32
	hits      []hit
	anchors   []anchor
	diagonals [1 << diagonalBits]diagonal
	touched   uint64 // keeps the loads that warm the cache from being dropped

	refCodes, queryCodes []byte
	stage, moved, grown  pairwise.Cigar
	whole                pairwise.Cigar
}

// workerSize allows for the slices of a block without repeats.
const workerSize = int64(unsafe.Sizeof(worker{})) + int64(pairwise.AlignerSize) + 1<<20

func (s *search) newWorker() *worker {
	return &worker{search: s, aligner: pairwise.New(s.scoring), grid: grid{Genomes: s.Genomes, heads: map[int]int{}}}
}

// alignBlock aligns the query's text between two positions.
func (w *worker) alignBlock(ctx context.Context, from, to int) (b block, err error) {
	if err := w.findAnchors(&b, from, to); err != nil {
		return b, err
	}
	w.grid.reset()
	clear(w.claims[:])
	spent := meter{budget: w.job.Memory}
	for chain := range w.chains(w.anchors, &w.plan) {
		if w.tooShort(&chain, from, to) || w.BestOnly && w.outdone(&chain, from) {
			continue
		}
		first := len(b.pieces)
		for i := range chain.anchors {
			p, ok := w.alignAnchor(&chain.anchors[i], from, to)
			if !ok {
				continue
			}
			if w.grid.add(p.Frame, p.Path); w.BestOnly {
				w.claim(&p, from)
			}
			if p.openStart || p.openEnd || 2*p.Score >= w.plan.minScore {
				b.pieces = append(b.pieces, p)
			}
			if err := spent.add(ctx, &p); err != nil {
				return b, err
			}
		}
		if !w.mayGiveRow(b.pieces[first:]) {
			b.pieces = slices.Delete(b.pieces, first, len(b.pieces))
		}
	}
	return b, nil
}

// alignAnchor extends an anchor both ways, within its records and the block. It
// is not ok if that would find nothing new.
func (w *worker) alignAnchor(a *anchor, from, to int) (p piece, ok bool) {
	var ref, query int
	p.Inverted = a.inverted
	p.RefRecord, ref = w.Ref.Locate(a.ref)
	p.QueryRecord, query = w.Query.Locate(max(a.query, -a.query))
	query, _ = p.forward(query, query)
	if depth, found := w.grid.probe(p.Frame, ref, query); found || depth >= w.MaxCopies {
		return p, false
	}

	r, q := w.Records(p.Frame)
	low, high := p.forward(max(from-q.Offset, 0), min(to-q.Offset, q.Length))
	start, end := p.forward(0, q.Length)
	inside := min(max(query, low), high) // a window's centre may lie in the next block
	ref, query = ref+inside-query, inside
	if int(a.score) < 2*w.plan.minChain && !w.promising(p.Frame, ref, query, min(ref, query-start), min(r.Length-ref, end-query)) {
		return p, false
	}
	c, openStart := w.extend(w.grown[:0], p.Frame, ref, query, pairwise.Leftwards,
		room{ref, r.Circular}, room{query - low, q.Circular || low > start})
	slices.Reverse(c)
	refBefore, queryBefore := c.Counts().Span()
	refStart, queryStart := ref-refBefore, query-queryBefore
	if last := len(c) - 1; last >= 0 && c[last].Kind() == pairwise.Match { // a gap just past the seed can then move left
		n := min(c[last].Len()-1, pairwise.Retrace)
		c, ref, query = c[:last].Append(pairwise.Match, c[last].Len()-n), ref-n, query-n
	}
	w.grown, p.openEnd = w.extend(c, p.Frame, ref, query, pairwise.Rightwards,
		room{r.Length - ref, r.Circular}, room{high - query, q.Circular || high < end})
	p.Path, p.Score = w.scoring.Best(pairwise.NewPath(refStart, queryStart, w.grown))
	p.Cigar, p.openStart = slices.Clone(p.Cigar), openStart
	return p, p.Score > 0
}
