package search

// Of any m+1 k-mers of a query that do not overlap, one is free of mismatches, so
// it is enough to try their rows against the text. Nearly all the time goes to
// cache misses. The k-mers are therefore picked to be rare, first by a guess that
// costs no miss and then, where that fails, by probing the prefix table for more.
// Each step runs over the whole batch, so that its misses overlap.

import "github.com/suffixer/suffixer/internal/text/packed"

const (
	probeBits = 4
	maxProbes = 1 << probeBits
)

// seeded says which of the hits that were found are a query's, if its seeds were rare enough.
type seeded struct {
	ok       bool
	from, to int
}

// A probe is the rows of the k-mer at an offset. It holds the key in lo until
// it has been looked up.
type probe struct{ lo, hi, offset int }

// A choice is the m+1 probes that one strand of a query will try.
type choice struct {
	query, side int
	probes      []probe
}

func totalRows(probes []probe) (rows int) {
	for _, p := range probes {
		rows += p.hi - p.lo
	}
	return rows
}

// findBySeeds finds the hits of all queries whose seeds are rare enough.
func (s *Searcher) findBySeeds() {
	s.guess()
	s.lookUpAll(s.guesses)
	s.probeMore()
	s.listSeeds()
	s.bisectSeeds()
	s.candidates = s.filter(s.candidates[:0], s.seeds)
	for _, c := range s.candidates {
		if n := s.queries[s.seeds[c.seed].owner].Len; s.inText(c.start, n) {
			s.letters.want(c.start)
			s.letters.want(c.start + n)
		}
	}
	s.letters.fetch()
	s.found = s.found[:0]
	for _, c := range s.candidates {
		sd := &s.seeds[c.seed]
		if hit, ok := s.verify(&s.queries[sd.owner], c.start, sd.strand.side); ok {
			list := &s.seeded[sd.owner]
			if list.to == 0 {
				list.from = len(s.found)
			}
			s.found = append(s.found, hit)
			list.to = len(s.found)
		}
	}
}

// guess takes one k-mer from each of m+1 parts of every query.
func (s *Searcher) guess() {
	parts := s.Mismatches + 1
	if need := 2 * parts * len(s.queries); cap(s.guesses) < need {
		s.guesses = make([]probe, need)
	}
	s.guesses, s.choices, s.seeded = s.guesses[:0], s.choices[:0], s.seeded[:0]
	for i := range s.queries {
		q := &s.queries[i]
		ok := q.fits && q.Len >= parts*s.k && !q.ambiguous
		if s.seeded = append(s.seeded, seeded{ok: ok}); !ok {
			continue
		}
		first, size := len(s.guesses), q.Len/parts
		s.guesses = s.guesses[:first+parts*q.sides]
		mine := s.guesses[first:]
		for part := range parts {
			offset := s.frequencies.rarest(q.strands[0].letters, part*size, (part+1)*size-s.k)
			for side := range q.sides {
				mine[side*parts+part] = s.probeAt(&q.strands[side], offset)
				offset = q.Len - s.k - offset
			}
		}
		for side := range q.sides {
			s.choices = append(s.choices, choice{i, side, mine[side*parts:][:parts]})
		}
	}
}

// probeAt takes a read's N for A, which can only add candidates.
func (x *Index) probeAt(s *strand, offset int) probe {
	if x.shift == packed.DNAShift {
		return probe{lo: int(s.letters.from(2*offset) >> (uint(64-2*x.k) & 63)), offset: offset}
	}
	return probe{lo: x.rows.(plainArray).Key(s.letters.from(offset << x.shift)), offset: offset}
}

func (s *Searcher) lookUpAll(probes []probe) {
	keys := s.lookups[:0]
	for i := range probes {
		s.prefixes.want(probes[i].lo)
		keys = append(keys, probes[i].lo, probes[i].lo+1)
	}
	s.prefixes.fetch()
	s.rows.Starts(keys)
	for i := range probes {
		probes[i].lo, probes[i].hi = keys[2*i], max(keys[2*i], keys[2*i+1])
	}
	s.lookups = keys
}

// probeMore spreads k-mers evenly over each strand whose guesses have many rows.
func (s *Searcher) probeMore() {
	s.probes, s.doubtful = s.probes[:0], s.doubtful[:0]
	for i := range s.choices {
		c := &s.choices[i]
		if totalRows(c.probes) <= s.limits.guessed*len(c.probes) {
			continue
		}
		q := &s.queries[c.query]
		n := min(q.Len/s.k, maxProbes)
		stride := (q.Len - s.k) / max(n-1, 1)
		for j := range n {
			s.probes = append(s.probes, s.probeAt(&q.strands[c.side], j*stride))
		}
		s.doubtful = append(s.doubtful, i)
	}
	s.lookUpAll(s.probes)
	probes := s.probes
	for _, i := range s.doubtful {
		c := &s.choices[i]
		n := min(s.queries[c.query].Len/s.k, maxProbes)
		if best := rarestFirst(probes[:n], len(c.probes)); totalRows(best) < totalRows(c.probes) {
			copy(c.probes, best)
		}
		if totalRows(c.probes) > s.limits.seeded*len(c.probes)*len(c.probes) {
			s.seeded[c.query].ok = false
		}
		probes = probes[n:]
	}
}

// rarestFirst moves the n probes with the fewest rows to the front, and returns them.
func rarestFirst(probes []probe, n int) []probe {
	for i := range n {
		least := ^uint(0)
		for j := i; j < len(probes); j++ {
			least = min(least, uint((probes[j].hi-probes[j].lo)<<probeBits|j))
		}
		j := least % maxProbes
		probes[i], probes[j] = probes[j], probes[i]
	}
	return probes[:n]
}

func (s *Searcher) listSeeds() {
	s.seeds = s.seeds[:0]
	for i := range s.choices {
		c := &s.choices[i]
		q := &s.queries[c.query]
		for _, p := range c.probes {
			if p.lo == p.hi || !s.seeded[c.query].ok {
				continue
			}
			// A seed may grow as far as the next one, and still not overlap it.
			end := q.Len
			for _, other := range c.probes {
				if other.offset > p.offset {
					end = min(end, other.offset)
				}
			}
			s.aim(s.addSeed(p, &q.strands[c.side], c.query, end), q, p.offset+s.k)
		}
	}
}
