package families

import (
	"iter"
	"math"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// claims say roughly what is known of each part of a genome. A claimed part
// starts no family and no alignment, though both may run on into it.
type claims struct {
	genome *assembly.Assembly
	cells  []uint8 // the highest rank that claims the cell's centre, plus the bit inArray
}

const (
	cellBits = 4
	inArray  = 1 << 7
	// No family grows into an array this long. Elements do hold shorter ones.
	longArray = 1000
)

// A rank is the logarithm of how many copies cover a consensus, in steps of a
// factor of √2. Keeping a family out of one of much higher rank stops a duplicated
// region from swallowing the transposons in it.
type rank uint8

const (
	tried   rank = 1 // a draft came to nothing here, so no other starts here
	lowest  rank = 2
	topRank rank = inArray - 1
	// outranked is a factor of 4.
	outranked rank = 4
)

func rankOf(depth float64) rank { return lowest + rank(2*math.Log2(max(depth, 1))) }

func claimsBytes(genome *assembly.Assembly) int64 { return int64(genome.Text.Len()>>cellBits + 1) }

func newClaims(genome *assembly.Assembly, arrays []assembly.Place) claims {
	c := claims{genome, make([]uint8, claimsBytes(genome))}
	for _, p := range arrays {
		mark := uint8(inArray)
		if p.End-p.Start >= longArray {
			mark |= uint8(topRank)
		}
		for cell := range c.cellsOf(p) {
			*cell |= mark
		}
	}
	return c
}

// cellsOf yields the cells whose centres lie in a place.
func (c claims) cellsOf(p assembly.Place) iter.Seq[*uint8] {
	const half = 1 << (cellBits - 1)
	return func(yield func(*uint8) bool) {
		record := &c.genome.Records[p.Record]
		for from, to := range record.Unwrap(p.Start, p.End) {
			for i := (record.Offset + from + half) >> cellBits; i < (record.Offset+to+half)>>cellBits; i++ {
				if !yield(&c.cells[i]) {
					return
				}
			}
		}
	}
}

// untried reports whether a family may start at a position of the text.
func (c claims) untried(position int) bool { return c.cells[position>>cellBits] == 0 }

// claimed reports whether a position of the text belongs to a family or an array.
func (c claims) claimed(position int) bool { return c.cells[position>>cellBits] > uint8(tried) }

func (c claims) claim(p assembly.Place, by rank) {
	for cell := range c.cellsOf(p) {
		*cell = *cell&inArray | max(*cell&^inArray, uint8(by))
	}
}

// free returns about how many letters of a place nothing claims.
func (c claims) free(p assembly.Place) (letters int) {
	for cell := range c.cellsOf(p) {
		if *cell == 0 {
			letters += 1 << cellBits
		}
	}
	return letters
}

// inArrays returns about how many letters of a place lie in arrays.
func (c claims) inArrays(p assembly.Place) (letters int) {
	for cell := range c.cellsOf(p) {
		if *cell&inArray != 0 {
			letters += 1 << cellBits
		}
	}
	return letters
}

// reach returns how many letters, up to limit, follow a point of a frame's strand
// before one that outranks a family.
func (c claims) reach(f homology.Frame, point, limit int, family rank) int {
	record := &c.genome.Records[f.QueryRecord]
	for n := 0; n < limit; n += 1 << cellBits {
		letter := point + n
		if f.Inverted {
			letter = -letter - 1
		}
		letter = packed.Modulo(letter, record.Length)
		if rank(c.cells[(record.Offset+letter)>>cellBits]&^inArray) >= family+outranked {
			return max(n-1<<(cellBits-1), 0)
		}
	}
	return limit
}
