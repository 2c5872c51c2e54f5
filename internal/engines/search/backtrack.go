package search

// Backtracking follows one piece of a query, and then the letters after it, through
// ever narrower ranges of rows. It branches where a mismatch is allowed or a
// letter is ambiguous. A range that has become small is tried against the text.
// One that is still large at the end of the whole query is counted as it stands,
// so a million copies cost no more than a few.

import (
	"context"
	"sort"
)

type backtracker struct {
	*Searcher
	piece
	ctx    context.Context
	err    error
	hits   *Hits
	query  *Query
	strand *strand
	number int // of the piece

	waiting []seed
	queued  int // rows in waiting
	passed  []candidate
	steps   int
}

func (s *Searcher) backtrack(ctx context.Context, hits *Hits) error {
	d, q := &s.backtracker, hits.query
	if s.plan.length != q.Len {
		s.plan = s.cheapestPlan(q.Len)
	}
	d.Searcher, d.ctx, d.err, d.hits, d.query = s, ctx, nil, hits, q
	for side := range q.sides {
		d.strand = &q.strands[side]
		for d.number, d.piece = range s.plan.pieces[:s.plan.count] {
			d.descend(node{hi: s.rows.Len(), at: d.start})
			d.flush()
		}
	}
	return d.err
}

// A node is the rows that hold the letters from the piece's start up to at, with
// the same mismatches. Until the table's depth is reached, suffixes that are too
// short may come first.
type node struct {
	lo, hi int
	at     int
	spent  int
	key    int // the rows' letters, as far as the table goes
}

func (d *backtracker) descend(n node) {
	for n.hi-n.lo > d.limits.narrowed && n.at < d.query.Len {
		if d.steps++; d.steps%1024 == 0 && d.err == nil {
			d.err = d.ctx.Err()
		}
		if d.err != nil {
			return
		}
		limit, end := d.budget, d.query.Len
		if n.at < d.end && d.allowance < limit {
			limit, end = d.allowance, d.end
		}
		if rest := d.strand.wildcardsFrom(n.at); len(rest) > 0 {
			end = min(end, int(rest[0].at))
		}
		if free := d.strand.free; n.at < free.from {
			limit, end = n.spent, min(end, free.from)
		} else if n.at >= free.to {
			limit = n.spent
		}
		switch keyed := n.at-d.start < d.k; {
		case n.spent == limit && n.at < end && keyed:
			n = d.follow(n, min(end, d.start+d.k))
		case n.spent == limit && n.at < end:
			if n.lo, n.hi = d.narrow(n.lo, n.hi, d.strand, d.start, n.at, end); n.hi-n.lo > d.limits.narrowed {
				n.at = end
			}
		case keyed || n.hi-n.lo > d.limits.branched:
			n = d.branch(n, limit)
		default:
			d.try(n)
			return
		}
	}
	if n.hi-n.lo <= d.limits.narrowed || d.start > 0 {
		d.try(n)
	} else if hit, ok := d.verify(d.query, d.rows.Pos(n.lo), d.strand.side); ok {
		d.hits.addRows(n.lo, n.hi, hit)
	}
}

// follow takes the letters up to end through the prefix table.
func (d *backtracker) follow(n node, end int) node {
	for ; n.at < end; n.at++ {
		n.key = n.key*d.radix + d.strand.code(n.at, d.shift)
	}
	return d.lookUp(n)
}

func (d *backtracker) lookUp(n node) node {
	depth := n.at - d.start
	keys := d.keys[depth]
	n.lo, n.hi = d.rows.Start(n.key*keys), d.rows.Start((n.key+1)*keys)
	if n.hi-n.lo > d.limits.narrowed && (depth == d.k || n.at == d.query.Len) {
		long := func(i int) bool { return d.text.Reach(d.rows.Pos(n.lo+i), depth) == depth }
		if !long(0) {
			n.lo += sort.Search(n.hi-n.lo, long)
		}
	}
	return n
}

// narrow takes rows that hold a strand's letters from start to at-1, and finds by
// binary search those that go on up to end. It stops early at a range that is small
// enough to try.
func (x *Index) narrow(lo, hi int, s *strand, start, at, end int) (int, int) {
	compare := func(row int) int { return x.order(x.rows.Pos(row)+at-start, s, at, end) }
	for hi-lo > x.limits.narrowed {
		middle := (lo + hi) / 2
		switch order := compare(middle); {
		case order < 0:
			lo = middle + 1
		case order > 0:
			hi = middle
		default:
			return lo + sort.Search(middle-lo, func(i int) bool { return compare(lo+i) >= 0 }),
				middle + sort.Search(hi-middle, func(i int) bool { return compare(middle+i) > 0 })
		}
	}
	return lo, hi
}

// branch descends into the children of a node that limit allows, except for one
// that matches, which it returns: a long query must not mean a deep stack.
func (d *backtracker) branch(n node, limit int) (next node) {
	set, depth := d.strand.set(n.at, d.shift), n.at-d.start
	visit := func(child node, code int) {
		if set>>code&1 != 0 {
			child, next = next, child
		} else {
			child.spent++
		}
		d.descend(child)
	}
	allowed := func(code int) bool { return code >= 0 && (n.spent < limit || set>>code&1 != 0) }
	child := n
	child.at++
	if depth < d.k {
		for code := range d.radix {
			if child.key = n.key*d.radix + code; allowed(code) {
				visit(d.lookUp(child), code)
			}
		}
		return next
	}
	last := d.codeAt(n.hi-1, depth)
	for ; child.lo < n.hi; child.lo = child.hi {
		code := d.codeAt(child.lo, depth)
		if child.hi = n.hi; code != last {
			child.hi = child.lo + 1 + sort.Search(n.hi-child.lo-1, func(i int) bool { return d.codeAt(child.lo+1+i, depth) > code })
		}
		if allowed(code) {
			visit(child, code)
		}
	}
	return next
}

// codeAt returns a letter of a row, or -1 if its suffix ends there.
func (x *Index) codeAt(row, depth int) int {
	p := min(x.rows.Pos(row)+depth, x.text.Len())
	if x.text.Barrier(p) {
		return -1
	}
	return int(x.text.At(p))
}

// try queues a node's rows for the filter.
func (d *backtracker) try(n node) {
	const batchRows = 4 * filterSize
	for n.lo < n.hi && d.err == nil {
		sd := seed{probe: probe{n.lo, min(n.hi, n.lo+batchRows), d.start}, strand: d.strand}
		d.aim(&sd, d.query, n.at)
		d.waiting, d.queued, n.lo = append(d.waiting, sd), d.queued+sd.hi-sd.lo, sd.hi
		if d.queued >= batchRows {
			d.flush()
			d.err = d.ctx.Err()
		}
	}
}

func (d *backtracker) flush() {
	d.passed = d.filter(d.passed[:0], d.waiting)
	d.waiting, d.queued = d.waiting[:0], 0
	for _, c := range d.passed {
		if d.inText(c.start, d.query.Len) && d.owner(c.start) == d.number {
			if hit, ok := d.verify(d.query, c.start, d.strand.side); ok {
				d.hits.add(hit)
			}
		}
	}
}

// owner returns the first piece that is within its allowance at a start, or -1
// if none is up to the current one.
func (d *backtracker) owner(start int) int {
	for i, p := range d.plan.pieces[:d.number+1] {
		if d.mismatches(d.strand, start, p.start, p.end, p.allowance) <= p.allowance {
			return i
		}
	}
	return -1
}
