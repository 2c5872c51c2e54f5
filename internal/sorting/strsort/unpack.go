package strsort

import "github.com/suffixer/suffixer/internal/sorting/rows"

// These loops spell out Layout.Pos and Layout.Slot, since the compiler does not
// inline those into a generic function that another package instantiates.

// Unpack splits entries into their positions and slots, and returns a bound on the slots.
func Unpack[P rows.Int](l Layout, entries []uint64, pos, slots []P) (bound int) {
	shift, all := l.PosBits&63, uint64(0)
	mask := uint64(1)<<shift - 1
	pos, slots = pos[:len(entries)], slots[:len(entries)]
	for i, e := range entries {
		pos[i], slots[i] = P(e&mask), P(e>>shift)
		all |= e
	}
	return int(all >> shift)
}

// Positions writes the positions of entries to pos.
func Positions[P rows.Int](l Layout, entries []uint64, pos []P) {
	mask := uint64(1)<<(l.PosBits&63) - 1
	pos = pos[:len(entries)]
	for i, e := range entries {
		pos[i] = P(e & mask)
	}
}
