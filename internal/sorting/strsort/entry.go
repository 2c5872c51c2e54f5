// Package strsort holds the string sorters under the suffix sorters: counting
// sort, LSD and MSD radix sort on words of packed letters, and multikey
// quicksort on the suffixes of a packed text.
package strsort

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Layout says how a suffix fits in one 64-bit entry. The position takes the
// low PosBits bits, whether the text has a thousand letters or a trillion. The
// rest, the slot, holds a sort key while the suffix is sorted, and its LCP
// afterwards:
//
//	| next letters, 0 past a barrier | whole | position |
//	| LCP with the entry before              | position |
//
// The bit "whole" is 0 if a barrier cuts the key short, which puts a suffix
// before its extensions by letters of code 0.
type Layout struct{ PosBits uint }

// MaxPosBits leaves room in a slot for a key of multikey quicksort.
const MaxPosBits = 44

// LayoutOf returns the layout that leaves the widest slots for a text.
func LayoutOf(text *packed.Text) Layout { return Layout{uint(max(bits.Len(uint(text.Len())), 16))} }

// Pos returns an entry's position.
func (l Layout) Pos(entry uint64) int { return int(entry & (1<<(l.PosBits&63) - 1)) }

// Slot returns what an entry holds beside its position.
func (l Layout) Slot(entry uint64) int { return int(entry >> (l.PosBits & 63)) }

// Entry joins a slot and a position.
func (l Layout) Entry(slot, pos int) uint64 { return uint64(slot)<<(l.PosBits&63) | uint64(pos) }

// MaxSlot returns the largest value of a slot.
func (l Layout) MaxSlot() int { return l.Slot(^uint64(0)) }

// Key makes an entry whose key is the top n bits of word.
func (l Layout) Key(word uint64, n uint, whole bool, pos int) uint64 {
	entry := word&^(^uint64(0)>>(n&63)) | uint64(pos)
	if whole {
		entry |= 1 << (l.PosBits & 63)
	}
	return entry
}

// Bits is the letters of a packed text, read without bounds checks.
type Bits struct{ base unsafe.Pointer }

// BitsOf wraps the letters that packed.Text.Raw returns.
func BitsOf(letters []byte) Bits { return Bits{unsafe.Pointer(unsafe.SliceData(letters))} }

// At returns the 57 or more bits from an offset on, which is inside the text or
// its padding.
func (b Bits) At(offset int) uint64 {
	return binary.BigEndian.Uint64(b.bytes(offset>>3)) << (offset & 7)
}

func (b Bits) bytes(at int) []byte { return (*[8]byte)(unsafe.Add(b.base, at))[:] }

// Keep clears all but the top n bits of word; n may exceed 64.
func Keep(word uint64, n int) uint64 { return word &^ (^uint64(0) >> uint(n)) }
