package hamming

// This file drops the entries of a bucket that plainly have no partner. It may
// keep too many, never too few.
//
// A window's sketch is a word of the letters around its piece. Close windows have
// close sketches. If a sketch is cut into K+e parts, e of them are equal in two
// close sketches. So the sketches are chained by each choice of e parts in turn,
// and only those in one chain are compared. The more windows share a piece by
// chance, the greater the e that pays.

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/run/prefetch"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	// filterBytes bound the scratch space for each entry.
	filterBytes = 96
	// pieceBits hold, in an entry that passed, the pieces as which it did.
	pieceBits = MaxMismatches + 1
	mostKeys  = 300
	// longChain is where the filter gives way to splitting.
	longChain = 64
)

// A keySet is the masks for every choice of e parts.
type keySet struct {
	masks  []uint64
	chance float64 // that two unrelated sketches agree under a mask
}

// cost returns the comparisons for each entry of a group of this size.
func (k keySet) cost(group float64) float64 {
	const chaining = 2.5 // comparisons that cost as much as putting a sketch in its chain
	return float64(len(k.masks)) * (chaining + group*k.chance/2)
}

// agree is the chance that two unrelated letters are equal. Real sequence is a
// little less even than random letters.
func (s shape) agree() float64 {
	if s.shift == packed.DNAShift {
		return 0.27
	}
	return 0.07
}

// sketchesClose returns the chance that two unrelated sketches are close.
func (s shape) sketchesClose() (chance float64) {
	term := math.Pow(s.agree(), float64(s.sketch))
	for differ := 0; differ <= s.most; differ++ {
		chance += term
		term *= float64(s.sketch-differ) / float64(differ+1) * (1/s.agree() - 1)
	}
	return chance
}

// keySets returns the sets for e = 0, 1, 2, …, or none if a sketch says too little.
func (s shape) keySets() (sets []keySet) {
	letters, shift := s.sketch, s.shift
	for equal := 0; letters > s.most+equal && equal <= 4; equal++ {
		parts := s.most + equal
		set := keySet{chance: math.Pow(s.agree(), float64(letters*equal)/float64(max(parts, 1)))}
		for choice := range uint(1) << parts {
			if bits.OnesCount(choice) != equal {
				continue
			}
			var mask uint64
			for letter := range letters * min(equal, 1) {
				mask |= uint64(choice>>(letter%parts)&1) * (1<<(1<<shift) - 1) << (letter << shift)
			}
			set.masks = append(set.masks, mask)
		}
		if len(set.masks) > mostKeys {
			break
		}
		sets = append(sets, set)
	}
	return sets
}

// cheapestKeys returns the masks for groups of about this many entries, and how
// long their chains will be. It returns none if they would be too long, or if
// most entries would pass by chance.
func (p *plan) cheapestKeys(group int) (masks []uint64, length float64) {
	if float64(group)*p.closeByChance > 1 {
		return nil, 0
	}
	least := math.Inf(1)
	for _, set := range p.keys {
		chained := float64(group) * set.chance
		if cost := set.cost(float64(group)); cost < least && chained < longChain {
			masks, length, least = set.masks, chained, cost
		}
	}
	return masks, length
}

// A filter is scratch space. Entries are numbered from 1, and 0 ends a chain.
type filter struct {
	seen        []uint8
	left, right []uint64
	nodes       []node
	heads       []uint32
	links       []link
	passed      []uint16 // a bit for each piece
}

// passing returns the entries that may have a partner, in the form
//
//	| hash | the pieces as which it may | position |
func (w *worker) passing(entries []uint64) []uint64 {
	f, field := &w.filter, uint64(1<<pieceBits-1)<<w.posBits
	var masks []uint64
	var length float64
	if len(entries) <= w.filtered {
		var groups int
		entries, groups = f.dropSingles(entries, w.posMask())
		masks, length = w.cheapestKeys(len(entries) / max(groups, 1))
	}
	if masks == nil {
		for i := range entries {
			entries[i] |= field
		}
		return entries
	}
	f.load(w.plan, entries)
	for piece, offset := range w.offsets {
		last := offset
		if w.selector.mirrored != 0 {
			last = w.mirrorOffset(w.most - piece)
		}
		for ; offset <= last; offset++ {
			f.sketch(w.plan, offset)
			for _, mask := range masks {
				f.compareChains(w.plan, mask, 8+4*int(length), 1<<piece)
			}
		}
	}
	kept := 0
	for i, pieces := range f.passed[1:] {
		entries[kept] = entries[i]&^field | uint64(pieces)<<w.posBits
		kept += oneIf(pieces != 0)
	}
	return entries[:kept]
}

// dropSingles drops most entries whose piece stands once, and estimates the
// number of different pieces in the rest.
func (f *filter) dropSingles(entries []uint64, posMask uint64) (_ []uint64, groups int) {
	for factor := uint64(kmer.Golden); ; factor *= kmer.Golden {
		size := bits.Len(uint(4 * len(entries)))
		f.seen = run.Zeroed(f.seen, 1<<size)
		seen, drop, kept := f.seen, (64-max(size, 1))&63, 0
		groups = 0
		for _, entry := range entries {
			slot := &seen[(entry&^posMask)*factor>>drop]
			groups += oneIf(*slot == 1)
			*slot = (*slot<<1 | 1) & 3
		}
		for _, entry := range entries {
			entries[kept] = entry
			kept += int(seen[(entry&^posMask)*factor>>drop] >> 1)
		}
		// Where most were single, most of the rest only shared a slot.
		if 2*kept >= len(entries) {
			return entries[:kept], groups
		}
		entries = entries[:kept]
	}
}

// load reads the letters on both sides of each piece.
func (f *filter) load(p *plan, entries []uint64) {
	n := len(entries) + 1
	f.left, f.right, f.nodes = run.Resized(f.left, n), run.Resized(f.right, n), run.Resized(f.nodes, n)
	f.links, f.passed = run.Resized(f.links, n), run.Zeroed(f.passed, n)
	text, posMask, step, piece := p.letters, p.posMask(), p.letters.WordLetters(), p.piece
	left, right, nodes := f.left[1:], f.right[1:], f.nodes[1:]
	const ahead = 32
	for i, entry := range entries {
		if i%ahead == 0 {
			p.prefetch(entries[min(i+ahead, len(entries)):min(i+2*ahead, len(entries))], step, piece+step)
		}
		pos := int(entry & posMask)
		back := min(pos, step)
		nodes[i].piece = uint32(entry >> 32 &^ (posMask >> 32))
		left[i], right[i] = text.Word(pos-back)>>(64-back<<text.Shift()), text.Word(pos+piece)
	}
}

// prefetch asks for so many letters before and from the position of each entry.
func (p *plan) prefetch(entries []uint64, before, after int) {
	prefetch.Each(unsafe.Pointer(&p.selector.letters[0]), -(before << p.shift >> 3), (before+after)<<p.shift>>3+8, entries, p.posBits, 1<<58<<p.shift)
}

// sketch makes the sketches of the windows that have their piece at an offset.
func (f *filter) sketch(p *plan, offset int) {
	letters, shift := p.sketch, p.shift
	after := min(p.Length-offset-p.piece, max(letters-offset, letters/2))
	afterBits, mask := uint(after<<shift)&63, uint64(1)<<(letters<<shift)-1
	right, nodes := f.right[:len(f.left)], f.nodes[:len(f.left)]
	for i, left := range f.left {
		nodes[i].sketch = (left<<afterBits | right[i]>>1>>(63-afterBits)) & mask
	}
}

// compareChains sets a bit in the entries that are close to another in their chain.
// All links step along together, which leaves no branch to mispredict. A chain
// that is longer than rounds passes whole.
func (f *filter) compareChains(p *plan, mask uint64, rounds int, bit uint16) {
	size := bits.Len(uint(2*len(f.nodes)) | 1)
	f.heads = run.Zeroed(f.heads, 1<<size)
	links := f.links[:chain(f.links, f.nodes, f.heads, mask, uint(64-size))]
	topBits := packed.NonzeroLetters(^uint64(0), p.shift)
	for ; len(links) > 0 && rounds > 0; rounds-- {
		links = links[:stepLinks(links, f.nodes, f.passed, topBits, p.most, bit)]
	}
	for _, l := range links {
		f.passed[l.entry] |= bit
		for i := l.other; i != 0; i, f.nodes[i].before = f.nodes[i].before, 0 {
			f.passed[i] |= bit
		}
	}
}
