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
	pieces                  []piece
	seeds, frequent, missed int
}

// A worker holds one thread's memory.
type worker struct {
	*search
	aligner *pairwise.Aligner
	chainer
	grid grid

	windows   []window
	buckets   [][2]uint32
	hits      []hit
	anchors   []anchor
	frequent  []int // a sample of the seeds with too many places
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
	spent := meter{budget: w.job.Memory}
	for chain := range w.chains(w.anchors, &w.plan) {
		first := len(b.pieces)
		for i := range chain {
			p, ok := w.alignAnchor(&chain[i], from, to)
			if !ok {
				continue
			}
			w.grid.add(p.Frame, p.Path)
			if p.openStart || p.openEnd || 2*p.Score >= w.plan.minScore {
				b.pieces = append(b.pieces, p)
			}
			if err := spent.add(ctx, &p); err != nil {
				return b, err
			}
		}
		// Most chains of a repeat give one piece, which is no row and joins nothing.
		if len(b.pieces) == first+1 {
			if p := &b.pieces[first]; !p.openStart && !p.openEnd && len(w.scoring.Split(nil, p.Path, w.Limits)) == 0 {
				b.pieces = b.pieces[:first]
			}
		}
	}
	for _, p := range w.frequent {
		if w.grid.depth(w.Query.Locate(p)) == 0 {
			b.missed += frequentSample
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
	c, openStart := w.extend(w.grown[:0], p.Frame, ref, query, pairwise.Leftwards,
		room{ref, r.Circular}, room{query - low, q.Circular || low > start})
	slices.Reverse(c)
	refBefore, queryBefore := c.Counts().Span()
	w.grown, p.openEnd = w.extend(c, p.Frame, ref, query, pairwise.Rightwards,
		room{r.Length - ref, r.Circular}, room{high - query, q.Circular || high < end})
	p.Path, p.Score = w.scoring.Best(pairwise.NewPath(ref-refBefore, query-queryBefore, w.grown))
	p.Cigar, p.openStart = slices.Clone(p.Cigar), openStart
	return p, p.Score > 0
}
