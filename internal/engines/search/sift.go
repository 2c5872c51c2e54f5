package search

// sieveSize is how many rows are fetched before any is looked at.
const sieveSize = 256

// A seed is a range of rows at which one letter of a strand may lie.
type seed struct {
	probe
	// One word, from letter at, rejects most rows.
	at         int
	word, mask uint64

	query, side int
}

// A candidate is a start that passed the sieve.
type candidate struct{ start, query, side int }

type sifted struct{ pos, seed int }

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
	for i := range seeds {
		s.positions.want(seeds[i].lo)
		s.positions.want(seeds[i].hi)
	}
	s.positions.fetch()
	sieve, last := s.sieve[:0], uint(s.text.Len())
	for i := range seeds {
		sd := &seeds[i]
		for row := sd.lo; row < sd.hi; row++ {
			pos := int(min(uint(s.arrays.Pos(row)-sd.offset+sd.at), last))
			s.letters.want(pos)
			if sieve = append(sieve, sifted{pos, i}); len(sieve) == sieveSize {
				dst, sieve = s.pass(dst, sieve, seeds), sieve[:0]
			}
		}
	}
	return s.pass(dst, sieve, seeds)
}

func (s *Searcher) pass(dst []candidate, sieve []sifted, seeds []seed) []candidate {
	s.letters.fetch()
	for _, c := range sieve {
		if sd := &seeds[c.seed]; s.differing((s.text.Word(c.pos)^sd.word)&sd.mask) <= s.Mismatches {
			dst = append(dst, candidate{c.pos - sd.at, sd.query, sd.side})
		}
	}
	return dst
}

// A fetcher brings elements of a packed array into the cache. Its loop is so
// short that the processor keeps as many misses in flight as it can, which
// prefetch instructions did not better.
type fetcher struct {
	data    []byte
	bits    int // of an element
	offsets []int
	sum     byte // keeps the loads from being compiled away
}

func (f *fetcher) want(i int) { f.offsets = append(f.offsets, i*f.bits>>3) }

func (f *fetcher) fetch() {
	data, sum := f.data, f.sum
	for _, offset := range f.offsets {
		sum += data[offset]
	}
	f.offsets, f.sum = f.offsets[:0], sum
}
