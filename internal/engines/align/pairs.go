package align

// Proper pairs are counted by a sweep along the genome. Each hit of the rarer mate,
// the anchor, has a window in which the other may start, and a tally of that mate's
// hits slides along with it. The time is thus in proportion to the hits, not to the
// pairs, which in a tandem run are hundreds for each.
//
// In a long perfect repeat even the hits are too many. But the partners of a forward
// hit depend only on the letters that follow it, as far as an insert reaches. So of
// each class of hits that are followed by the same letters, only one is visited.

import (
	"cmp"
	"context"

	"github.com/suffixer/suffixer/internal/engines/search"
)

// scanWorth is about how many hits can be sorted in the time that it takes to
// scan the text around one.
const scanWorth = 64

// manyPlaces is how many both mates must have for classes to be tried.
const manyPlaces = 1 << 16

// A pair is a hit of the first mate and one of the second.
type pair [2]search.Hit

func (p pair) mismatches() int { return p[0].Mismatches() + p[1].Mismatches() }

// plus returns which mate is on the forward strand.
func (p pair) plus() int {
	if p[0].Reverse() {
		return 1
	}
	return 0
}

// pairCounts hold how many proper pairs two mates have, and which of the best is picked.
type pairCounts struct {
	counts [2*MaxMismatches + 1]int // by their mismatches in all
	all    int
	least  int // mismatches of the best

	// The pick is the best pair of a hit of the anchor, after so many are skipped.
	anchor int
	hit    search.Hit
	skip   int
}

// partners counts the proper pairs of a hit by the mismatches of the other mate.
type partners [MaxMismatches + 1]int

// A window is the text positions at which the mate of a hit may start: two
// half-open ranges in order, of which only a circle needs both.
type window [2][2]int

// countPairs fills c, which must be empty, and returns its pick.
func (w *worker) countPairs(ctx context.Context, c *pairCounts) (best pair, err error) {
	c.least = len(c.counts)
	if w.findClasses() {
		err = w.countByClasses(ctx, c)
	} else {
		err = w.countByHits(ctx, c)
	}
	if err != nil || c.all == 0 {
		return best, err
	}
	_, err = w.eachPartner(ctx, c.anchor, c.hit, func(p pair) bool {
		if p.mismatches() == c.least {
			best, c.skip = p, c.skip-1
		}
		return c.skip >= 0
	})
	return best, err
}

// count adds the pairs of a class of the anchor's hits, each of which has these partners.
func (w *worker) count(c *pairCounts, anchor int, class search.Class, each *partners) {
	for mismatches, n := range each[:w.Search.Mismatches+1] {
		sum, pairs := class.First.Mismatches()+mismatches, n*class.Size
		if c.all, c.counts[sum] = c.all+pairs, c.counts[sum]+pairs; n > 0 && sum <= c.least {
			if drawn := w.mates[0].hits.Draw(c.counts[sum]); drawn < pairs {
				c.least, c.anchor, c.hit, c.skip = sum, anchor, w.mates[anchor].hits.Member(class, drawn/n), drawn%n
			}
		}
	}
}

func (w *worker) countByHits(ctx context.Context, c *pairCounts) error {
	anchor := 0
	if w.mates[1].hits.Places() < w.mates[0].hits.Places() {
		anchor = 1
	}
	var tallies [2][2]search.Tally // for each strand of the anchor, by range of starts
	leastOffset, mostOffset := w.mates[1-anchor].hits.ForwardOffsets()
	return w.eachAnchor(ctx, anchor, func(hit search.Hit) (more bool, err error) {
		var found partners
		switch {
		case !hit.Reverse():
			err = w.tallyPartners(ctx, anchor, hit, &tallies[0], &found)
		case leastOffset == mostOffset:
			err = w.tallyPartners(ctx, anchor, hit, &tallies[1], &found)
		default: // each partner has a window of its own
			_, err = w.eachPartner(ctx, anchor, hit, func(pair) bool { found[0]++; return true })
		}
		w.count(c, anchor, search.Class{First: hit, Size: 1}, &found)
		return true, err
	})
}

// findClasses reports whether the forward hits of both mates fall into few classes.
// A mate with clipped letters may have partners that start before it, and so has none.
func (w *worker) findClasses() (few bool) {
	places := min(w.mates[0].hits.Places(), w.mates[1].hits.Places())
	if places < cmp.Or(w.manyPlaces, manyPlaces) || w.Trim5 > 0 {
		return false
	}
	for i := range w.mates {
		m := &w.mates[i]
		if _, offset := m.hits.ForwardOffsets(); offset > 0 || m.hits.Len() > w.MaxInsert {
			return false
		}
		most := max(places, manyPlaces) / scanWorth / (1 + w.MaxInsert/1024)
		if m.classes, few = m.hits.ForwardClasses(m.classes[:0], w.MaxInsert, most); !few {
			return false
		}
	}
	return true
}

func (w *worker) countByClasses(ctx context.Context, c *pairCounts) error {
	for anchor := range w.mates {
		var tallies [2]search.Tally
		for _, class := range w.mates[anchor].classes {
			var found partners
			if err := w.tallyPartners(ctx, anchor, class.First, &tallies, &found); err != nil {
				return err
			}
			w.count(c, anchor, class, &found)
		}
	}
	return nil
}

// tallyPartners adds the proper pairs of a hit, by the mismatches of the other mate.
func (w *worker) tallyPartners(ctx context.Context, anchor int, hit search.Hit, tallies *[2]search.Tally, found *partners) error {
	var starts window
	w.setWindow(&starts, anchor, hit)
	for i := range starts {
		if starts[i][0] == starts[i][1] {
			continue
		}
		if err := w.mates[1-anchor].hits.Slide(ctx, &tallies[i], !hit.Reverse(), starts[i][0], starts[i][1]); err != nil {
			return err
		}
		for mismatches := range w.Search.Mismatches + 1 {
			found[mismatches] += tallies[i].Counts[mismatches]
		}
	}
	return nil
}

// eachAnchor visits the hits of one mate until visit returns false.
func (w *worker) eachAnchor(ctx context.Context, anchor int, visit func(search.Hit) (bool, error)) error {
	mine, other := &w.mates[anchor].hits, &w.mates[1-anchor].hits
	if mine.Places() == 0 || other.Places() == 0 || max(mine.Len(), other.Len()) > w.MaxInsert {
		return nil
	}
	if other.Places()/scanWorth <= mine.Places()*(1+w.MaxInsert/1024) {
		other.Sort()
	}
	var failed error
	visited := 0
	err := mine.Each(ctx, func(hit search.Hit) (more bool) {
		more, failed = visit(hit)
		if visited++; visited%256 == 0 && failed == nil {
			failed = ctx.Err()
		}
		return more && failed == nil
	})
	return cmp.Or(err, failed)
}

// eachPartner visits the proper pairs of a hit of the anchor in genome order, and
// reports whether visit always returned true.
func (w *worker) eachPartner(ctx context.Context, anchor int, hit search.Hit, visit func(pair) bool) (more bool, err error) {
	var starts window
	w.setWindow(&starts, anchor, hit)
	p, more := pair{hit, hit}, true
	for _, starts := range starts {
		err = w.mates[1-anchor].hits.Between(ctx, starts[0], starts[1], func(partner search.Hit) bool {
			if p[1-anchor] = partner; partner.Reverse() != hit.Reverse() {
				if _, proper := w.distance(p); proper {
					more = visit(p)
				}
			}
			return more
		})
		if err != nil || !more {
			return false, err
		}
	}
	return true, nil
}

// reach returns how far before and after the start of the forward mate, which has
// an offset, the reverse mate may start. Mates that overlap in full are each
// clipped at their own 5' end, so the forward one's clipped letters count.
func (w *worker) reach(plus, offset, record int) (before, after int) {
	r := &w.genome.Records()[record]
	after = min(w.MaxInsert-w.mates[1-plus].hits.Len(), r.Length-1)
	before = min(w.Trim5+offset, w.MaxInsert-w.mates[plus].hits.Len())
	if r.Circular {
		before = min(before, r.Length-1-after)
	}
	return before, after
}

// distance returns how far the reverse mate starts after the forward one, in one
// record, and reports whether that is within reach.
func (w *worker) distance(p pair) (distance int, proper bool) {
	plus := p.plus()
	record := w.locate(p[plus]).Record
	before, after := w.reach(plus, w.mates[plus].hits.Offset(p[plus]), record)
	distance = p[1-plus].Pos() - p[plus].Pos()
	if r := &w.genome.Records()[record]; r.Circular && distance < -before {
		distance += r.Length
	} else if r.Circular && distance > after {
		distance -= r.Length
	}
	return distance, -before <= distance && distance <= after
}

// setWindow finds where the mate of a hit may start. For a reverse hit it allows
// for the greatest offset of a forward one.
func (w *worker) setWindow(starts *window, anchor int, hit search.Hit) {
	record := w.locate(hit).Record
	var from, to int
	if hit.Reverse() {
		_, offset := w.mates[1-anchor].hits.ForwardOffsets()
		before, after := w.reach(1-anchor, offset, record)
		from, to = hit.Pos()-after, hit.Pos()+before+1
	} else {
		before, after := w.reach(anchor, w.mates[anchor].hits.Offset(hit), record)
		from, to = hit.Pos()-before, hit.Pos()+after+1
	}
	r := &w.genome.Records()[record]
	switch first, last := r.Offset, r.Offset+r.Length; {
	case r.Circular && from < first:
		*starts = window{{first, to}, {from + r.Length, last}}
	case r.Circular && to > last:
		*starts = window{{first, to - r.Length}, {from, last}}
	default:
		*starts = window{{max(from, first), min(to, last)}}
	}
}
