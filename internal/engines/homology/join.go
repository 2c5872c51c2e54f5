package homology

import (
	"bytes"
	"cmp"
	"context"
	"math"
	"slices"
	"sort"
	"unsafe"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
)

// Extension stops at a gap that is wider than its band. Two pieces are joined
// across such a gap if each scores more than the gap costs. Besides the gap, at
// most maxBridge letters of both sequences may lie between them.
const maxBridge = 64

// joinSize is the memory that joining takes for a piece, besides its Cigar.
const joinSize = int64(2*unsafe.Sizeof(piece{}) + 2*unsafe.Sizeof(joint{}) + 2*unsafe.Sizeof(Alignment{}))

// A joint says that one piece follows another.
type joint struct {
	from, to   int
	ref, query int // the turns of circles between them, in letters
	gain       int
}

// join makes the final alignments from pieces.
func (s *search) join(ctx context.Context, workers []*worker, pieces []piece) ([]Alignment, error) {
	// What the first round has joined can pay for wider gaps in the second.
	for range 2 {
		next, err := workers[0].chooseJoints(ctx, pieces)
		if err != nil {
			return nil, err
		}
		if pieces, err = workers[0].follow(ctx, pieces, next); err != nil {
			return nil, err
		}
	}
	const batch = 16
	found := make([][]Alignment, (len(pieces)+batch-1)/batch)
	err := run.For(ctx, len(workers), len(found), func(worker, task int) error {
		for i := task * batch; i < min((task+1)*batch, len(pieces)); i++ {
			found[task] = workers[worker].finish(found[task], &pieces[i])
		}
		return nil
	})
	return slices.Concat(found...), err
}

// chooseJoints sorts the pieces, and returns the joint that leaves each. Its
// gain is 0 if there is none.
func (w *worker) chooseJoints(ctx context.Context, pieces []piece) ([]joint, error) {
	for i := range pieces {
		p := &pieces[i]
		r, q := w.Records(p.Frame)
		start, _ := p.forward(0, q.Length)
		p.Path = p.Moved(-r.LapStart(p.RefStart), -q.LapStart(p.QueryStart-start))
	}
	slices.SortFunc(pieces, func(a, b piece) int {
		if a.Frame != b.Frame {
			return cmp.Or(a.QueryRecord-b.QueryRecord, a.RefRecord-b.RefRecord, a.QueryStart-b.QueryStart)
		}
		return cmp.Or(a.QueryStart-b.QueryStart, a.RefStart-b.RefStart, a.Score-b.Score)
	})
	var joints []joint
	for first, end := 0, 0; first < len(pieces); first = end {
		for end < len(pieces) && pieces[end].Frame == pieces[first].Frame {
			end++
		}
		for i := first; i < end; i++ {
			if run.Stopped(ctx, i) {
				return nil, ctx.Err()
			}
			joints = w.appendJoints(joints, pieces[:end], first, i)
		}
	}
	slices.SortStableFunc(joints, func(a, b joint) int { return cmp.Compare(b.gain, a.gain) })
	next, entered := make([]joint, len(pieces)), make([]bool, len(pieces))
	for _, j := range joints {
		if next[j.from].gain == 0 && !entered[j.to] && w.fewBarriers(&pieces[j.from], pieces[j.to].Moved(j.ref, j.query)) {
			next[j.from], entered[j.to] = j, true
		}
	}
	return next, nil
}

// appendJoints appends the two best ways to go on from piece i, to a piece from
// first on.
func (s *search) appendJoints(dst []joint, pieces []piece, first, i int) []joint {
	x := &pieces[i]
	if x.loop {
		return dst
	}
	r, q := s.Records(x.Frame)
	reach := min(s.MaxGap, x.Score/s.scoring.GapExtend) + maxBridge
	start, _ := x.forward(0, q.Length)
	var best [2]joint
	for lap := q.LapStart(x.QueryEnd - reach - start); lap <= q.LapStart(x.QueryEnd+reach-start); lap += q.Length {
		end := x.QueryEnd - lap
		j := first + sort.Search(len(pieces)-first, func(k int) bool { return pieces[first+k].QueryStart >= end-reach })
		for ; j < len(pieces) && pieces[j].QueryStart <= end+reach; j++ {
			y, refLap := &pieces[j], r.LapStart(x.RefEnd-pieces[j].RefStart+r.Length/2)
			gain := s.gain(x, y, y.RefStart+refLap-x.RefEnd, y.QueryStart-end)
			if candidate := (joint{i, j, refLap, lap, gain}); gain > best[0].gain {
				best[0], best[1] = candidate, best[0]
			} else if gain > best[1].gain {
				best[1] = candidate
			}
		}
	}
	for _, j := range best {
		if j.gain > 0 {
			dst = append(dst, j)
		}
	}
	return dst
}

// gain estimates what joining adds to the better of two pieces, when the second
// starts so many letters after the end of the first.
func (s *search) gain(x, y *piece, ref, query int) int {
	between, gap := min(ref, query), max(ref-query, query-ref)
	switch {
	case between > maxBridge || gap > s.MaxGap || y.loop:
		return 0
	case ref == 0 && query == 0:
		return math.MaxInt
	case -ref >= x.RefEnd-x.RefStart || -query >= x.QueryEnd-x.QueryStart:
		return 0
	}
	cost := max(between*s.scoring.Mismatch/2, -between*s.scoring.Match)
	if gap > 0 {
		cost += s.scoring.GapOpen + gap*s.scoring.GapExtend
	}
	return min(x.Score, y.Score) - cost
}

// fewBarriers reports whether no run of N lies between two pieces.
func (w *worker) fewBarriers(x *piece, y pairwise.Path) bool {
	codes := w.AppendRef(w.refCodes[:0], x.Frame, x.RefEnd, y.RefStart)
	w.refCodes = w.AppendQuery(codes, x.Frame, x.QueryEnd, y.QueryStart)
	return bytes.Count(w.refCodes, []byte{alphabet.Barrier}) <= maxBridge/4
}

// follow returns the pieces that the joints make.
func (w *worker) follow(ctx context.Context, pieces []piece, next []joint) ([]piece, error) {
	entered, done := make([]bool, len(pieces)), make([]bool, len(pieces))
	for _, j := range next {
		entered[j.to] = entered[j.to] || j.gain > 0
	}
	joined, spent := make([]piece, 0, len(pieces)), meter{budget: w.job.Memory}
	// What is left after the pieces that nothing enters are loops.
	for _, loops := range [...]bool{false, true} {
		for first := range pieces {
			if done[first] || entered[first] != loops {
				continue
			}
			p := pieces[first]
			if done[first] = true; next[first].gain > 0 {
				var c pairwise.Cigar
				i, ref, query := first, 0, 0
				for ; next[i].gain > 0 && !p.loop; i = next[i].to {
					j := next[i]
					c = w.bridge(c, p.Frame, pieces[i].Moved(ref, query), pieces[j.to].Moved(ref+j.ref, query+j.query))
					ref, query, p.loop, done[j.to] = ref+j.ref, query+j.query, j.to == first, true
				}
				if !p.loop {
					c = c.Concat(pieces[i].Cigar)
				}
				p.Path, p.Score = pairwise.NewPath(p.RefStart, p.QueryStart, c), w.scoring.Score(c)
				if err := spent.add(ctx, &p); err != nil {
					return nil, err
				}
			}
			joined = append(joined, p)
		}
	}
	return joined, nil
}

// bridge appends the columns from the start of x to that of y. Between the two
// lies one gap, placed where most letters on its sides are equal.
func (w *worker) bridge(dst pairwise.Cigar, f Frame, x, y pairwise.Path) pairwise.Cigar {
	if x.RefEnd > y.RefStart || x.QueryEnd > y.QueryStart {
		x = x.While(func(s pairwise.Step) int { return s.Room(y.RefStart, y.QueryStart) })
	}
	dst = dst.Concat(x.Cigar)
	w.refCodes, w.queryCodes = w.AppendRef(w.refCodes[:0], f, x.RefEnd, y.RefStart), w.AppendQuery(w.queryCodes[:0], f, x.QueryEnd, y.QueryStart)
	ref, query := w.refCodes, w.queryCodes
	n := min(len(ref), len(query))
	kind := func(i, j int) pairwise.Kind {
		if ref[i] == query[j] && ref[i] != alphabet.Barrier {
			return pairwise.Match
		}
		return pairwise.Mismatch
	}
	before := func(k int) pairwise.Kind { return kind(k, k) }
	after := func(k int) pairwise.Kind { return kind(len(ref)-n+k, len(query)-n+k) }
	split, saved, most := 0, 0, 0
	for k := range n {
		if saved += int(after(k)) - int(before(k)); saved > most {
			split, most = k+1, saved
		}
	}
	for k := range split {
		dst = dst.Append(before(k), 1)
	}
	dst = dst.Append(pairwise.Deletion, len(ref)-n).Append(pairwise.Insertion, len(query)-n)
	for k := split; k < n; k++ {
		dst = dst.Append(after(k), 1)
	}
	return dst
}
