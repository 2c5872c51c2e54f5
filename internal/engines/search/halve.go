package search

// A seed may grow as far as the next one and still not overlap it. Those with
// many rows therefore take a binary search on the letters that follow, all of a
// batch in step. Each ends at the first row that holds those letters, for the
// sieve finds its neighbours sooner than two more searches would.

// A halving is a seed under binary search.
type halving struct {
	seed int
	end  int // of the letters that are compared
	pos  int // of the middle row
}

func (s *Searcher) listHalving(seed int, c *choice) {
	offset, end := s.seeds[seed].offset, s.queries[c.query].Len
	for _, p := range c.probes {
		if p.offset > offset {
			end = min(end, p.offset)
		}
	}
	if at := offset + s.k; at < end {
		s.halvings = append(s.halvings, halving{seed: seed, end: min(end, at+2*s.step)})
	}
}

func (s *Searcher) halveSeeds() {
	for len(s.halvings) > 0 {
		for _, h := range s.halvings {
			s.positions.want(s.seeds[h.seed].middle())
		}
		s.positions.fetch()
		for i := range s.halvings {
			h := &s.halvings[i]
			h.pos = s.arrays.Pos(s.seeds[h.seed].middle())
			s.letters.want(h.pos + s.k)
		}
		s.letters.fetch()
		left := s.halvings[:0]
		for _, h := range s.halvings {
			sd := &s.seeds[h.seed]
			// The k-mer is compared too, since the row may be too short to hold it.
			switch order := s.order(h.pos, &s.queries[sd.query].strands[sd.side], sd.offset, h.end); {
			case order < 0:
				sd.lo = sd.middle() + 1
			case order > 0:
				sd.hi = sd.middle()
			default:
				continue
			}
			if sd.hi-sd.lo > s.limits.halved {
				left = append(left, h)
			}
		}
		s.halvings = left
	}
}

func (p *probe) middle() int { return (p.lo + p.hi) / 2 }
