package hamming

// This file splits a large group. The columns in which its windows vary are dealt
// into K+1 parts, like cards, so that each part gets its share of those that vary
// most. Two close windows agree in one part, so each part in turn splits the group
// into smaller ones, which are joined in the same way.

import (
	"cmp"

	"github.com/suffixer/suffixer/internal/text/kmer"
)

// A member is a hash above the number of a class.
const classBits = 32

// A level is the scratch space of one split.
type level struct {
	parts   cut
	mask    []uint64 // a word for each word of a window
	members []uint64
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
	if w.depth == len(w.levels) {
		w.levels = append(w.levels, &level{})
	}
	l, blocks := w.levels[w.depth], w.blocks()
	err = cmp.Or(resize(w.budget, &l.parts, (w.most+1)*blocks), resize(w.budget, &l.mask, w.words()), resize(w.budget, &l.members, len(members)))
	if err != nil || w.dealColumns(l, members) <= w.most {
		return false, err
	}
	w.depth++
	defer func() { w.depth-- }()
	for part := 0; part <= w.most; part++ {
		if err := w.sortByPart(l, l.parts.part(part, blocks), members); err != nil {
			return false, err
		}
		// The parts are alike, so the first one tells what all will cost.
		if part == 0 && (w.most+1)*(pairsInRuns(l.members)+w.smallGroup*len(members)/3) >= pairCount(len(members), len(members)) {
			return false, nil
		}
		if err := w.joinRuns(l.members, l.parts, part); err != nil {
			return false, err
		}
	}
	return true, nil
}

// joinRuns joins each run of members with one hash, for which one part of a cut is equal.
func (w *worker) joinRuns(members []uint64, parts cut, equal int) error {
	if err := w.path.enter(w.budget, parts, equal, w.blocks()); err != nil {
		return err
	}
	defer w.path.leave(equal, w.blocks())
	for len(members) > 0 {
		n := endOfRun(members, classBits)
		if err := w.join(members[:n]); err != nil {
			return err
		}
		members = members[n:]
	}
	return nil
}

// dealColumns gives each column in which the members vary to a part, and counts them.
func (w *worker) dealColumns(l *level, members []uint64) (count int) {
	text, varying, step := w.letters, l.mask, w.letters.WordLetters()
	for i := range varying {
		first, differ := text.Word(w.start(members[0])+i*step), uint64(0)
		for _, m := range members[1:] {
			differ |= text.Word(w.start(m)+i*step) ^ first
		}
		varying[i] = w.mismatchBits(differ, i)
	}
	clear(l.parts)
	part, blocks := 0, w.blocks()
	for i, word := range varying {
		for ; word != 0; word &= word - 1 {
			l.parts.part(part, blocks).add(i, word&-word)
			if count, part = count+1, part+1; part > w.most {
				part = 0
			}
		}
	}
	return count
}

// sortByPart fills the level with the members, sorted by a hash of one part.
func (w *worker) sortByPart(l *level, part columns, members []uint64) error {
	text, step := w.letters, w.letters.WordLetters()
	for i := range l.mask {
		l.mask[i] = part.letters(i, w.shift)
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
