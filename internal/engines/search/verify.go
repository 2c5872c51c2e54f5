package search

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// mask covers the first n letters of a word, or as many as a word of the text has.
func (x *Index) mask(n int) uint64 { return ^(^uint64(0) >> (min(n, x.step) << (x.shift & 7) & 63)) }

// marks is packed.NonzeroLetters without its table, which the filter would pay for.
func (x *Index) marks(diff uint64) uint64 { return (diff&^x.high + ^x.high | diff) & x.high }

func (x *Index) differing(diff uint64) int { return bits.OnesCount64(x.marks(diff)) }

// diff is not zero at the definite letters, of one word from at and before end,
// that differ from the text when the strand is laid at start.
func (x *Index) diff(s *strand, start, at, end int) uint64 {
	bit := at << (x.shift & 7)
	diff := (x.text.Word(start+at) ^ s.letters.from(bit)) & x.mask(end-at)
	if len(s.wildcards) > 0 {
		diff &= s.definite.from(bit)
	}
	return diff
}

// mismatches counts them among letters from to to-1 of a strand laid at start.
// It may stop once there are more than limit, and knows nothing of barriers.
func (x *Index) mismatches(s *strand, start, from, to, limit int) int {
	if len(s.wildcards) == 0 && from == 0 && x.shift == packed.DNAShift {
		return x.baseMismatches(s.letters, start, to, limit)
	}
	n := 0
	for at := from; at < to && n <= limit; at += x.step {
		n += x.differing(x.diff(s, start, at, to))
	}
	for _, w := range s.wildcardsFrom(from) {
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

// distance is mismatches for a whole strand, but over the limit if one falls in a PAM.
func (x *Index) distance(s *strand, start, n, limit int) int {
	count := x.mismatches(s, start, 0, n, limit)
	if 0 < count && count <= limit && s.free != (span{0, n}) &&
		x.mismatches(s, start, 0, s.free.from, 0)+x.mismatches(s, start, s.free.to, n, 0) > 0 {
		return limit + 1
	}
	return count
}

// verify is the definition of a hit.
func (x *Index) verify(q *Query, start, side int) (Hit, bool) {
	if !x.inText(start, q.Len) {
		return 0, false
	}
	n := x.distance(&q.strands[side], start, q.Len, q.limit)
	if n > q.limit || !x.text.Clear(start, q.Len) && x.text.Reach(start, q.Len) < q.Len {
		return 0, false
	}
	limit := n - 1 + side // the forward strand wins a tie
	return newHit(start, side, n).shadowedIf(q.mirrored && x.distance(&q.strands[1-side], start, q.Len, limit) <= limit), true
}

// AppendMismatches appends, in order, the offsets at which a hit's strand differs
// from the record that the hit starts in.
func (h *Hits) AppendMismatches(dst []int, hit Hit, record *genome.Record) []int {
	if hit.Mismatches() == 0 {
		return dst
	}
	q := h.query
	return h.searcher.appendMismatches(dst, &q.strands[hit.side()], q.Len, record, hit.Pos()-record.Offset, q.limit)
}

// appendMismatches lays n letters of a strand on a record from a start, and goes
// round it as often as it must. It may stop once it has added more than limit.
func (x *Index) appendMismatches(dst []int, s *strand, n int, record *genome.Record, start, limit int) []int {
	first := len(dst)
	// Only a damaged index gives a start outside the record.
	for from := 0; from < n && start < record.Length && len(dst)-first <= limit; start = 0 {
		to, zero := min(n, from+record.Length-start), record.Offset+start-from
		for at := from; at < to && len(dst)-first <= limit; at += x.step {
			for marks := x.marks(x.diff(s, zero, at, to)); marks != 0; {
				zeros := bits.LeadingZeros64(marks)
				dst = append(dst, at+zeros>>x.shift)
				marks &^= 1 << 63 >> zeros
			}
		}
		for _, w := range s.wildcardsFrom(from) {
			if int(w.at) >= to {
				break
			}
			if w.set>>x.text.At(zero+int(w.at))&1 == 0 {
				dst = append(dst, int(w.at))
			}
		}
		from = to
	}
	if len(s.wildcards) > 0 {
		slices.Sort(dst[first:])
	}
	return dst
}
