package hamming

// This file turns the entries of one piece into windows, and merges equal windows.

import (
	"cmp"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// bucket finds the pairs whose first equal piece is in one bucket.
func (w *worker) bucket(entries []uint64) error {
	entries = w.passing(entries)
	low := w.posBits + pieceBits
	w.sorter.SortAround(entries, low)
	for len(entries) > 0 {
		group := entries[:endOfRun(entries, low)]
		entries = entries[len(group):]
		if len(group) == 1 {
			continue
		}
		for piece := range w.offsets {
			if err := w.group(group, piece, false); err != nil {
				return err
			}
			if w.selector.mirrored != 0 {
				if err := w.group(group, piece, true); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// group joins the windows that have the entries as one of their pieces or, if
// mirrored, that have the entries' reverse complements.
func (w *worker) group(entries []uint64, piece int, mirrored bool) error {
	if wanted, err := w.listWindows(entries, piece, mirrored); !wanted {
		return err
	}
	if err := w.merge(); err != nil {
		return err
	}
	for i := range w.classes {
		if c := &w.classes[i]; piece == 0 && c.Label == NoLabel && len(c.Starts) > 1 {
			if err := w.visitor.Pair(c, c); err != nil {
				return err
			}
		}
	}
	if len(w.classes) > 1 {
		if err := w.joinClasses(piece); err != nil {
			return err
		}
	}
	return w.visitor.Done(w.classes)
}

func (w *worker) joinClasses(piece int) error {
	if err := cmp.Or(resize(w.budget, &w.members, len(w.classes)), resize(w.budget, &w.signatures, len(w.classes))); err != nil {
		return err
	}
	for i := range w.members {
		w.members[i], w.signatures[i] = uint64(i), w.signature(w.start(uint64(i)))
	}
	return w.joinRuns(w.members, w.pieces, piece)
}

// listWindows lists the windows, each as its label above its start, and reports
// whether any two of them are wanted as a pair.
func (w *worker) listWindows(entries []uint64, piece int, mirrored bool) (wanted bool, err error) {
	if err := resize(w.budget, &w.windows, len(entries)); err != nil {
		return false, err
	}
	offset := w.offsets[piece]
	if mirrored {
		offset, piece = w.mirrorOffset(piece), w.most-piece
	}
	windows, posMask, bit := w.windows[:0], w.posMask(), uint64(1)<<piece<<w.posBits
	for _, entry := range entries {
		start := int(entry&posMask) - offset
		if entry&bit == 0 || !w.isWindow(start) || mirrored && !w.selector.standsForTwo(start+offset) {
			continue
		}
		if mirrored {
			start = w.reverseComplement(start)
		}
		windows = append(windows, uint64(start))
	}
	if w.windows = windows; len(windows) < 2 {
		return false, nil
	}
	if w.words() > w.longWindow {
		w.sorter.Sort(windows, 0) // for the sake of merge
	}
	const mostPrefetched = 1 << 12
	w.prefetch(windows[:min(len(windows), mostPrefetched)], w.letters.WordLetters(), w.Length)
	var labels uint32
	for i, start := range windows {
		label := w.Label(int(start))
		windows[i], labels = uint64(label)<<w.posBits|start, labels|1<<label
	}
	return labels>>NoLabel != 0 || labels&(labels-1) != 0, nil
}

func (p *plan) isWindow(start int) bool {
	return start >= 0 && (p.letters.Clear(start, p.Length) || p.letters.Reach(start, p.Length) == p.Length) &&
		(!p.Text.HasOverhangs() || p.Text.IsStart(start)) && p.sampled(start)
}

// reverseComplement returns the start of a window's place on the other strand.
func (p *plan) reverseComplement(start int) int {
	pieces, i := p.Text.Pieces(), p.Text.PieceAt(start)
	starts := pieces[i].Starts
	offset := starts - p.Length - (start - pieces[i].Pos)
	if offset < 0 { // over a circle's origin
		offset = packed.Modulo(offset, starts)
	}
	return pieces[p.Text.OtherStrand(i)].Pos + offset
}

// A diagonal compares windows of one length, and remembers its last match. In a
// tandem array each window equals that one period before, and only the letters
// that the last two did not cover need to be read.
type diagonal struct {
	text               *packed.Text
	length             int
	distance, from, to int // the letters in this range equal those at the distance before
}

func (d *diagonal) equal(before, start int) bool {
	if start-before != d.distance || start < d.from || start > d.to {
		d.distance, d.from, d.to = start-before, start, start
	}
	d.to += packed.Extend(d.text, d.to-d.distance, d.text, d.to, max(start+d.length-d.to, 0))
	return d.to >= start+d.length
}

// merge sorts the windows by a hash, and cuts them into classes. A collision only
// cuts a class in two, and the two are then paired like any others.
func (w *worker) merge() (err error) {
	windows, posMask, low, words := w.windows, w.posMask(), w.posBits+labelBits, w.words()
	known := diagonal{text: w.letters, length: w.Length}
	var hash uint64
	for i, window := range windows {
		if start := int(window & posMask); i == 0 || words <= w.longWindow || !known.equal(int(windows[i-1]&posMask), start) {
			hash = kmer.Hash(w.letters, start, w.Length) >> low << low
		}
		windows[i] |= hash
		if err := w.spend(words); err != nil {
			return err
		}
	}
	w.sorter.Sort(windows, 0)
	w.classes = w.classes[:0]
	for len(windows) > 0 {
		first, n := windows[0], 0
		for ; n < len(windows) && (windows[n]^first)>>w.posBits == 0; n++ {
			if n > 0 && !known.equal(int(windows[n-1]), int(windows[n]&posMask)) {
				break
			}
			windows[n] &= posMask
			if err := w.spend(words); err != nil {
				return err
			}
		}
		if w.classes, err = run.Grow(w.budget, w.classes, 1, searching); err != nil {
			return err
		}
		w.classes = append(w.classes, Class{Starts: windows[:n], Label: Label(first>>w.posBits) & NoLabel})
		windows = windows[n:]
	}
	return nil
}

// words returns how many words of letters a window takes.
func (p *plan) words() int { return (p.Length-1)<<p.letters.Shift()/packed.WordBits + 1 }
