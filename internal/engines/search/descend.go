package search

// A descent follows one piece of a query, and then the letters after it, through
// ever narrower ranges of rows. It branches where a mismatch is allowed or a
// letter is ambiguous. A range that has become small is tried against the text.
// One that is still large at the end of the whole query is counted as it stands,
// so a million copies cost no more than a few.

import (
	"context"
	"sort"
)

type descent struct {
	*Searcher
	piece
	ctx    context.Context
	err    error
	hits   *Hits
	query  *Query
	strand *strand
	side   int
	number int // of the piece

	waiting []seed
	rows    int // in waiting
	passed  []candidate
	steps   int
}

func (s *Searcher) descendAll(ctx context.Context, hits *Hits) error {
	d, q := &s.descent, hits.query
	if s.plan.length != q.Len {
		s.plan = s.cheapestPlan(q.Len)
	}
	d.Searcher, d.ctx, d.err, d.hits, d.query = s, ctx, nil, hits, q
	for d.side = range q.sides {
		d.strand = &q.strands[d.side]
		for d.number, d.piece = range s.plan.pieces[:s.plan.count] {
			d.descend(node{hi: s.arrays.Len(), at: d.start})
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

func (d *descent) descend(n node) {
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
		if wild := d.strand.wildFrom(n.at); len(wild) > 0 {
			end = min(end, int(wild[0].at))
		}
		switch keyed := n.at-d.start < d.k; {
		case n.spent == limit && n.at < end && keyed:
			n = d.follow(n, min(end, d.start+d.k))
		case n.spent == limit && n.at < end:
			n = d.narrow(n, end)
		case keyed || n.hi-n.lo > d.limits.branched:
			n = d.branch(n, limit)
		default:
			d.try(n)
			return
		}
	}
	if n.hi-n.lo <= d.limits.narrowed || d.start > 0 {
		d.try(n)
	} else if hit, ok := d.verify(d.query, d.arrays.Pos(n.lo), d.side); ok {
		d.hits.addRows(n.lo, n.hi, hit)
	}
}

// follow takes the letters up to end through the prefix table.
func (d *descent) follow(n node, end int) node {
	for ; n.at < end; n.at++ {
		n.key = n.key*d.radix + d.strand.code(n.at, d.shift)
	}
	return d.lookUp(n)
}

func (d *descent) lookUp(n node) node {
	depth := n.at - d.start
	keys := d.keys[depth]
	n.lo, n.hi = d.arrays.Start(n.key*keys), d.arrays.Start((n.key+1)*keys)
	if n.hi-n.lo > d.limits.narrowed && (depth == d.k || n.at == d.query.Len) {
		long := func(i int) bool { return d.text.Reach(d.arrays.Pos(n.lo+i), depth) == depth }
		if !long(0) {
			n.lo += sort.Search(n.hi-n.lo, long)
		}
	}
	return n
}

// narrow takes the letters up to end by binary search. It stops early at a range
// that is small enough to try.
func (d *descent) narrow(n node, end int) node {
	for n.hi-n.lo > d.limits.narrowed {
		middle := (n.lo + n.hi) / 2
		switch order := d.compare(middle, n.at, end); {
		case order < 0:
			n.lo = middle + 1
		case order > 0:
			n.hi = middle
		default:
			n.lo += sort.Search(middle-n.lo, func(i int) bool { return d.compare(n.lo+i, n.at, end) >= 0 })
			n.hi = middle + sort.Search(n.hi-middle, func(i int) bool { return d.compare(middle+i, n.at, end) > 0 })
			n.at = end
			return n
		}
	}
	return n
}

// compare orders a row against the strand's letters from at to end.
func (d *descent) compare(row, at, end int) int {
	return d.order(d.arrays.Pos(row)+at-d.start, d.strand, at, end)
}

// branch descends into the children of a node that limit allows, except for one
// that matches, which it returns: a long query must not mean a deep stack.
func (d *descent) branch(n node, limit int) (next node) {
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
	p := min(x.arrays.Pos(row)+depth, x.text.Len())
	if x.text.Barrier(p) {
		return -1
	}
	return int(x.text.At(p))
}

// try queues a node's rows for the sieve.
func (d *descent) try(n node) {
	const batchRows = 4 * sieveSize
	for n.lo < n.hi && d.err == nil {
		sd := seed{probe: probe{n.lo, min(n.hi, n.lo+batchRows), d.start}, side: d.side}
		d.aim(&sd, d.query, n.at)
		d.waiting, d.rows, n.lo = append(d.waiting, sd), d.rows+sd.hi-sd.lo, sd.hi
		if d.rows >= batchRows {
			d.flush()
			d.err = d.ctx.Err()
		}
	}
}

func (d *descent) flush() {
	d.passed = d.sift(d.passed[:0], d.waiting)
	d.waiting, d.rows = d.waiting[:0], 0
	for _, c := range d.passed {
		if d.inText(c.start, d.query.Len) && d.owner(c.start) == d.number {
			if hit, ok := d.verify(d.query, c.start, d.side); ok {
				d.hits.add(hit)
			}
		}
	}
}

// owner returns the first piece that is within its allowance at a start, or -1
// if none is up to the current one.
func (d *descent) owner(start int) int {
	for i, p := range d.plan.pieces[:d.number+1] {
		if d.mismatches(d.strand, start, p.start, p.end, p.allowance) <= p.allowance {
			return i
		}
	}
	return -1
}
