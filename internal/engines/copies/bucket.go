package copies

import (
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/text/kmer"
)

// A bucketGrouper finds the equal k-mers among one bucket's entries.
type bucketGrouper struct {
	// Entries are numbered from 1. A slot has the last entry of a hash, and
	// before links each entry to the one before it.
	slots, before []uint32
	shared        []uint32 // the slots of more than one entry
	alike         []start  // their entries, slot by slot
	bounds        []int    // of each slot, in alike

	starts []int // of all groups
	ends   []int // of each group, in starts
}

func (w *bucketGrouper) group(h *hasher, entries []uint64) {
	w.link(entries, h.posMask)
	w.alike, w.bounds = w.alike[:0], append(w.bounds[:0], 0)
	for _, slot := range w.shared {
		for i := w.slots[slot]; i != 0; i = w.before[i] {
			w.alike = append(w.alike, start{pos: int(entries[i-1] & h.posMask)})
		}
		w.bounds = append(w.bounds, len(w.alike))
	}
	// A loop of loads alone lets the processor wait for many cache misses at once.
	for i := range w.alike {
		w.alike[i].word = h.letters.Kmer(w.alike[i].pos, h.step)
	}
	w.starts, w.ends = w.starts[:0], w.ends[:0]
	for i, end := range w.bounds[1:] {
		w.split(h, w.alike[w.bounds[i]:end])
	}
	for i, pos := range w.starts {
		w.starts[i] = h.text.Source(pos, h.k)
	}
}

// A start is a position with the first word of its k-mer.
type start struct {
	pos  int
	word uint64
}

// link chains the entries of equal hash.
func (w *bucketGrouper) link(entries []uint64, posMask uint64) {
	size := 3 * len(entries)
	w.slots, w.before = slices.Grow(w.slots[:0], size)[:size], slices.Grow(w.before[:0], len(entries)+1)[:len(entries)+1]
	clear(w.slots)
	w.shared = w.shared[:0]
	for i, entry := range entries {
		slot, _ := bits.Mul64(kmer.Mix(entry&^posMask), uint64(size))
		for w.slots[slot] != 0 && entries[w.slots[slot]-1]^entry > posMask {
			if slot++; slot == uint64(size) {
				slot = 0
			}
		}
		last := w.slots[slot]
		if last != 0 && w.before[last] == 0 {
			w.shared = append(w.shared, uint32(slot))
		}
		w.before[i+1], w.slots[slot] = last, uint32(i+1)
	}
}

// split adds the groups among starts of one hash: nearly always, one.
func (w *bucketGrouper) split(h *hasher, alike []start) {
	for len(alike) > 1 {
		model, others, from := alike[0], alike[:0], len(w.starts)
		for _, s := range alike {
			if h.equal(model, s) {
				w.starts = append(w.starts, s.pos)
			} else {
				others = append(others, s)
			}
		}
		if len(w.starts)-from > 1 {
			w.ends = append(w.ends, len(w.starts))
		} else {
			w.starts = w.starts[:from]
		}
		alike = others
	}
}

func (w *bucketGrouper) report(hold int, t tally) error {
	from := 0
	for _, end := range w.ends {
		starts := w.starts[from:end]
		if len(starts) > hold {
			if err := t.some(starts); err != nil {
				return err
			}
			starts = nil
		}
		if err := t.rest(starts, end-from); err != nil {
			return err
		}
		from = end
	}
	return nil
}
