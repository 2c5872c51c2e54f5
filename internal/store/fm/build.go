package fm

import (
	"context"
	"errors"
	"math/bits"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// The strides that a Shape may have are the powers of two between these.
const (
	LeastStride = 2
	MostStride  = 32
)

// keySteps is how many letters of a key are left out of the table, each of which
// saves three quarters of it.
const keySteps = 2

var errDamaged = errors.New("the index is damaged: its rows are not those of its text")

// A Shape says how large an index is.
type Shape struct {
	arrays.Layout
	Stride int

	stretches int    // runs of letters between barriers
	lasts     [4]int // how many of them end in each letter
}

// NewShape returns the shape with the least stride for a text of DNA.
func NewShape(text *packed.Text, layout arrays.Layout) Shape {
	s := Shape{Layout: layout, Stride: LeastStride}
	for _, end := range text.Stretches {
		s.stretches++
		s.lasts[text.At(end-1)]++
	}
	return s
}

func (s Shape) mostSamples() int { return s.Rows/s.Stride + 2*s.stretches + 1 }
func (s Shape) tableK() int      { return max(s.K-keySteps, 0) }

// Bytes returns the memory that the index takes: half a byte a base, and a
// position for each stride.
func (s Shape) Bytes() int64 {
	return int64((s.Rows>>blockShift+1)*int(unsafe.Sizeof(block{})) + (s.Rows>>superblockShift+1)*int(unsafe.Sizeof(superblock{})) +
		8*s.stretches + vectorBytes(s.mostSamples(), s.PosBits) + vectorBytes(1<<(2*s.tableK()), s.RowBits))
}

// Build makes the index in one pass over the rows, which are not kept. It takes
// its memory when the first of them come, so that their source can refuse the job
// before any is spent.
func Build(ctx context.Context, job run.Job, text *packed.Text, shape Shape, source arrays.Source) (*Index, error) {
	b := &builder{Shape: shape, text: text, Index: &Index{stride: shape.Stride, textLen: shape.TextLen, k: shape.K, tableLetters: shape.tableK()}}
	err := source(ctx, rows.Options{Job: job.Reserve(shape.Bytes())}, func(block rows.Block) error {
		if b.allocate(); b.rows+b.waiting+len(block.Pos) > shape.Rows {
			return errDamaged
		}
		for positions := block.Pos; len(positions) > 0; {
			n := copy(b.positions[b.waiting:], positions)
			if b.waiting, positions = b.waiting+n, positions[n:]; b.waiting == len(b.positions) {
				if err := b.addBlock(); err != nil {
					return err
				}
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	b.allocate()
	// The last block is never full, so that a search can step from one past the last row.
	if err := b.addBlock(); err != nil {
		return nil, err
	}
	if b.rows != shape.Rows || len(b.firsts) != shape.stretches {
		return nil, errDamaged
	}
	b.finish()
	job.Memory.TakeUpTo(shape.Bytes())
	return b.Index, nil
}

type builder struct {
	*Index
	Shape
	text *packed.Text

	positions [1 << blockShift]int // of the next block's rows
	waiting   int
	totals    superblock // of the rows so far
}

func (b *builder) allocate() {
	if b.blocks != nil {
		return
	}
	b.blocks = run.Alloc[block](b.Rows>>blockShift + 1)
	b.superblocks = make([]superblock, b.Rows>>superblockShift+1)
	b.firsts = make([]int, 0, b.stretches)
	b.samples = vector{run.Alloc[byte](vectorBytes(b.mostSamples(), b.PosBits)), b.PosBits}
	b.table = vector{run.Alloc[byte](vectorBytes(1<<(2*b.tableLetters), b.RowBits)), b.RowBits}
}

func (b *builder) addBlock() error {
	super, blk := &b.superblocks[b.rows>>superblockShift], &b.blocks[b.rows>>blockShift]
	if b.rows%(1<<superblockShift) == 0 {
		*super = b.totals
	}
	for letter, total := range b.totals.next {
		blk.letters[letter] = uint16(total - super.next[letter])
	}
	blk.samples = uint16(b.totals.samples - super.samples)
	for half := range 2 {
		positions := b.positions[min(64*half, b.waiting):min(64*half+64, b.waiting)]
		high, low, sampled, first := b.describe(positions)
		blk.high[half], blk.low[half], blk.sampled[half], blk.hasFirst = high, low, sampled, blk.hasFirst || first != 0
		if b.totals.samples+bits.OnesCount64(sampled) > b.mostSamples() || len(b.firsts)+bits.OnesCount64(first) > b.stretches {
			return errDamaged
		}
		preceded := (uint64(1)<<len(positions) - 1) &^ first
		for letter, rows := range [4]uint64{preceded &^ high &^ low, low &^ high, high &^ low, high & low} {
			b.totals.next[letter] += bits.OnesCount64(rows)
		}
		for ; first != 0; first &= first - 1 {
			b.firsts = append(b.firsts, b.rows+bits.TrailingZeros64(first))
		}
		for ; sampled != 0; sampled &= sampled - 1 {
			b.samples.set(b.totals.samples, positions[bits.TrailingZeros64(sampled)])
			b.totals.samples++
		}
		b.rows += len(positions)
	}
	b.waiting = 0
	return nil
}

// describe returns a bit for each of up to 64 rows. A barrier has the code of A.
func (b *builder) describe(positions []int) (high, low, sampled, first uint64) {
	letters, _, _ := b.text.Raw()
	// Load every letter before using any: the cache misses then overlap.
	var loaded [64]byte
	for i, p := range positions {
		loaded[i&63] = letters[max(p-1, 0)>>2]
	}
	text, mask := b.text, uint64(b.stride-1)
	for i := len(positions) - 1; i >= 0; i-- {
		p := positions[i]
		code := uint64(loaded[i&63] >> (-p & 3 * 2))
		high, low, sampled = high<<1|code>>1&1, low<<1|code&1, sampled<<1|(uint64(p)&mask-1)>>63
		if p == 0 || text.Barrier(p-1) {
			first |= 1 << (i & 63)
		}
	}
	return high &^ first, low &^ first, sampled | first, first
}

// finish turns counts of letters into rows, and fills the table of keys.
func (b *builder) finish() {
	row := 0
	for letter, preceding := range b.totals.next {
		// The suffixes that end after one letter come first, and no step leads to them.
		b.letterRows[letter] = row
		for i := range b.superblocks {
			b.superblocks[i].next[letter] += row + b.lasts[letter]
		}
		row += b.lasts[letter] + preceding
	}
	for known := range b.tableLetters {
		// Downwards, so that each entry is read before it is overwritten.
		for key := 4<<(2*known) - 1; key >= 0; key-- {
			b.table.set(key, b.prepend(key, known, b.table.at(key&(1<<(2*known)-1))))
		}
	}
}
