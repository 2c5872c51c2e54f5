package search

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// mask covers the first n letters of a word, or as many as a word of the text has.
func (x *Index) mask(n int) uint64 { return ^(^uint64(0) >> (min(n, x.step) << (x.shift & 7) & 63)) }

// marks sets the top bit of each letter that is not zero.
func (x *Index) marks(diff uint64) uint64 { return (diff&^x.high + ^x.high | diff) & x.high }

func (x *Index) differing(diff uint64) int { return bits.OnesCount64(x.marks(diff)) }

// diff is not zero at the tame letters, of one word from at and before end,
// that differ from the text when the strand is laid at start.
func (x *Index) diff(s *strand, start, at, end int) uint64 {
	bit := at << (x.shift & 7)
	diff := (x.text.Word(start+at) ^ s.letters.from(bit)) & x.mask(end-at)
	if len(s.wild) > 0 {
		diff &= s.tame.from(bit)
	}
	return diff
}

// mismatches counts them among letters from to to-1 of a strand laid at start.
// It may stop once there are more than limit, and knows nothing of barriers.
func (x *Index) mismatches(s *strand, start, from, to, limit int) int {
	if len(s.wild) == 0 && from == 0 && x.shift == packed.DNAShift {
		return x.baseMismatches(s.letters, start, to, limit)
	}
	n := 0
	for at := from; at < to && n <= limit; at += x.step {
		n += x.differing(x.diff(s, start, at, to))
	}
	for _, w := range s.wildFrom(from) {
		if int(w.at) >= to || n > limit {
			break
		}
		n += int(^w.set >> x.text.At(start+int(w.at)) & 1)
	}
	return n
}

// baseMismatches is mismatches for the first n letters of plain DNA. It shifts the
// text into line with the strand's own words, of 32 bases each.
func (x *Index) baseMismatches(letters bitString, start, n, limit int) (count int) {
	const low = 0x5555555555555555
	text, _, _ := x.text.Raw()
	text, skip := text[start>>2:], uint(start&3)*2
	for _, word := range letters {
		diff := word ^ (binary.BigEndian.Uint64(text)<<skip | uint64(text[8])>>(8-skip))
		if diff = (diff | diff>>1) & low; n < 32 {
			return count + bits.OnesCount64(diff&^(^uint64(0)>>(uint(2*n)&63)))
		}
		if count += bits.OnesCount64(diff); count > limit {
			break
		}
		text, n = text[8:], n-32
	}
	return count
}

// order compares the text from p with a strand's letters from at to end, as rows
// are sorted. It returns 0 if the text holds them all.
func (x *Index) order(p int, s *strand, at, end int) int {
	p, reach := min(p, x.text.Len()), end-at
	if !x.text.Clear(p, reach) {
		reach = x.text.Reach(p, reach)
	}
	for i := 0; i < reach; i += x.step {
		mask := x.mask(reach - i)
		if a, b := x.text.Word(p+i)&mask, s.letters.from((at+i)<<x.shift)&mask; a != b {
			return cmp.Compare(a, b)
		}
	}
	return reach - (end - at)
}

func (x *Index) inText(start, n int) bool { return start >= 0 && start+n <= x.text.Len() }

// verify is the definition of a hit.
func (x *Index) verify(q *Query, start, side int) (Hit, bool) {
	if !x.inText(start, q.Len) {
		return 0, false
	}
	n := x.mismatches(&q.strands[side], start, 0, q.Len, x.Mismatches)
	if n > x.Mismatches || !x.text.Clear(start, q.Len) && x.text.Reach(start, q.Len) < q.Len {
		return 0, false
	}
	hit := Hit(start<<posShift | side*reverseBit | n)
	// The forward strand wins a tie.
	if limit := n - 1 + side; q.mirrored && x.mismatches(&q.strands[1-side], start, 0, q.Len, limit) <= limit {
		hit |= shadowBit
	}
	return hit, true
}

// AppendMismatches appends, in order, the text positions at which letters from
// to to-1 of a hit's strand differ, when letter from lies at pos.
func (x *Index) AppendMismatches(dst []int, q *Query, hit Hit, pos, from, to int) []int {
	if !x.inText(pos, to-from) { // only with a damaged index
		return dst
	}
	s, start, first := &q.strands[hit.side()], pos-from, len(dst)
	for at := from; at < to; at += x.step {
		for marks := x.marks(x.diff(s, start, at, to)); marks != 0; {
			zeros := bits.LeadingZeros64(marks)
			dst = append(dst, start+at+zeros>>x.shift)
			marks &^= 1 << 63 >> zeros
		}
	}
	for _, w := range s.wildFrom(from) {
		if p := start + int(w.at); int(w.at) < to && w.set>>x.text.At(p)&1 == 0 {
			dst = append(dst, p)
			slices.Sort(dst[first:])
		}
	}
	return dst
}
