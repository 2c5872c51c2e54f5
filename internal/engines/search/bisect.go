package search

// A seed with many rows takes a binary search on the letters that follow its
// k-mer, all seeds of a batch in step. Each ends at the first row that holds those
// letters, for the filter finds its neighbours sooner than two more searches would.

// A bisection is a seed under binary search.
type bisection struct {
	seed int
	end  int // of the letters that are compared
}

// addSeed lists the seed of a probe, whose places all hold its strand's letters up
// to end. The caller sets its word.
func (s *Searcher) addSeed(p probe, strand *strand, owner, end int) *seed {
	if at := p.offset + s.k; p.hi-p.lo > s.limits.bisected && at < end {
		s.bisections = append(s.bisections, bisection{len(s.seeds), min(end, at+2*s.step)})
	}
	s.seeds = append(s.seeds, seed{})
	sd := &s.seeds[len(s.seeds)-1]
	sd.probe, sd.strand, sd.owner = p, strand, owner
	return sd
}

func (s *Searcher) bisectSeeds() {
	for len(s.bisections) > 0 {
		middles := s.lookups[:0]
		for _, b := range s.bisections {
			middles = append(middles, s.seeds[b.seed].middle())
		}
		s.positions.fetchAll(middles)
		s.rows.Locate(middles)
		for _, pos := range middles {
			s.letters.want(pos + s.k)
		}
		s.letters.fetch()
		left := s.bisections[:0]
		for i, b := range s.bisections {
			sd := &s.seeds[b.seed]
			// The k-mer is compared too, since the row may be too short to hold it.
			switch order := s.order(middles[i], sd.strand, sd.offset, b.end); {
			case order < 0:
				sd.lo = sd.middle() + 1
			case order > 0:
				sd.hi = sd.middle()
			default:
				continue
			}
			if sd.hi-sd.lo > s.limits.bisected {
				left = append(left, b)
			}
		}
		s.bisections, s.lookups = left, middles
	}
}

func (p *probe) middle() int { return (p.lo + p.hi) / 2 }
