package search

import (
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/kmer"
)

// A Hit is one strand of a query at one place. Hits sort in genome order, the
// forward strand first.
type Hit uint64

// From its lowest bits, a Hit holds its mismatches, the number of its substring if
// it is a local one, these two flags, and its position.
const (
	substringShift = 3
	maxSubstrings  = 1 << 19
	shadowBit      = 1 << 22
	reverseBit     = 1 << 23
	posShift       = 24
	maxTextLen     = 1<<(64-posShift) - 1
)

func newHit(pos, side, mismatches int) Hit {
	return Hit(pos)<<posShift | Hit(side*reverseBit|mismatches)
}

// Pos returns where the place starts in the text.
func (h Hit) Pos() int { return int(h >> posShift) }

// Mismatches returns how many letters differ.
func (h Hit) Mismatches() int { return int(h % (1 << substringShift)) }

// Reverse reports whether the place holds the query's reverse complement.
func (h Hit) Reverse() bool { return h&reverseBit != 0 }

// Shadowed reports whether the other strand fits the same place better, or as
// well and is the forward one. Such a hit is no place of its own.
func (h Hit) Shadowed() bool { return h&shadowBit != 0 }

func (h Hit) side() int { return int(h / reverseBit & 1) }

func (h Hit) substring() int { return int(h >> substringShift % maxSubstrings) }

func (h Hit) of(substring int) Hit { return h | Hit(substring)<<substringShift }

func (h Hit) shadowedIf(shadowed bool) Hit {
	if shadowed {
		return h | shadowBit
	}
	return h
}

func (h Hit) movedTo(pos int) Hit { return h&(1<<posShift-1) | Hit(pos)<<posShift }

// Hits are the places of one query. They are always counted, but held only while
// they are few: the text is scanned for the rest when they are asked for.
type Hits struct {
	// Counts are the places by their mismatches.
	Counts [MaxMismatches + 1]int
	picks  [MaxMismatches + 1]Hit

	searcher *Searcher
	query    *Query
	name     []byte
	salt     uint64 // 0 until it is needed

	length     int
	substrings []substring // none unless the hits are local

	total    int // shadowed hits included
	list     []Hit
	ranges   []hitRange // hits that are not in list yet
	sorted   bool       // list is all hits, in order
	crossing []Hit      // those across an origin, in order, however many

	scanner
	part     Query // the substring that is scanned for
	window   []Hit
	from, to int // the starts that window covers
}

// A hitRange is rows whose hits differ only in their positions.
type hitRange struct {
	lo, hi int
	hit    Hit
}

func (h *Hits) reset(s *Searcher, q *Query, name []byte) {
	h.searcher, h.query, h.name, h.salt, h.length = s, q, name, 0, q.Len
	h.Counts, h.total, h.sorted, h.ready, h.from, h.to = [MaxMismatches + 1]int{}, 0, false, false, 0, 0
	h.list, h.ranges, h.crossing, h.substrings = h.list[:0], h.ranges[:0], h.crossing[:0], h.substrings[:0]
}

func (h *Hits) add(hit Hit) {
	if h.count(hit, 1) == 0 {
		h.picks[hit.Mismatches()] = hit
	}
	if h.total <= h.searcher.MaxListed || len(h.list) < leastListed {
		h.list = append(h.list, hit)
	}
}

func (h *Hits) addRows(lo, hi int, hit Hit) {
	if i := h.count(hit, hi-lo); i < hi-lo {
		h.picks[hit.Mismatches()] = hit.movedTo(h.searcher.rows.Pos(lo + i))
	}
	if h.total <= h.searcher.MaxListed || len(h.ranges) < leastListed {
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

// mix lets every bit of x change every bit of the result. It decides which place
// is printed, so it must never change.
func mix(x uint64) uint64 {
	for range 3 {
		x = (x ^ x>>32) * kmer.Golden
	}
	return x
}

// Places returns the number of places.
func (h *Hits) Places() (places int) {
	for _, n := range &h.Counts {
		places += n
	}
	return places
}

// Len returns how many letters of the query each hit covers.
func (h *Hits) Len() int { return h.length }

// Local reports whether the hits are the longest matches of a read that has no whole place.
func (h *Hits) Local() bool { return len(h.substrings) > 0 }

// Offset returns how many letters of a hit's strand come before those that it covers.
func (h *Hits) Offset(hit Hit) int {
	if !h.Local() {
		return 0
	}
	return h.substrings[hit.substring()].offset
}

// ForwardOffsets returns the least and the greatest Offset of the forward hits.
func (h *Hits) ForwardOffsets() (least, most int) {
	least = h.query.Len
	for _, sub := range h.substrings {
		if sub.side == 0 {
			least, most = min(least, sub.offset), max(most, sub.offset)
		}
	}
	return min(least, most), most
}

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
