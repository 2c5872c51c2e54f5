package search

import "math/bits"

// A Hit is one strand of a query at one place. Hits sort in genome order, the
// forward strand first.
type Hit uint64

const (
	shadowBit  = 1 << 2
	reverseBit = 1 << 3
	posShift   = 4
)

// Pos returns where the place starts in the text.
func (h Hit) Pos() int { return int(h >> posShift) }

// Mismatches returns how many letters differ.
func (h Hit) Mismatches() int { return int(h & MaxMismatches) }

// Reverse reports whether the place holds the query's reverse complement.
func (h Hit) Reverse() bool { return h&reverseBit != 0 }

// Shadowed reports whether the other strand fits the same place better, or as
// well and is the forward one. Such a hit is no place of its own.
func (h Hit) Shadowed() bool { return h&shadowBit != 0 }

func (h Hit) side() int { return int(h / reverseBit & 1) }

func (h Hit) movedTo(pos int) Hit { return h&(1<<posShift-1) | Hit(pos)<<posShift }

// Hits are the places of one query. They are always counted, but held only while
// they are few: the text is scanned for the rest when they are asked for.
type Hits struct {
	// Counts are the places by their mismatches.
	Counts [MaxMismatches + 1]int
	picks  [MaxMismatches + 1]Hit

	index *Index
	query *Query
	name  []byte
	salt  uint64 // 0 until it is needed

	total    int // shadowed hits included
	list     []Hit
	ranges   []hitRange // hits that are not in list yet
	sorted   bool       // list is all hits, in order
	crossing []Hit      // those across an origin, in order, however many

	scanner
	window   []Hit
	from, to int // the starts that window covers
}

// A hitRange is rows whose hits differ only in their positions.
type hitRange struct {
	lo, hi int
	hit    Hit
}

func (h *Hits) reset(x *Index, q *Query, name []byte) {
	h.index, h.query, h.name, h.salt = x, q, name, 0
	h.Counts, h.total, h.sorted, h.ready, h.from, h.to = [MaxMismatches + 1]int{}, 0, false, false, 0, 0
	h.list, h.ranges, h.crossing = h.list[:0], h.ranges[:0], h.crossing[:0]
}

func (h *Hits) add(hit Hit) {
	if h.count(hit, 1) == 0 {
		h.picks[hit.Mismatches()] = hit
	}
	if h.total <= h.index.MaxListed {
		h.list = append(h.list, hit)
	}
}

func (h *Hits) addRows(lo, hi int, hit Hit) {
	if i := h.count(hit, hi-lo); i < hi-lo {
		h.picks[hit.Mismatches()] = hit.movedTo(h.index.arrays.Pos(lo + i))
	}
	if h.total <= h.index.MaxListed {
		h.ranges = append(h.ranges, hitRange{lo, hi, hit})
	}
}

// count takes n like hits, and returns which of them is the new pick among their
// equals, or n or more for none.
func (h *Hits) count(hit Hit, n int) int {
	if h.total += n; hit.Shadowed() {
		return n
	}
	h.Counts[hit.Mismatches()] += n
	return h.Draw(h.Counts[hit.Mismatches()])
}

// Draw returns a number under n, by a hash of n and the query's name and letters.
// To keep each new thing for which the count so far draws 0 is to give all
// things the same chance.
func (h *Hits) Draw(n int) int {
	if n == 1 {
		return 0
	}
	if h.salt == 0 {
		for _, b := range h.name {
			h.salt = h.salt*0x100000001B3 + uint64(b)
		}
		for _, word := range h.query.strands[0].letters {
			h.salt = mix(h.salt ^ word)
		}
	}
	drawn, _ := bits.Mul64(mix(h.salt+uint64(n)), uint64(n))
	return int(drawn)
}

// mix lets every bit of x change every bit of the result.
func mix(x uint64) uint64 {
	const golden = 0x9E3779B97F4A7C15
	for range 3 {
		x = (x ^ x>>32) * golden
	}
	return x
}

// Places returns the number of places.
func (h *Hits) Places() int { return h.Counts[0] + h.Counts[1] + h.Counts[2] + h.Counts[3] }

// Best returns one of the places with the fewest mismatches, and their number,
// which is 0 if there is no place.
func (h *Hits) Best() (Hit, int) {
	for mismatches, n := range &h.Counts {
		if n > 0 {
			return h.picks[mismatches], n
		}
	}
	return 0, 0
}
