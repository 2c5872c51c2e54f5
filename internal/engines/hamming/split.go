package hamming

// This file splits a large group. The columns in which its windows vary are dealt
// into K+1 parts, like cards, so that each part gets its share of those that vary
// most. Two close windows agree in one part, so each part in turn splits the group
// into smaller ones, which are joined in the same way.

import (
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A member is a hash above the number of a class.
const classBits = 32

// A level is one cut of the columns into parts.
type level struct {
	parts   []uint16 // for each column, the bit of its part, or 0
	equal   int      // the part that the windows under way have in common
	mask    []uint64 // of that part's letters, for each word of a window
	members []uint64
}

func (w *worker) level(depth int) *level {
	if depth == len(w.levels) {
		w.levels = append(w.levels, &level{})
	}
	return w.levels[depth]
}

func (w *worker) class(member uint64) *Class { return &w.classes[uint32(member)] }

func (w *worker) start(member uint64) int { return int(w.class(member).Starts[0]) }

// join finds the pairs among members, and may reorder them.
func (w *worker) join(members []uint64) error {
	if len(members) < 2 {
		return nil
	}
	if len(members) <= w.smallGroup {
		return w.compare(members, len(members))
	}
	leading := w.commonLabelLast(members)
	if pairs := pairCount(leading, len(members)); pairs > w.smallGroup*len(members) {
		if done, err := w.split(members); done || err != nil {
			return err
		}
	}
	return w.compare(members, leading)
}

// commonLabelLast moves the members of the most common label to the end, and
// returns how many come before them. Every wanted pair has one of those.
func (w *worker) commonLabelLast(members []uint64) (leading int) {
	var counts [NoLabel + 1]int
	common := Label(0)
	for _, m := range members {
		label := w.class(m).Label
		if counts[label]++; label != NoLabel && counts[label] > counts[common] {
			common = label
		}
	}
	for i, m := range members {
		members[i], members[leading] = members[leading], m
		leading += oneIf(w.class(m).Label != common)
	}
	return leading
}

// pairCount counts the pairs among n members that have one of the leading ones.
func pairCount(leading, n int) int { return leading*(n-leading) + leading*(leading-1)/2 }

// split joins the members part by part, unless that would save nothing.
func (w *worker) split(members []uint64) (done bool, err error) {
	l := w.level(w.depth)
	if err := w.makeRoom(l, len(members)); err != nil {
		return false, err
	}
	if w.dealColumns(l, members) <= w.Mismatches {
		return false, nil
	}
	w.depth++
	defer func() { w.depth-- }()
	for l.equal = 0; l.equal <= w.Mismatches; l.equal++ {
		if err := w.sortByPart(l, members); err != nil {
			return false, err
		}
		// The parts are alike, so the first one tells what all will cost.
		if l.equal == 0 && (w.Mismatches+1)*pairsInRuns(l.members) >= pairCount(len(members), len(members)) {
			return false, nil
		}
		for rest := l.members; len(rest) > 0; {
			group := rest[:endOfRun(rest, classBits)]
			rest = rest[len(group):]
			if err := w.join(group); err != nil {
				return false, err
			}
		}
	}
	return true, nil
}

func (w *worker) makeRoom(l *level, members int) error {
	if err := resize(w.budget, &l.parts, w.Length); err != nil {
		return err
	}
	if err := resize(w.budget, &l.mask, w.words()); err != nil {
		return err
	}
	return resize(w.budget, &l.members, members)
}

// dealColumns gives each column in which the members vary to a part, and counts them.
func (w *worker) dealColumns(l *level, members []uint64) (columns int) {
	text, varying := w.letters, l.mask
	shift, step, first := text.Shift(), text.WordLetters(), w.start(members[0])
	clear(varying)
	for _, m := range members[1:] {
		start := w.start(m)
		for i := range varying {
			varying[i] |= text.Word(start+i*step) ^ text.Word(first+i*step)
		}
	}
	clear(l.parts)
	part := 0
	for i, word := range varying {
		for word = w.mismatchBits(word, i); word != 0; word &= word - 1 {
			l.parts[i*step+(63-bits.TrailingZeros64(word))>>shift] = 1 << part
			if columns, part = columns+1, part+1; part > w.Mismatches {
				part = 0
			}
		}
	}
	return columns
}

// mismatchBits turns the XOR of two windows' word i into a bit for each mismatch.
func (p *plan) mismatchBits(differ uint64, i int) uint64 {
	shift := p.letters.Shift() & 7
	inside := min(p.Length<<shift-i*packed.WordBits, packed.WordBits)
	return packed.NonzeroLetters(differ, shift) &^ (^uint64(0) >> (inside & 63))
}

// sortByPart fills the level with the members, sorted by a hash of its equal part.
func (w *worker) sortByPart(l *level, members []uint64) error {
	text := w.letters
	shift, step := text.Shift(), text.WordLetters()
	firstLetter := ^(^uint64(0) >> (1 << shift))
	for i := range l.mask {
		var mask uint64
		for column, part := range l.parts[i*step : min((i+1)*step, w.Length)] {
			mask |= uint64(part>>l.equal&1) * firstLetter >> (column << shift)
		}
		l.mask[i] = mask
	}
	for j, m := range members {
		start, hash := w.start(m), uint64(w.depth)
		for i, mask := range l.mask {
			hash = kmer.Mix(hash ^ text.Word(start+i*step)&mask)
		}
		l.members[j] = hash*kmer.Golden>>classBits<<classBits | uint64(uint32(m))
	}
	w.sorter.SortAround(l.members, classBits)
	return w.spend(len(members) * len(l.mask))
}

func pairsInRuns(members []uint64) (pairs int) {
	for len(members) > 0 {
		n := endOfRun(members, classBits)
		pairs, members = pairs+pairCount(n, n), members[n:]
	}
	return pairs
}
