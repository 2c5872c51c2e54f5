package external

import (
	"math/bits"
	"sort"
)

const (
	smallestBlock = 4 << 10
	largestBlock  = 256 << 10
	// openStreams is how many plain streams are read or written at once.
	openStreams = 4
	// bookkeeping covers the lists of runs and buckets, and a batch of rows.
	bookkeeping = 1 << 20
)

// A plan fixes the sizes of a job.
type plan struct {
	n     int // positions of the text
	width int // bytes of a position, a name or a rank
	half  int // bytes of the sorter's space, and of the permuter's
	block int // bytes that are read or written at once
}

// LeastMemory returns the bytes that Rows needs for a text of n positions,
// beside the text itself.
func LeastMemory(n int) int64 { return leastPlan(n).memory() }

// ampleMemory is where more stops paying: longer runs only miss the cache more.
func ampleMemory(n int) int64 {
	return max(min(64<<20, 128*int64(n)), 4*LeastMemory(n))
}

// newPlan takes the largest block for which every run, or every bucket, can
// have one in memory. That may be too small to use.
func newPlan(n, width, half int) plan {
	p := plan{n: n, width: width, half: half &^ 7}
	p.block = min(p.half/p.pieces()-slack, largestBlock)
	if p.block > smallestBlock {
		p.block -= p.block % smallestBlock // whole pages are written without a read
	}
	return p
}

func leastPlan(n int) plan {
	// A name is stored doubled, and two thirds of the positions have one.
	width := bytesFor(2*sampleSize(n) + 1)
	least := max(n/widestSpacing*4+16, smallestBlock)
	step := sort.Search(1<<32, func(i int) bool { return newPlan(n, width, least+i<<10).block >= smallestBlock })
	return newPlan(n, width, least+step<<10)
}

// planWithin returns a plan that uses most of budget, or else the least one.
func planWithin(n int, budget int64) plan {
	least := leastPlan(n)
	for half := int(budget / 2); half > least.half; half -= half / 32 {
		if p := newPlan(n, least.width, half); p.block >= smallestBlock && p.memory() <= budget {
			return p
		}
	}
	return least
}

// pieces bounds the runs of any sort and the buckets of any permutation. The
// longest lists have a tuple for each sample: a key and a position when they
// are sorted, and no more bytes than that when they are permuted.
func (p plan) pieces() int {
	return sampleSize(p.n)/runLength(p.half, max(longestTextKey, 3*p.width)+p.width) + 1
}

func (p plan) memory() int64 {
	const linkBytes = 4
	return int64(2*p.half + openStreams*(p.block+slack) + linkBytes*p.blocks(widestShift) + bookkeeping)
}

// blocks bounds the length of the scratch file. It assumes the worst text, one
// in which no name is unique.
func (p plan) blocks(shift uint) int {
	w := p.width
	letter, key := textLetterBytes(shift), textKeyBytes(shift)
	// The letters and names of a level wait while the levels below it work.
	peak, waiting, levels := 0, 0, 1
	for n, stored := p.n, 0; ; levels++ {
		m := sampleSize(n)
		peak = max(peak, waiting+max(stored+m*(key+w), (m+m/2)*(3*w+2*letter)))
		if m >= n {
			break
		}
		waiting += stored + m*w
		n, stored, letter, key = m, m*w, w, 3*w
	}
	longestTuple := 3*w + 2*max(w, textLetterBytes(shift))
	partlyFilled := 2*p.pieces() + 2*levels + 2*openStreams
	return peak/(p.block-longestTuple) + partlyFilled
}

func bytesFor(largest int) int { return max((bits.Len(uint(largest))+7)/8, 1) }
