package homology

import (
	"iter"
	"math/bits"
	"slices"
)

// Anchors are chained as in minimap2 (Li 2018): each takes the best of a few
// predecessors. A link costs the logarithm of the area in which it was sought,
// so a chain's score says how unlikely it is by chance, as an anchor's does.
// Chains only decide which anchors are extended, and in which order.
const lookBack = 24

// A chainer holds the memory for chaining.
type chainer struct {
	links   []link
	order   []uint64
	members []anchor
}

type link struct {
	score    int32 // of the best chain that ends here
	previous int32 // -1 at its start
	taken    bool
}

// A chain holds its best anchors first.
type chain struct {
	anchors    []anchor
	score      int
	start, end int // the positions of the query's text between its outer seeds
}

// chains yields those that are worth extending, about in order of score. It
// sorts the anchors.
func (c *chainer) chains(anchors []anchor, p *plan) iter.Seq[chain] {
	c.link(anchors, p)
	return func(yield func(chain) bool) {
		for _, key := range slices.Backward(c.order) {
			last := int32(uint32(key))
			score := c.links[last].score
			c.members = c.members[:0]
			for i := last; i >= 0; i = c.links[i].previous {
				if c.links[i].taken {
					score -= c.links[i].score
					break
				}
				c.links[i].taken = true
				c.members = append(c.members, anchors[i])
			}
			if len(c.members) == 0 {
				continue
			}
			first, end := &c.members[len(c.members)-1], &c.members[0]
			found := chain{anchors: c.members, score: int(max(score, end.score))}
			found.start, found.end = Frame{Inverted: end.inverted}.forward(first.query-int(first.before), end.query+int(end.after))
			slices.SortStableFunc(c.members, func(a, b anchor) int { return int(b.score - a.score) })
			if found.score >= p.minChain && !yield(found) {
				return
			}
		}
	}
}

// link finds each anchor's best predecessor, and sorts the ends of good chains.
func (c *chainer) link(anchors []anchor, p *plan) {
	// Sorting words is faster than sorting the anchors themselves.
	indexBits := bits.Len(uint(len(anchors)))
	c.order, c.members = c.order[:0], append(c.members[:0], anchors...)
	for i := range anchors {
		c.order = append(c.order, uint64(anchors[i].ref+int(anchors[i].after))<<indexBits|uint64(i))
	}
	slices.Sort(c.order)
	for i, key := range c.order {
		anchors[i] = c.members[key&(1<<indexBits-1)]
	}

	c.links, c.order = c.links[:0], c.order[:0]
	for i := range anchors {
		a := &anchors[i]
		best := link{score: a.score, previous: -1}
		for j := i - 1; j >= max(i-lookBack, 0); j-- {
			b := &anchors[j]
			between := int(a.before + b.after)
			dr, dq := a.ref-b.ref-between, a.query-b.query-between
			if dr > p.reach {
				break
			}
			if dr <= 0 || dq <= 0 || dq > p.reach || a.inverted != b.inverted {
				continue
			}
			surprise := bits.Len(uint(min(dr, dq))) + bits.Len(uint(max(dr-dq, dq-dr))) + 2
			if score := c.links[j].score + a.score - int32(float64(surprise)*p.perBit); score > best.score {
				best = link{score: score, previous: int32(j)}
			}
		}
		c.links = append(c.links, best)
		if int(best.score) >= p.minChain {
			c.order = append(c.order, uint64(best.score)<<32|uint64(i))
		}
	}
	slices.Sort(c.order)
}
