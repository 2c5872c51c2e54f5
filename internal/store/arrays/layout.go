package arrays

import (
	"fmt"
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	// MaxBits is the width of the widest packed value.
	MaxBits = 48

	dnaRadix = 4
	// dnaRowsPerKey is the least mean number of rows to a key. The table then
	// takes at most a third of the room of the positions.
	dnaRowsPerKey = 3
)

// A Layout is the shape of a text's arrays.
type Layout struct {
	TextLen int // positions in the text, barriers included
	Rows    int
	Radix   int // letters in the alphabet: 4 are packed at two bits, more at eight
	K       int // letters in a key of the prefix table
	PosBits int // width of a position
	RowBits int // width of an entry of the prefix table
}

// NewLayout returns the tightest layout for a text over radix letters. A key
// has 3 to 12 rows on average in DNA, and 1 to 25 in protein.
func NewLayout(text *packed.Text, radix int) Layout {
	l := Layout{TextLen: text.Len(), Rows: text.Letters(), Radix: radix, K: 1}
	l.PosBits, l.RowBits = max(bits.Len(uint(l.TextLen)), 1), max(bits.Len(uint(l.Rows)), 1)
	most := l.Rows
	if radix == dnaRadix {
		most /= dnaRowsPerKey
	}
	for l.K < l.maxK() && l.Keys()*radix <= most {
		l.K++
	}
	return l
}

// Validate refuses a layout whose sizes could not be computed or whose values
// would not fit their widths.
func (l Layout) Validate() error {
	fits := func(value, width int) bool { return 1 <= width && width <= MaxBits && 0 <= value && value < 1<<width }
	if !fits(l.TextLen, l.PosBits) || !fits(l.Rows, l.RowBits) || l.Rows > l.TextLen ||
		l.Radix < dnaRadix || l.Radix > 32 || l.K < 1 || l.K > l.maxK() {
		return fmt.Errorf("no arrays have the shape %+v", l)
	}
	return nil
}

// Keys returns the number of keys in the prefix table.
func (l Layout) Keys() int { return power(l.Radix, l.K) }

// Sizes returns the bytes in each section. That of LCPValues is only the least.
func (l Layout) Sizes() [NumSections]int {
	return [NumSections]int{
		Positions: vectorBytes(l.Rows, l.PosBits),
		Prefixes:  vectorBytes(l.Keys()+1, l.RowBits),
		LCPBlocks: (l.Rows + blockRows - 1) / blockRows * entryBytes,
		LCPValues: padding,
	}
}

func (l Layout) checkSize(section, got int) error {
	if size := l.Sizes()[section]; got < size || got > size && section != LCPValues {
		return fmt.Errorf("an array has %d bytes, where %d rows need %d", got, l.Rows, size)
	}
	return nil
}

func (l Layout) maxK() int { return packed.WordBits >> l.shift() }

func (l Layout) shift() uint {
	if l.Radix == dnaRadix {
		return packed.DNAShift
	}
	return packed.ByteShift
}

func (l *Layout) key(word uint64) int {
	if l.Radix == dnaRadix {
		return int(word >> uint(64-2*l.K))
	}
	key := 0
	for range l.K {
		key = key*l.Radix + min(int(word>>56), l.Radix-1)
		word <<= 8
	}
	return key
}

func power(base, exponent int) int {
	p := 1
	for range exponent {
		p *= base
	}
	return p
}
