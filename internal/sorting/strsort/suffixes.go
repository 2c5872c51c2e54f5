package strsort

import (
	"context"
	"math/bits"

	"github.com/suffixer/suffixer/internal/run/prefetch"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Tiebreaker orders suffixes that share too many letters to compare them all.
type Tiebreaker interface {
	// Prefetch announces entries that Sort will soon be given.
	Prefetch(entries []uint64)
	// Sort orders entries and sets the slot of each but the first. It may
	// use words as its own meanwhile.
	Sort(entries []uint64, words *Words)
}

// Suffixes sorts suffixes of one text to a bounded depth. Depths are in bits,
// so that one code serves every alphabet. It is for one goroutine.
type Suffixes struct {
	Layout
	Words
	ctx      context.Context
	text     *packed.Text
	bits     Bits
	shift    uint
	limit    int // groups that share this many bits go to deep
	deep     Tiebreaker
	entries  []uint64
	keying   keying
	pivoting pivoting
	ties     []tie // a stack of groups that wait to be sorted
}

// A tie is a range of entries whose suffixes share depth bits. The first one's
// slot holds the LCP with the entry before the range.
type tie struct{ start, end, depth int }

// tieBatch groups are gathered before any is sorted, so that their letters can
// be on the way from memory together.
const tieBatch = 128

// fetchAhead is about how many suffixes are fetched ahead of the one being sorted.
const fetchAhead = 32

// NewSuffixes returns a sorter that leaves to deep each group of suffixes with
// limit letters in common. Once ctx is done it leaves large groups unsorted.
func NewSuffixes(ctx context.Context, text *packed.Text, layout Layout, limit int, deep Tiebreaker) *Suffixes {
	letters, _, near := text.Raw()
	return &Suffixes{
		Layout: layout, ctx: ctx, text: text, bits: BitsOf(letters), shift: text.Shift(), limit: limit << text.Shift(), deep: deep,
		pivoting: pivoting{text: BitsOf(letters), near: BitsOf(near), posBits: layout.PosBits, shift: text.Shift()},
	}
}

// Sort orders entries whose suffixes, padded with zeros past a barrier, share
// depth bits and hold the next keyBits as their keys. It leaves in each slot
// the LCP with the entry before, and 0 in the first.
func (s *Suffixes) Sort(entries []uint64, depth int, keyBits uint) {
	s.entries = entries
	sorted := s.PosBits
	if len(entries) > lsdRun {
		s.Words.Sort(entries, sorted)
	} else {
		sorted = s.rough(entries, 0, sorted)
	}
	s.keying = keying{s.PosBits, s.shift, depth, ^uint64(0) << sorted}
	for i, lcp := 0, 0; i < len(entries); {
		done, next := distinct(entries[i:], lcp, &s.keying)
		i, lcp = i+done, next
		end := endOfRun(entries, i, sorted)
		if sorted > s.PosBits {
			s.Words.Sort(entries[i:end], s.PosBits)
		}
		for i < end {
			key := entries[i]
			var reach int
			if i, reach = s.run(i, end, lcp, depth+int(keyBits)); i < len(entries) {
				lcp = min((depth+bits.LeadingZeros64(key^entries[i]))>>s.shift, reach)
			}
		}
		if len(s.ties) >= tieBatch {
			s.settle(0)
		}
	}
	s.settle(0)
}

// keying says what the keys of a range of entries stand for.
type keying struct {
	posBits, shift uint
	depth          int    // bits that all share before their keys
	sorted         uint64 // the bits by which they are in order
}

// distinctGo finishes entries, the first of which has the given LCP, while each
// has a whole key and stands alone: their LCPs fall out of the XOR of neighbours.
// It leaves the last one, and returns how many it did and the next one's LCP.
func distinctGo(entries []uint64, lcp int, k *keying) (done, nextLCP int) {
	whole, shift := uint64(1)<<(k.posBits&63), k.shift&7
	for e := entries[0]; done+1 < len(entries); done++ {
		next := entries[done+1]
		if (e^next)&k.sorted == 0 || e&whole == 0 {
			break
		}
		entries[done] = uint64(lcp)*whole | e&(whole-1)
		lcp = (k.depth + bits.LeadingZeros64(e^next)) >> shift
		e = next
	}
	return done, lcp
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
		entries[i] = s.Entry(s.text.ShortReach(s.Pos(e), depth>>s.shift+1), s.Pos(e))
	}
	if len(entries) > 1 {
		s.Words.Sort(entries, 0)
	}
	for i, e := range entries {
		entries[i], lcp = s.Entry(lcp, s.Pos(e)), s.Slot(e)
	}
	return lcp
}

// settle sorts the ties above base on the stack, and all that come of them.
func (s *Suffixes) settle(base int) {
	for len(s.ties) > base {
		top, ahead, fetched := len(s.ties), base, 0
		for i := base; i < top; i++ {
			for ; ahead < top && fetched < fetchAhead; ahead++ {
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
	// Suffixes that have come far are likely to pass a whole window.
	size := window/16 + 7
	if t.depth > 2*64 {
		size += window / 16
	}
	prefetch.Each(s.bits.base, t.depth>>3, size, entries[:min(len(entries), fetchAhead)], s.PosBits, 1<<(58+s.shift))
}
