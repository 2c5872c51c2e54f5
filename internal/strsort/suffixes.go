package strsort

import (
	"context"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/packed"
)

// A Tiebreaker orders suffixes that share too many letters to compare them all.
type Tiebreaker interface {
	// Prefetch announces entries that Sort will soon be given.
	Prefetch(entries []uint64)
	// Sort orders entries and sets the slot of each but the first.
	Sort(entries []uint64)
}

// Suffixes sorts suffixes of one text to a bounded depth. Depths are in bits,
// so that one code serves every alphabet. It is for one goroutine.
type Suffixes struct {
	Layout
	Words
	ctx     context.Context
	text    *packed.Text
	bits    Bits
	shift   uint
	limit   int // groups that share this many bits go to deep
	deep    Tiebreaker
	entries []uint64
	ties    []tie // a stack of groups that wait to be sorted
}

// A tie is a range of entries whose suffixes share depth bits. The first one's
// slot holds the LCP with the entry before the range.
type tie struct{ start, end, depth int }

// tieBatch groups are gathered before any is sorted, so that their letters can
// be on the way from memory together.
const tieBatch = 128

// NewSuffixes returns a sorter that leaves to deep each group of suffixes with
// limit letters in common. Once ctx is done it leaves large groups unsorted.
func NewSuffixes(ctx context.Context, text *packed.Text, layout Layout, limit int, deep Tiebreaker) *Suffixes {
	letters, _, _ := text.Raw()
	return &Suffixes{Layout: layout, ctx: ctx, text: text, bits: BitsOf(letters), shift: text.Shift(), limit: limit << text.Shift(), deep: deep}
}

// Sort orders entries whose suffixes, padded with zeros past a barrier, share
// depth bits and hold the next keyBits as their keys. It leaves in each slot
// the LCP with the entry before, and 0 in the first.
func (s *Suffixes) Sort(entries []uint64, depth int, keyBits uint) {
	s.entries = entries
	s.Words.Sort(entries, s.PosBits)
	lcp := 0
	for i := 0; i < len(entries); {
		if i, lcp = s.distinct(i, lcp, depth); i == len(entries) {
			break
		}
		key := entries[i]
		var reach int
		i, reach = s.run(i, len(entries), lcp, depth+int(keyBits))
		if i < len(entries) {
			lcp = min((depth+bits.LeadingZeros64(key^entries[i]))>>s.shift, reach)
		}
		if len(s.ties) >= tieBatch {
			s.settle(0)
		}
	}
	s.settle(0)
}

// distinct finishes entries from i on, whose LCP is given, while each has a
// whole key of its own: their LCPs fall out of the XOR of neighbouring keys.
// It returns the next entry and its LCP.
func (s *Suffixes) distinct(i, lcp, depth int) (int, int) {
	entries, whole, shift := s.entries, uint64(1)<<(s.PosBits&63), s.shift&7
	for e := entries[i]; i+1 < len(entries); i++ {
		next := entries[i+1]
		if e^next < whole || e&whole == 0 {
			break
		}
		entries[i] = uint64(lcp)*whole | e&(whole-1)
		lcp = (depth + bits.LeadingZeros64(e^next)) >> shift
		e = next
	}
	return i, lcp
}

// run takes the entries from start that have one key, which stands for depth
// bits, and gives the first its LCP. It returns where they end, and a bound on
// the LCP of the entry there.
func (s *Suffixes) run(start, stop, lcp, depth int) (end, reach int) {
	entries, whole := s.entries[:stop], uint64(1)<<(s.PosBits&63)
	key := entries[start]
	for end = start + 1; end < stop && entries[end]^key < whole; {
		end++
	}
	if key&whole == 0 {
		return end, s.ended(entries[start:end], lcp, depth)
	}
	entries[start] = s.Entry(lcp, s.Pos(key))
	if end-start > 1 {
		s.ties = append(s.ties, tie{start, end, depth})
	}
	return end, depth
}

// ended sorts suffixes that are equal but for how soon, within depth bits, they
// end. Each is then a prefix of the next. It returns the last one's length.
func (s *Suffixes) ended(entries []uint64, lcp, depth int) int {
	for i, e := range entries {
		entries[i] = s.Entry(s.text.Reach(s.Pos(e), depth>>s.shift+1), s.Pos(e))
	}
	slices.Sort(entries)
	for i, e := range entries {
		entries[i], lcp = s.Entry(lcp, s.Pos(e)), s.Slot(e)
	}
	return lcp
}

// settle sorts the ties above base on the stack, and all that come of them.
func (s *Suffixes) settle(base int) {
	// About this many suffixes are fetched ahead of the one being sorted.
	const lead = 32
	for len(s.ties) > base {
		top, ahead, fetched := len(s.ties), base, 0
		for i := base; i < top; i++ {
			for ; ahead < top && fetched < lead; ahead++ {
				t := s.ties[ahead]
				s.prefetch(t)
				fetched += t.end - t.start
			}
			t := s.ties[i]
			fetched -= t.end - t.start
			s.multikey(t)
			if len(s.ties)-top >= tieBatch {
				s.settle(top)
			}
		}
		s.ties = append(s.ties[:base], s.ties[top:]...)
	}
}

func (s *Suffixes) prefetch(t tie) {
	entries := s.entries[t.start:min(t.end, t.start+256)]
	if t.depth >= s.limit {
		s.deep.Prefetch(entries)
		return
	}
	Prefetch(s.bits.base, t.depth>>3, entries, s.Layout, 1<<(58+s.shift))
}
