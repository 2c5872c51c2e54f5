// Package fm holds the suffix array of DNA in about a byte a base, as an FM-index
// (Ferragina and Manzini, 2000). It answers what the plain arrays do, row for row,
// so a search gives the same results on either.
//
// It keeps the letter before each row's suffix: the Burrows-Wheeler transform.
// Suffixes that start with one letter are in the order of what follows it, so the
// row of the suffix one letter to the left is the first row of that letter plus the
// times that it stands in the rows above. Only the positions that are multiples of
// a stride are stored; any other takes fewer than stride such steps to reach one.
// Each step costs one cache line.
package fm

import (
	"encoding/binary"
	"math/bits"
	"runtime"
	"slices"
)

const (
	blockShift      = 7
	superblockShift = 16
	// batchSize is how many rows step together, so that their cache misses overlap.
	batchSize = 256
)

// A block describes 128 rows in one cache line.
type block struct {
	high, low [2]uint64 // the two bits of the letter before each suffix
	sampled   [2]uint64
	// These count the rows above, from the start of the superblock.
	letters [4]uint16
	samples uint16
	// hasFirst is set if a suffix here follows a barrier. Its letter reads as A.
	hasFirst bool
}

type superblock struct {
	next    [4]int // where a step by each letter leads from its first row
	samples int
}

// An Index is safe to read from many goroutines.
type Index struct {
	blocks      []block
	superblocks []superblock
	firsts      []int // in order, the rows of suffixes that follow a barrier
	samples     vector
	stride      int
	rows        int
	textLen     int

	k          int    // letters in a key
	letterRows [4]int // the first row of each letter
	// table holds Start for keys of tableLetters letters.
	table        vector
	tableLetters int
}

// Len returns the number of rows: one for each letter.
func (x *Index) Len() int { return x.rows }

// above counts the bits that are set before a row in its block.
func above(first, second uint64, row int) int {
	inside, inSecond := uint64(1)<<(row&63)-1, -uint64(row>>6&1)
	return bits.OnesCount64(first&(inside|inSecond)) + bits.OnesCount64(second&inside&inSecond)
}

// step returns the first row whose suffix is a letter followed by at least that of row.
func (x *Index) step(row int, letter uint64) int {
	b := &x.blocks[row>>blockShift]
	high, low := letter>>1-1, letter&1-1 // all ones where the letter's bit is 0
	count := above((b.high[0]^high)&(b.low[0]^low), (b.high[1]^high)&(b.low[1]^low), row)
	if b.hasFirst && letter == 0 {
		from, _ := slices.BinarySearch(x.firsts, row>>blockShift<<blockShift)
		to, _ := slices.BinarySearch(x.firsts, row)
		count -= to - from
	}
	return x.superblocks[row>>superblockShift].next[letter&3] + int(b.letters[letter&3]) + count
}

// walk returns the number of a row's sample, or else the row one letter to the left.
func (x *Index) walk(row int) (n int, sampled bool) {
	b, half, bit := &x.blocks[row>>blockShift], row>>6&1, row&63
	if b.sampled[half]>>bit&1 != 0 {
		return x.superblocks[row>>superblockShift].samples + int(b.samples) + above(b.sampled[0], b.sampled[1], row), true
	}
	return x.step(row, b.high[half]>>bit&1<<1|b.low[half]>>bit&1), false
}

// Pos returns where a row's suffix starts in the text, in O(stride) time.
func (x *Index) Pos(row int) int {
	for steps := range x.stride {
		var sampled bool
		if row, sampled = x.walk(row); sampled {
			return min(x.samples.at(row)+steps, x.textLen-1)
		}
	}
	return 0 // only rows from a damaged file lead to no sample
}

// Locate replaces each row by its Pos, several times faster than one by one.
func (x *Index) Locate(rows []int) {
	var walking, steps [batchSize]uint8
	for rows := range slices.Chunk(rows, batchSize) {
		left := walking[:len(rows)]
		for i := range left {
			left[i] = uint8(i)
		}
		for step := 0; step < x.stride && len(left) > 0; step++ {
			var sum uint16
			for _, i := range left {
				sum += x.blocks[rows[i]>>blockShift].samples
			}
			runtime.KeepAlive(sum) // the loads only fill the cache
			kept := 0
			for _, i := range left {
				next, sampled := x.walk(rows[i])
				if rows[i], steps[i], left[kept] = next, uint8(step), i; !sampled {
					kept++
				}
			}
			left = left[:kept]
		}
		for _, i := range left {
			rows[i] = 0
		}
		for i, sample := range rows {
			rows[i] = min(x.samples.at(sample)+int(steps[i]), x.textLen-1)
		}
	}
}

// Start returns the number of rows with a smaller key, as arrays.Arrays.Start does.
func (x *Index) Start(key int) int {
	keys := [1]int{key}
	x.Starts(keys[:])
	return keys[0]
}

// Starts replaces each key by its Start. It looks up the key's last letters, and
// then takes a step for each letter before them: a backward search.
func (x *Index) Starts(keys []int) {
	var rows [32]int
	for keys := range slices.Chunk(keys, len(rows)) {
		for i, key := range keys {
			rows[i] = x.table.at(key & (1<<(2*x.tableLetters) - 1))
		}
		for known := x.tableLetters; known < x.k; known++ {
			for i, key := range keys {
				rows[i] = x.prepend(key, known, rows[i])
			}
		}
		for i, key := range keys {
			if keys[i] = rows[i]; key>>(2*x.k) != 0 {
				keys[i] = x.rows
			}
		}
	}
}

// prepend turns the Start of a key's last known letters into that of one more. A
// suffix that is too short counts as filled up with A, so before nothing but A a
// letter's rows include those that end with it.
func (x *Index) prepend(key, known, row int) int {
	letter := uint64(key>>(2*known)) & 3
	if key&(1<<(2*known)-1) == 0 {
		return x.letterRows[letter]
	}
	return x.step(row, letter)
}

// A vector holds integers of one width.
type vector struct {
	data  []byte
	width int
}

func vectorBytes(n, width int) int { return n*width/8 + 16 }

func (v vector) at(i int) int {
	bit := i * v.width
	return int(binary.LittleEndian.Uint64(v.data[bit>>3:]) >> (bit & 7) & (1<<(v.width&63) - 1))
}

func (v vector) set(i, value int) {
	bit := i * v.width
	word := binary.LittleEndian.Uint64(v.data[bit>>3:]) &^ ((1<<(v.width&63) - 1) << (bit & 7))
	binary.LittleEndian.PutUint64(v.data[bit>>3:], word|uint64(value)<<(bit&7))
}
