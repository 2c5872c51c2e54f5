package search

// Of any m+1 k-mers of a query that do not overlap, one is free of mismatches.
// So the prefix table is probed for several, and the rows of the m+1 rarest are
// tried against the text. No load waits for another of the same step, and each
// step runs over the whole batch: that, not the number of loads, sets the speed.

import "github.com/suffixer/suffixer/internal/packed"

const (
	// rowsPerSeed is where trying every row costs as much as a descent.
	rowsPerSeed = 1024
	// sieveSize is how many rows are loaded before any is looked at.
	sieveSize = 512
	probeBits = 4
)

// probesFor is the most k-mers to choose from, by the mismatches allowed.
var probesFor = [MaxMismatches + 1]int{6, 9, 12, 15}

// seeded says which candidates are a query's, if its seeds were rare enough.
type seeded struct {
	ok             bool
	from, to       int
	probes, stride int
}

// A probe holds a key in lo until it has been looked up.
type probe struct{ lo, hi int }

// A seed is a range of rows at which one letter of a strand may lie.
type seed struct {
	lo, hi int
	offset int // of that letter
	// One word, from letter at, rejects most rows.
	at         int
	word, mask uint64

	query, side int
}

type sifted struct {
	word        uint64
	start, seed int
}

// A candidate is a start that passed the sieve.
type candidate struct{ start, query, side int }

// Prepare does the work that is shared by a batch of queries, best BatchSize of
// them. They must not change until the last Find.
func (s *Searcher) Prepare(queries []Query) {
	s.queries, s.seeded = queries, s.seeded[:0]
	if s.Scan {
		return
	}
	s.listProbes()
	for i := range s.probes {
		p := &s.probes[i]
		p.lo, p.hi = s.arrays.Start(p.lo), s.arrays.Start(p.lo+1)
	}
	s.seeds = s.seeds[:0]
	probes := s.probes
	for i := range queries {
		if list := &s.seeded[i]; list.ok {
			list.ok = s.chooseSeeds(i, probes, list.probes, list.stride)
			probes = probes[list.probes*queries[i].sides:]
		}
	}
	s.candidates = s.sift(s.candidates[:0], s.seeds)
	for i := range s.candidates {
		list := &s.seeded[s.candidates[i].query]
		if list.to == 0 {
			list.from = i
		}
		list.to = i + 1
	}
}

// listProbes spreads k-mers evenly over each strand. A read's N stands as A,
// which can only add candidates.
func (s *Searcher) listProbes() {
	probes, shift := s.probes[:0], s.shift&7
	for i := range s.queries {
		q := &s.queries[i]
		n := min(q.Len/s.k, probesFor[s.Mismatches])
		if n <= s.Mismatches || q.ambiguous {
			s.seeded = append(s.seeded, seeded{})
			continue
		}
		stride := (q.Len - s.k) / max(n-1, 1)
		s.seeded = append(s.seeded, seeded{ok: true, probes: n, stride: stride})
		for side := range q.sides {
			letters := q.strands[side].letters
			for j := range n {
				word := letters.from(j * stride << shift)
				key := int(word >> (uint(64-2*s.k) & 63))
				if shift != packed.DNAShift {
					key = s.arrays.Key(word)
				}
				probes = append(probes, probe{lo: key})
			}
		}
	}
	s.probes = probes
}

// chooseSeeds lists the rarest probes of a query, unless they have too many rows.
func (s *Searcher) chooseSeeds(query int, probes []probe, n, stride int) bool {
	q, before, rows := &s.queries[query], len(s.seeds), 0
	for side := range q.sides {
		mine := probes[side*n:][:n]
		floor := uint(0)
		for range s.Mismatches + 1 {
			// Ranks under the floor wrap around, and so lose.
			least := ^uint(0)
			for j, p := range mine {
				least = min(least, uint((p.hi-p.lo)<<probeBits|j)-floor)
			}
			rank := floor + least
			floor = rank + 1
			j := int(rank & (1<<probeBits - 1))
			if p := mine[j]; p.lo < p.hi {
				rows += p.hi - p.lo
				s.seeds = append(s.seeds, seed{lo: p.lo, hi: p.hi, offset: j * stride, query: query, side: side})
				s.aim(&s.seeds[len(s.seeds)-1], q, j*stride+s.k)
			}
		}
	}
	if rows > rowsPerSeed*(s.Mismatches+1) {
		s.seeds = s.seeds[:before]
		return false
	}
	return true
}

// aim picks a seed's word from beside the letters that its rows are known to
// share, which run from its offset to end.
func (x *Index) aim(sd *seed, q *Query, end int) {
	sd.at = end
	if end+x.step > q.Len {
		sd.at = max(q.Len-x.step, 0)
		if sd.offset > q.Len-end {
			sd.at = max(sd.offset-x.step, 0)
		}
	}
	s, bit := &q.strands[sd.side], sd.at<<(x.shift&7)
	sd.word, sd.mask = s.letters.from(bit), x.mask(q.Len-sd.at)
	if len(s.wild) > 0 {
		sd.mask &= s.tame.from(bit)
	}
}

// sift appends the starts at which a seed's word is close enough to the text.
func (s *Searcher) sift(dst []candidate, seeds []seed) []candidate {
	if s.sieve == nil {
		s.sieve = make([]sifted, sieveSize)
	}
	arrays, text, touched := s.arrays, s.text, 0
	for i := range seeds {
		touched += arrays.Pos(seeds[i].lo) + arrays.Pos(seeds[i].hi-1)
	}
	s.touched += touched
	n, last := 0, uint(text.Len())
	for i := range seeds {
		sd := &seeds[i]
		for row := sd.lo; row < sd.hi; {
			free := s.sieve[n:min(sieveSize, n+sd.hi-row)]
			for j := range free {
				start := arrays.Pos(row+j) - sd.offset
				free[j] = sifted{text.Word(int(min(uint(start+sd.at), last))), start, i}
			}
			if row, n = row+len(free), n+len(free); n == sieveSize {
				dst, n = s.pass(dst, s.sieve, seeds), 0
			}
		}
	}
	return s.pass(dst, s.sieve[:n], seeds)
}

func (x *Index) pass(dst []candidate, sieve []sifted, seeds []seed) []candidate {
	for i := range sieve {
		c := &sieve[i]
		if sd := &seeds[c.seed]; x.differing((c.word^sd.word)&sd.mask) <= x.Mismatches {
			dst = append(dst, candidate{c.start, sd.query, sd.side})
		}
	}
	return dst
}
