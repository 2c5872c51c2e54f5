package search

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/suffixer/suffixer/internal/store/genome"
)

// A substring is where a longest match starts in one strand of a read.
type substring struct {
	side, offset int
	crossing     bool // it stands for places across an origin
}

// byOffset puts first the match that a place is given to, if several fit it: the
// forward one, and then the leftmost.
func byOffset(a, b match) int { return cmp.Or(a.side-b.side, a.offset-b.offset) }

// setLocalHits makes the longest matches of a query its hits.
func (s *Searcher) setLocalHits(ctx context.Context, best *longest, hits *Hits) error {
	var crossing []match
	if s.circles != nil {
		around := s.longestCrossing(ctx, hits.query, best.length)
		if crossing = around.matches; around.length > best.length {
			best.length, best.matches = around.length, best.matches[:0]
		}
	}
	matches := append(s.distinct(best.matches), crossing...)
	inside, total := len(matches)-len(crossing), 0
	hits.length = best.length
	for i, m := range matches {
		if sub := (substring{m.side, m.offset, i >= inside}); i == 0 || sub != hits.substrings[len(hits.substrings)-1] {
			if hits.substrings = append(hits.substrings, sub); len(hits.substrings) > maxSubstrings {
				return fmt.Errorf("more than %d parts of a read tie for its longest match: use mems", maxSubstrings)
			}
		}
		hit := newHit(m.pos, m.side, 0).of(len(hits.substrings) - 1)
		if m.lo < m.hi {
			hits.ranges = append(hits.ranges, hitRange{m.lo, m.hi, hit})
		} else if hits.list = append(hits.list, hit); i >= inside {
			hits.crossing = append(hits.crossing, hit)
		}
		total += m.places()
	}
	slices.Sort(hits.crossing)
	if hits.total, hits.Counts[0] = total, total; total > 0 {
		hits.picks[0] = s.nthPlace(matches, hits, hits.Draw(total))
	}
	return ctx.Err()
}

func (m *match) places() int { return max(m.hi-m.lo, 1) }

// nthPlace counts through the places of each match, in the order of their rows.
func (s *Searcher) nthPlace(matches []match, hits *Hits, n int) Hit {
	list, ranges := hits.list, hits.ranges
	for _, m := range matches {
		switch {
		case n < m.places() && m.lo < m.hi:
			return ranges[0].hit.movedTo(s.rows.Pos(m.lo + n))
		case n < m.places():
			return list[0]
		case m.lo < m.hi:
			ranges = ranges[1:]
		default:
			list = list[1:]
		}
		n -= m.places()
	}
	return 0
}

// distinct orders matches by offset, and drops those whose letters are the same as
// at an earlier offset. Such have the same places, and so the same first row.
func (s *Searcher) distinct(matches []match) []match {
	if len(matches) < 2 {
		return matches
	}
	slices.SortStableFunc(matches, byOffset)
	if s.local.firsts == nil {
		s.local.firsts = map[int]bool{}
	}
	clear(s.local.firsts)
	kept, last, repeated := matches[:0], match{side: -1}, false
	for _, m := range matches {
		if byOffset(m, last) != 0 {
			last, repeated = m, s.local.firsts[m.pos]
			s.local.firsts[m.pos] = true
		}
		if !repeated {
			kept = append(kept, m)
		}
	}
	return kept
}

// longestCrossing returns the longest matches, of at least a length, that cross an
// origin, one for each place. Each holds that length, or the width, within a
// junction, and so one of the cores that are looked up there.
func (s *Searcher) longestCrossing(ctx context.Context, q *Query, length int) longest {
	const rareLetters = 16
	c, best := s.circles, longest{length: length}
	within := min(length, c.width)
	core := min(within, max(within/2, rareLetters))
	stride := within - core + 1
	for side := range q.sides {
		strand := &q.strands[side]
		for clean := range strand.spans(q.Len) {
			for at := clean.from; at+core <= clean.to && ctx.Err() == nil; at += stride {
				lo, hi := c.index.rowsOf(strand, at, at+core)
				for ; lo < hi; lo += filterSize {
					for _, pos := range c.searcher.locateRows(lo, min(hi, lo+filterSize)) {
						if c.index.matchOn(strand, at, pos, core) == core {
							s.extendAround(&best, strand, clean, match{side: side, offset: at, pos: pos}, stride)
						}
					}
				}
			}
		}
	}
	slices.SortFunc(best.matches, func(a, b match) int { return cmp.Or(a.pos-b.pos, byOffset(a, b)) })
	best.matches = slices.CompactFunc(best.matches, func(a, b match) bool { return a.pos == b.pos })
	slices.SortStableFunc(best.matches, byOffset)
	return best
}

// extendAround grows a core from a position in the junctions, round and round its circle.
func (s *Searcher) extendAround(best *longest, strand *strand, clean span, core match, stride int) {
	circle, ahead := s.circles.locate(core.pos)
	at, back := core.offset, core.offset-clean.from
	small := circle.Length <= s.circles.width
	if small {
		// All of the circle comes before the origin, so each core is found there,
		// and only the first of a match has to be followed.
		if back = min(back, stride); ahead <= 0 {
			return
		}
	}
	start := (circle.Length - ahead) % circle.Length
	left := around(circle.Length-start, circle, back, func(done, ahead, limit int) int {
		return s.matchBack(strand, at-done, circle.Offset+ahead, limit)
	})
	if small && left == stride {
		return
	}
	length := left + around(start, circle, clean.to-at, func(done, ahead, limit int) int {
		return s.matchOn(strand, at+done, circle.Offset+circle.Length-ahead, limit)
	})
	if start = (start + circle.Length - left%circle.Length) % circle.Length; start+length > circle.Length {
		best.add(match{side: core.side, offset: at - left, pos: circle.Offset + start}, length)
	}
}

// around extends a match, one way round a circle, by up to limit letters, from a
// point that lies past letters beyond the origin. It calls extend for each turn
// with the letters that are done, those ahead of the origin, and the most to add.
func around(past int, circle *genome.Record, limit int, extend func(done, ahead, limit int) int) (done int) {
	for ahead := circle.Length - past; done < limit; ahead = circle.Length {
		n := extend(done, ahead, min(ahead, limit-done))
		if done += n; n < ahead {
			break
		}
	}
	return done
}

// scanLocal is scan for the longest matches.
func (h *Hits) scanLocal(dst []Hit, from, to int) []Hit {
	x, part := h.searcher.Index, &h.part
	for i, sub := range h.substrings {
		if sub.crossing {
			continue
		}
		x.setWindow(part, &h.query.strands[sub.side], sub.offset, h.length)
		part.sides, part.limit, h.ready = 1, 0, false
		first := len(dst)
		dst = x.scan(dst, &h.scanner, part, from, to)
		for j := first; j < len(dst); j++ {
			dst[j] = newHit(dst[j].Pos(), sub.side, 0).of(i)
		}
	}
	slices.Sort(dst)
	return dst
}
