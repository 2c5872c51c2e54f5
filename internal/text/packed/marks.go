package packed

import (
	"math/bits"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/run/prefetch"
)

// Marks number the set bits of a bitmap, from 0. Each word lies in one cache
// line with the count of the bits before it.
type Marks []MarkWord

// A MarkWord is 64 positions of Marks.
type MarkWord struct {
	bits   uint64
	before int
}

// NewMarks copies a bitmap whose lowest bit is the first position.
func NewMarks(bitmap []uint64) Marks {
	marks, before := run.Alloc[MarkWord](len(bitmap)), 0
	for i, word := range bitmap {
		marks[i] = MarkWord{word, before}
		before += bits.OnesCount64(word)
	}
	return marks
}

// Last returns the number of the last mark at or before p, or -1, in O(1) time.
func (m Marks) Last(p int) int {
	w := &m[p>>6]
	return w.before + bits.OnesCount64(w.bits<<(63-p&63)) - 1
}

// Prefetch announces calls of Last for the positions in the low posBits bits of entries.
func (m Marks) Prefetch(entries []uint64, posBits uint) {
	const quarterByte = 1 << 59 // for each position, as prefetch.Each scales it
	prefetch.Each(unsafe.Pointer(&m[0]), 0, 1, entries, posBits, quarterByte)
}
