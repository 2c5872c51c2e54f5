package search

// Most rows of a seed are chance hits. One word of the query from beside the seed
// rejects nearly all of them, for one cache miss each, and a few hundred of those
// misses are in flight at once.

import "encoding/binary"

// filterSize is how many rows are fetched before any is looked at.
const filterSize = 256

// A seed is a range of rows at which one letter of a strand may lie.
type seed struct {
	probe
	strand *strand
	owner  int // for the caller: a query, or a group of starts
	// The word from letter at may differ from the text in limit letters.
	at, limit  int
	word, mask uint64
}

// A candidate is a start of a seed's strand that passed the filter.
type candidate struct{ start, seed int }

// pending holds the rows that wait for the filter, and the seed of each.
type pending struct{ rows, seeds [filterSize]int }

// aim picks a seed's word from beside the letters that its rows are known to
// share, which run from its offset to end.
func (x *Index) aim(sd *seed, q *Query, end int) {
	at := end
	if end+x.step > q.Len {
		at = max(q.Len-x.step, 0)
		if sd.offset > q.Len-end {
			at = max(sd.offset-x.step, 0)
		}
	}
	sd.limit = q.limit
	x.setWord(sd, at, q.Len)
}

// setWord makes a seed's word the letters from at to end-1, or as many as fit.
func (x *Index) setWord(sd *seed, at, end int) {
	s, bit := sd.strand, at<<(x.shift&7)
	sd.at, sd.word, sd.mask = at, s.letters.from(bit), x.mask(end-at)
	if len(s.wildcards) > 0 {
		sd.mask &= s.definite.from(bit)
	}
}

// filter appends the starts at which a seed's word is close enough to the text.
func (s *Searcher) filter(dst []candidate, seeds []seed) []candidate {
	for i := range seeds {
		s.positions.want(seeds[i].lo)
		s.positions.want(seeds[i].hi)
	}
	s.positions.fetch()
	n := 0
	for i := range seeds {
		for row, hi := seeds[i].lo, seeds[i].hi; row < hi; row++ {
			s.pending.rows[n], s.pending.seeds[n] = row, i
			if n++; n == filterSize {
				dst, n = s.filterPending(dst, seeds, n), 0
			}
		}
	}
	return s.filterPending(dst, seeds, n)
}

func (s *Searcher) filterPending(dst []candidate, seeds []seed, n int) []candidate {
	positions, owners, last := s.pending.rows[:n], s.pending.seeds[:n], uint(s.text.Len())
	s.rows.Locate(positions)
	for i, pos := range positions {
		sd := &seeds[owners[i]]
		positions[i] = int(min(uint(pos-sd.offset+sd.at), last))
	}
	s.letters.fetchAll(positions)
	for i, pos := range positions {
		if sd := &seeds[owners[i]]; s.differing((s.text.Word(pos)^sd.word)&sd.mask) <= sd.limit {
			dst = append(dst, candidate{pos - sd.at, owners[i]})
		}
	}
	return dst
}

// A fetcher brings elements of a packed array into the cache, if it has an array.
// Its loop is so short that the processor keeps as many misses in flight as it
// can, which prefetch instructions did not better.
type fetcher struct {
	data   []byte
	bits   int // of an element
	wanted []int
	sum    uint64 // keeps the loads from being compiled away
}

func (f *fetcher) want(i int) { f.wanted = append(f.wanted, i) }

func (f *fetcher) fetch() {
	f.fetchAll(f.wanted)
	f.wanted = f.wanted[:0]
}

func (f *fetcher) fetchAll(elements []int) {
	data, bits, sum := f.data, f.bits, f.sum
	if data == nil {
		return
	}
	for _, i := range elements {
		sum += binary.LittleEndian.Uint64(data[i*bits>>3:]) // which may span two lines
	}
	f.sum = sum
}
