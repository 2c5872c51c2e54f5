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

// seeded says which candidates are a query's, if its seeds were rare enough.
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

func rowsOf(probes []probe) (rows int) {
	for _, p := range probes {
		rows += p.hi - p.lo
	}
	return rows
}

// Prepare does the work that is shared by a batch of queries, best BatchSize of
// them. They must not change until the last Find.
func (s *Searcher) Prepare(queries []Query) {
	s.queries, s.seeded = queries, s.seeded[:0]
	if s.Scan {
		return
	}
	s.guess()
	s.lookUpAll(s.guesses)
	s.probeMore()
	s.listSeeds()
	s.halveSeeds()
	s.candidates = s.sift(s.candidates[:0], s.seeds)
	for i := range s.candidates {
		c := &s.candidates[i]
		if n := queries[c.query].Len; s.inText(c.start, n) {
			s.letters.want(c.start)
			s.letters.want(c.start + n)
		}
		list := &s.seeded[c.query]
		if list.to == 0 {
			list.from = i
		}
		list.to = i + 1
	}
	s.letters.fetch()
}

// guess takes one k-mer from each of m+1 parts of every query.
func (s *Searcher) guess() {
	parts := s.Mismatches + 1
	if need := 2 * parts * len(s.queries); cap(s.guesses) < need {
		s.guesses = make([]probe, need)
	}
	s.guesses, s.choices = s.guesses[:0], s.choices[:0]
	for i := range s.queries {
		q := &s.queries[i]
		ok := q.sides > 0 && q.Len >= parts*s.k && !q.ambiguous
		if s.seeded = append(s.seeded, seeded{ok: ok}); !ok {
			continue
		}
		first, size := len(s.guesses), q.Len/parts
		s.guesses = s.guesses[:first+parts*q.sides]
		mine := s.guesses[first:]
		for part := range parts {
			offset := s.rarity.rarest(q.strands[0].letters, part*size, (part+1)*size-s.k)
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
	return probe{lo: x.arrays.Key(s.letters.from(offset << x.shift)), offset: offset}
}

func (s *Searcher) lookUpAll(probes []probe) {
	for i := range probes {
		s.prefixes.want(probes[i].lo)
	}
	s.prefixes.fetch()
	for i := range probes {
		p := &probes[i]
		p.lo, p.hi = s.arrays.Bucket(p.lo)
	}
}

// probeMore spreads k-mers evenly over each strand whose guesses have many rows.
func (s *Searcher) probeMore() {
	s.probes, s.doubtful = s.probes[:0], s.doubtful[:0]
	for i := range s.choices {
		c := &s.choices[i]
		if rowsOf(c.probes) <= s.limits.guessed*len(c.probes) {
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
		if best := rarestFirst(probes[:n], len(c.probes)); rowsOf(best) < rowsOf(c.probes) {
			copy(c.probes, best)
		}
		if rowsOf(c.probes) > s.limits.seeded*len(c.probes)*len(c.probes) {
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
		for _, p := range c.probes {
			if p.lo < p.hi && s.seeded[c.query].ok {
				s.seeds = append(s.seeds, seed{probe: p, query: c.query, side: c.side})
				s.aim(&s.seeds[len(s.seeds)-1], &s.queries[c.query], p.offset+s.k)
				if p.hi-p.lo > s.limits.halved {
					s.listHalving(len(s.seeds)-1, c)
				}
			}
		}
	}
}
