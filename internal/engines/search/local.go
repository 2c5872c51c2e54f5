package search

// The longest exact matches of a read.
//
// Take a length L, and a group of neighbouring starts in the read, from first to
// last. Every match of L letters or more that begins at one of them holds the
// letters from last to first+L-1, the group's core. So it is enough to look up one
// rare k-mer of each core, and to extend its places both ways. A search starts with
// half the read's length, which one error leaves, and needs only two groups. L is
// halved for as long as nothing is found, and rises to each longer match that is.
//
// A core with too many places is made longer by splitting its group. For a single
// start, binary search gives the longest match and its rows, which are counted and
// not visited. A read of n letters thus takes O(n/L) lookups if it has rare k-mers,
// and O(n log N) comparisons at worst, in a genome of N.

import (
	"context"
	"math/bits"
	"sort"
)

// maxGroups is how many groups are looked up together.
const maxGroups = 512

// A match is one place, or a range of rows, that holds letters of one strand from an offset on.
type match struct {
	side, offset int
	pos          int // of the first row
	lo, hi       int // equal for one place
}

// longest holds the state of one query.
type longest struct {
	length  int // the least that is still sought, and that of all matches
	seen    int // the greatest that was too short
	matches []match
}

func (l *longest) add(m match, length int) {
	switch {
	case length < l.length:
		l.seen = max(l.seen, length)
	case length > l.length:
		l.length, l.matches = length, append(l.matches[:0], m)
	default:
		l.matches = append(l.matches, m)
	}
}

// A group is the starts from first to last, in a span of a strand that has no N.
type group struct {
	span
	strand      *strand
	query       int
	first, last int
	end         int // of the core
}

// update fits a group to the length that is now sought, and reports whether any start is left.
func (g *group) update(length int) bool {
	g.last, g.end = min(g.last, g.to-length), g.first+length
	return g.first <= g.last
}

type localSearch struct {
	longest []longest // for each query
	open    []int     // the queries that have no match yet
	groups  []group   // still to be searched
	seeded  []group   // those that the seeds belong to
	firsts  map[int]bool
}

// findLongest searches for all the queries that may turn out to have no whole place.
func (s *Searcher) findLongest(ctx context.Context) error {
	l := &s.local
	l.open, l.groups = l.open[:0], l.groups[:0]
	for i := range s.queries {
		if i == len(l.longest) {
			l.longest = append(l.longest, longest{})
		}
		l.longest[i] = longest{length: max(s.queries[i].Len/2, s.MinLocal), matches: l.longest[i].matches[:0]}
		if s.seeded[i].from == s.seeded[i].to {
			l.open = append(l.open, i)
		}
	}
	for len(l.open) > 0 {
		for _, i := range l.open {
			if err := s.listGroups(ctx, i); err != nil {
				return err
			}
		}
		if err := s.searchGroups(ctx); err != nil {
			return err
		}
		open := l.open[:0]
		for _, i := range l.open {
			if best := &l.longest[i]; len(best.matches) == 0 && best.length > s.MinLocal {
				// A round just above the least length would cost nearly as much as the last.
				if best.length /= 2; best.length < s.MinLocal*3/2 {
					best.length = s.MinLocal
				}
				best.length, open = max(best.length, best.seen), append(open, i)
			}
		}
		l.open = open
	}
	return nil
}

// listGroups cuts the starts of a query into as few groups as leave each core a
// few letters more than a k-mer.
func (s *Searcher) listGroups(ctx context.Context, query int) error {
	const spare = 4
	l, q := &s.local, &s.queries[query]
	for side := range q.sides {
		for clean := range q.strands[side].spans(q.Len) {
			for first := clean.from; ; {
				length := l.longest[query].length
				starts := clean.to - length + 1 - first
				if starts <= 0 {
					break
				}
				widest := max(length-min(s.k+spare, (length+s.k+1)/2)+1, 1)
				groups := (starts + widest - 1) / widest
				width := (starts + groups - 1) / groups
				l.groups = append(l.groups, group{span: clean, strand: &q.strands[side], query: query, first: first, last: first + width - 1})
				if first += width; len(l.groups) == maxGroups {
					if err := s.searchGroups(ctx); err != nil {
						return err
					}
				}
			}
		}
	}
	return nil
}

// searchGroups searches and forgets the groups that were listed. It takes three
// passes, each dearer than the last and each for the groups that had too many rows
// for that one. They gain from every match that was found before them, since a
// greater length makes a longer core.
func (s *Searcher) searchGroups(ctx context.Context) error {
	l := &s.local
	s.searchBySeeds(true, s.limits.deferred)
	s.searchBySeeds(false, s.limits.extended)
	for _, g := range l.groups {
		s.split(ctx, g)
	}
	l.groups = l.groups[:0]
	return ctx.Err()
}

// searchBySeeds tries the rows of one k-mer in each core: the rarest, or else the
// first, which leaves most letters for a binary search. It keeps the groups that
// have more than so many rows.
func (s *Searcher) searchBySeeds(rarest bool, mostRows int) {
	l := &s.local
	l.groups, l.seeded = l.seeded[:0], l.groups
	s.probes, s.seeds = s.probes[:0], s.seeds[:0]
	for _, g := range l.seeded {
		switch {
		case !g.update(l.longest[g.query].length):
		case g.end-g.last < s.k:
			l.groups = append(l.groups, g)
		default:
			offset := g.last
			if rarest {
				offset = s.frequencies.rarest(g.strand.letters, g.last, g.end-s.k)
			}
			l.seeded[len(s.probes)] = g
			s.probes = append(s.probes, s.probeAt(g.strand, offset))
		}
	}
	s.lookUpAll(s.probes)
	for i, p := range s.probes {
		if g := &l.seeded[i]; rarest && p.hi-p.lo > mostRows {
			l.groups = append(l.groups, *g)
		} else if p.lo < p.hi {
			s.setWord(s.addSeed(p, g.strand, i, g.end), max(min(p.offset+s.k, g.end-s.step), g.last), g.end)
		}
	}
	s.bisectSeeds()
	for i := range s.seeds {
		if sd := &s.seeds[i]; sd.hi-sd.lo > mostRows {
			l.groups, sd.hi = append(l.groups, l.seeded[sd.owner]), sd.lo
		}
	}
	s.candidates = s.filter(s.candidates[:0], s.seeds)
	for _, c := range s.candidates {
		sd := &s.seeds[c.seed]
		s.extend(&l.seeded[sd.owner], c.start+sd.at, sd.at)
	}
}

// extend grows the match that has a letter of a group's core, at, at a position.
// It belongs to the group that it starts in.
func (s *Searcher) extend(g *group, pos, at int) {
	strand, best := g.strand, &s.local.longest[g.query]
	left := s.matchBack(strand, at, pos, at-max(g.first-1, g.from))
	if start := at - left; g.first <= start && start <= g.last {
		best.add(match{side: strand.side, offset: start, pos: pos - left}, left+s.matchOn(strand, at, pos, g.to-at))
	}
}

// split searches a group by the rows of its whole core, and halves it while they are many.
func (s *Searcher) split(ctx context.Context, g group) {
	strand, best := g.strand, &s.local.longest[g.query]
	if !g.update(best.length) || ctx.Err() != nil {
		return
	}
	lo, hi := s.rowsOf(strand, g.last, g.end)
	if hi-lo > s.limits.narrowed && g.first < g.last {
		rest := g
		g.last = (g.first + g.last) / 2
		rest.first = g.last + 1
		s.split(ctx, g)
		s.split(ctx, rest)
		return
	}
	if hi-lo > s.limits.narrowed {
		// The rows on either side of where the rest of the span would stand share most with it.
		next := lo + sort.Search(hi-lo, func(i int) bool { return s.order(s.rows.Pos(lo+i), strand, g.first, g.to) >= 0 })
		shared := func(row int) int { return s.matchOn(strand, g.first, s.rows.Pos(row), g.to-g.first) }
		length := max(shared(max(next-1, lo)), shared(min(next, hi-1)))
		if lo, hi = s.narrow(lo, hi, strand, g.first, g.first, g.first+length); hi-lo > s.limits.narrowed {
			best.add(match{strand.side, g.first, s.rows.Pos(lo), lo, hi}, length)
			return
		}
	}
	for _, pos := range s.locateRows(lo, hi) {
		s.extend(&g, pos, g.last)
	}
}

// rowsOf returns the rows that start with a strand's letters from at to end-1. If
// they are few, it may return some others with them.
func (x *Index) rowsOf(s *strand, at, end int) (lo, hi int) {
	keys := x.keys[min(end-at, x.k)]
	key := x.probeAt(s, at).lo / keys * keys
	return x.narrow(x.rows.Start(key), x.rows.Start(key+keys), s, at, at, end)
}

// locateRows returns the positions of some rows, which last until the next lookup.
func (s *Searcher) locateRows(lo, hi int) []int {
	s.lookups = s.lookups[:0]
	for row := lo; row < hi; row++ {
		s.lookups = append(s.lookups, row)
	}
	s.rows.Locate(s.lookups)
	s.letters.fetchAll(s.lookups)
	return s.lookups
}

// matchOn returns how many letters, up to limit, a strand from at shares with the text from pos.
func (x *Index) matchOn(s *strand, at, pos, limit int) int {
	limit = min(limit, x.text.Len()-pos)
	n := 0
	for n < limit {
		same := bits.LeadingZeros64(x.text.Word(pos+n)^s.letters.from(2*(at+n))) / 2
		if n += min(same, x.step); same < x.step {
			break
		}
	}
	if n = min(n, limit); x.text.Clear(pos, n) {
		return n
	}
	return x.text.Reach(pos, n)
}

// matchBack is matchOn for the letters before at and before pos.
func (x *Index) matchBack(s *strand, at, pos, limit int) int {
	limit = min(limit, pos)
	n := 0
	for n < limit {
		step := min(x.step, limit-n)
		if differ := (x.text.Word(pos-n-step) ^ s.letters.from(2*(at-n-step))) >> (64 - 2*step); differ != 0 {
			n += bits.TrailingZeros64(differ) / 2
			break
		}
		n += step
	}
	return x.text.ReachBack(pos, n)
}
