// Package arrays holds a text's rows in the compact form that an index file
// stores, and reads any of them in O(1) time.
//
// Positions are packed at a fixed number of bits. LCP values go in blocks of 64
// rows, each block as wide as its largest value needs, so that the few long
// repeats of a genome do not widen the rest. A table takes the first K letters
// of a pattern to a range of a few rows.
//
// The bytes may come from a damaged file. Every accessor then still returns a
// position inside the text and a range inside the rows.
package arrays

import "encoding/binary"

// The byte strings that hold the arrays, as indices of Sections.
const (
	Positions = iota
	Prefixes
	LCPBlocks
	LCPValues
	NumSections
)

// Sections are the bytes of the arrays, the same on every machine.
type Sections [NumSections][]byte

const (
	blockShift = 6
	blockRows  = 1 << blockShift

	// A block's entry is the offset of its values in 8-byte words, above the
	// byte that holds their width.
	entryBytes  = 8
	offsetShift = 8

	// padding follows packed bits, so that any value takes one 8-byte load.
	padding = 8
)

// Arrays are the suffix and LCP arrays of a text. They are safe to read from
// many goroutines. Rows run from 0 to Len()-1.
type Arrays struct {
	positions, prefixes vector
	blocks, values      []byte
	layout              Layout
}

// FromSections wraps what an Encoder wrote, without a copy, in O(1) time.
func FromSections(layout Layout, sections Sections) (*Arrays, error) {
	if err := layout.Validate(); err != nil {
		return nil, err
	}
	for i, section := range sections {
		if err := layout.checkSize(i, len(section)); err != nil {
			return nil, err
		}
	}
	return wrap(layout, sections), nil
}

func wrap(layout Layout, sections Sections) *Arrays {
	return &Arrays{
		positions: newVector(sections[Positions], layout.PosBits, max(layout.TextLen-1, 0)),
		prefixes:  newVector(sections[Prefixes], layout.RowBits, layout.Rows),
		blocks:    sections[LCPBlocks],
		values:    sections[LCPValues],
		layout:    layout,
	}
}

// Layout returns the shape of the arrays.
func (a *Arrays) Layout() Layout { return a.layout }

// Sections returns the arrays' own memory.
func (a *Arrays) Sections() Sections {
	return Sections{Positions: a.positions.data, Prefixes: a.prefixes.data, LCPBlocks: a.blocks, LCPValues: a.values}
}

// Bytes returns the size of the arrays.
func (a *Arrays) Bytes() int64 {
	return int64(len(a.positions.data) + len(a.prefixes.data) + len(a.blocks) + len(a.values))
}

// Len returns the number of rows: one for each letter.
func (a *Arrays) Len() int { return a.layout.Rows }

// Pos returns where a row's suffix starts in the text. It is one load, inlined.
func (a *Arrays) Pos(row int) int { return a.positions.at(row) }

// LCP returns how many letters a row shares with the row above. It is two
// loads, the second waiting for the first.
func (a *Arrays) LCP(row int) int {
	offset, width := a.block(row >> blockShift)
	bit := uint(row&(blockRows-1)) * width
	at := min(offset+int(bit>>3), len(a.values)-padding)
	return min(int(binary.LittleEndian.Uint64(a.values[at:])>>(bit&7)&(1<<width-1)), a.layout.TextLen)
}

// block returns where a block's values start, in bytes, and their width.
func (a *Arrays) block(i int) (offset int, width uint) {
	entry := binary.LittleEndian.Uint64(a.blocks[i*entryBytes:])
	return int(entry>>offsetShift) * 8, uint(entry & 63)
}

// K returns how many letters make a key of the prefix table. It is at least 1,
// and K letters always fit in one packed.Text.Word.
func (a *Arrays) K() int { return a.layout.K }

// Key returns the key of the K letters at the top of a word that is packed like
// the text: their codes as digits in base Layout.Radix. In DNA that is
// word >> (64 - 2K).
func (a *Arrays) Key(word uint64) int { return a.layout.key(word) }

// Start returns the number of rows with a smaller key, for keys from 0 to
// Layout.Keys() inclusive. It is one load, inlined.
//
// A suffix of fewer than K letters has the key of itself filled up with code 0,
// which is A. It lies at the front of that key's rows, before every suffix that
// really has those K letters: in DNA with K = 4, the rows of key CAAA are the
// suffixes C, then CA, then CAA, then all that start with CAAA.
func (a *Arrays) Start(key int) int { return a.prefixes.at(key) }

// Bucket returns the rows lo to hi-1 that have a key. See Start for short
// suffixes. Always lo <= hi.
func (a *Arrays) Bucket(key int) (lo, hi int) {
	lo = a.prefixes.at(key)
	return lo, max(lo, a.prefixes.at(key+1))
}

// Range returns rows lo to hi-1, which end with all the suffixes that start with
// the first min(n, K) letters of a word. Any rows before those are suffixes too
// short to hold these letters, as Start explains. Always lo <= hi.
func (a *Arrays) Range(word uint64, n int) (lo, hi int) {
	n = min(n, a.layout.K)
	key := a.layout.key(word &^ (^uint64(0) >> (n << a.layout.shift())))
	lo = a.prefixes.at(key)
	return lo, max(lo, a.prefixes.at(key+power(a.layout.Radix, a.layout.K-n)))
}
