package lcp

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/suffix"
)

// Leaves are rows and inner nodes are intervals, so the walk over intervals
// builds the tree from the bottom up (Kasai and others, 2001). One more pass
// over the rows finds all suffix links. Neither recurses: a text of one letter
// has a tree as deep as it is long.

// NewTree builds the suffix tree of text from its two arrays, in O(n) time. It
// keeps text and sa, which must not change. With bytes and 32-bit positions it
// holds at most 38 bytes a letter, and needs up to 40 more while it is built.
func NewTree[P suffix.Position, L suffix.Letter](ctx context.Context, text []L, sa, lcp []P) (*Tree[P, L], error) {
	rank, err := checkedInverse(ctx, len(text), sa, lcp)
	if err != nil {
		return nil, err
	}
	t := &Tree[P, L]{text: text, sa: sa, rank: rank}
	if err := t.addNodes(ctx, lcp); err != nil {
		return nil, err
	}
	if err := t.addLinks(ctx); err != nil {
		return nil, err
	}
	return t, nil
}

func (t *Tree[P, L]) addNodes(ctx context.Context, lcp []P) error {
	count := 1
	for range Intervals(lcp) {
		if count++; run.Stopped(ctx, count) {
			return ctx.Err()
		}
	}
	edges := len(t.sa) + count - 1
	t.inner, t.firstEdge = make([]inner[P], 0, count), make([]int, 1, count+1)
	t.children, t.letters = run.Alloc[P](edges)[:0], make([]L, 0, edges)

	var orphans []P // inner nodes that wait for a parent, by row
	for interval := range Intervals(lcp) {
		if run.Stopped(ctx, len(t.inner)) {
			return ctx.Err()
		}
		orphans = t.addNode(interval, orphans)
	}
	t.addNode(Interval{End: len(t.sa)}, orphans)
	return nil
}

// addNode makes the parent of the orphans inside an interval and of the rows
// between them, and returns the orphans that are then left.
func (t *Tree[P, L]) addNode(interval Interval, orphans []P) []P {
	kept := len(orphans)
	for kept > 0 && int(t.inner[orphans[kept-1]].start) >= interval.Start {
		kept--
	}
	first, adopted := len(t.children), orphans[kept:]
	for row := interval.Start; row < interval.End; {
		child, next := ^P(row), row+1
		if len(adopted) > 0 && int(t.inner[adopted[0]].start) == row {
			child, next, adopted = adopted[0], int(t.inner[adopted[0]].end), adopted[1:]
		}
		t.children = append(t.children, child)
		t.letters = append(t.letters, t.text[min(int(t.sa[row])+interval.Length, len(t.text)-1)])
		row = next
	}
	if interval.Length > 0 && int(t.sa[interval.Start])+interval.Length == len(t.text) {
		t.letters[first] = t.letters[first+1]
	}
	t.firstEdge = append(t.firstEdge, len(t.children))
	t.inner = append(t.inner, inner[P]{start: P(interval.Start), end: P(interval.End), depth: P(interval.Length)})
	return append(orphans[:kept], P(len(t.inner)-1))
}

// addLinks finds the link of a node of depth d, which has a leaf p, as the
// ancestor of leaf p+1 at depth d-1. Going up the rows, that is the node of that
// depth which was entered last. A node asks through the first leaf of its last
// child, which no other node does.
func (t *Tree[P, L]) addLinks(ctx context.Context) error {
	root := len(t.inner) - 1
	asker := run.Alloc[P](len(t.sa)) // by the row of leaf p+1: a node, plus 1
	var deepest P
	for id, node := range t.inner[:root] {
		if run.Stopped(ctx, id) {
			return ctx.Err()
		}
		row, _ := t.rows(t.children[t.firstEdge[id+1]-1])
		if next := int(t.sa[row]) + 1; next < len(t.sa) {
			asker[t.rank[next]] = P(id + 1)
		}
		deepest = max(deepest, node.depth)
	}
	entered := make([]P, deepest+1) // by depth
	for row, id := len(t.sa)-1, root; row >= 0; row-- {
		if run.Stopped(ctx, row) {
			return ctx.Err()
		}
		for ; id >= 0 && int(t.inner[id].end) > row; id-- {
			entered[t.inner[id].depth] = P(id)
		}
		if asker[row] != 0 {
			node := &t.inner[asker[row]-1]
			node.link = entered[node.depth-1]
		}
	}
	t.inner[root].link = P(root)
	return nil
}
