// Package hamming finds every two windows of a text that differ in at most K
// letters: a self-join by Hamming distance. It misses none.
//
// Of K+1 separate pieces of two such windows, one is equal (the pigeonhole
// principle). The steps, and their files:
//
//  1. buckets.go deals the positions into buckets by the piece that starts there.
//     All pieces are equally long, so one pass serves all K+1 of them.
//  2. filter.go drops, in cache, the positions whose piece is equal only by chance.
//     Where chance is common it keys on further pieces, so short pieces cost a few
//     more passes and no quadratic scan.
//  3. classes.go merges equal windows, so that a million copies are compared once.
//  4. split.go applies the same principle again, to the columns in which a group
//     still varies, until groups are small (as in Norouzi, Punjani and Fleet's
//     multi-index hashing, 2012, but recursive and fitted to the data).
//  5. compare.go tests the pairs of a small group. path.go lets a pair through only
//     where each step took the first of its equal parts, and so exactly once.
//
// The time is about linear in the text, plus a word-wise comparison for each
// repeated window and for each two different windows that are close.
package hamming

import (
	"context"
	"math/bits"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// MaxMismatches is the largest K.
const MaxMismatches = 10

// A Label is below NoLabel, or is NoLabel. Two windows with the same label are of
// no interest as a pair, and the join spends next to no time on them.
type Label uint8

// NoLabel marks a window that pairs with every other.
const NoLabel Label = 1<<labelBits - 1

const labelBits = 5

// A Class is some equal windows with one label. Most often it is all of them.
type Class struct {
	Starts []uint64 // in the text, rising
	Tally  int      // for the Visitor; 0 at first
	Label  Label
}

// A Visitor takes what one thread finds. An error ends the join.
type Visitor interface {
	// Pair takes two classes within K of each other. For the windows inside one
	// class of NoLabel, it gets that class twice.
	Pair(a, b *Class) error
	// Done follows the pairs of a group of classes, which are then gone.
	Done(classes []Class) error
}

// A Join is the question. Windows begin at the text's starts and hold no barrier.
type Join struct {
	Text               *strands.Text // with a Reach of at least Length
	Length, Mismatches int
	BothStrands        bool // the text's opposite strand is the reverse complement
	Label              func(start int) Label
	Sample             Sample // the zero value takes all windows
	Phase              string // names the work in reports of progress
}

// tuning changes the work but not the answer. Tests shrink it.
type tuning struct {
	bucketSize  int // entries that a bucket has on average, few enough to stay in cache
	filtered    int // the largest bucket that is worth the filter's memory
	smallGroup  int // comparisons for each class that cost less than a split
	longWindow  int // words above which a window is dearer to hash than to sort
	bufferShare int // positions of the text for each entry that is held at a time, or more
}

var defaultTuning = tuning{bucketSize: 1 << 13, filtered: 1 << 20, smallGroup: 24, longWindow: 8, bufferShare: 6}

// A shape is how a window is cut.
type shape struct {
	shift   uint  // a letter has 1<<shift bits
	most    int   // mismatches
	piece   int   // letters in a piece
	offsets []int // of the pieces in a window
	sketch  int   // letters in a sketch; see filter.go
}

// newShape spreads K+1 pieces over the window, alike from both ends. Two words of
// letters are key enough. In a window of K letters or fewer the pieces are empty, and so the first is equal.
func newShape(shift uint, length, mismatches int) shape {
	stride, word := length/(mismatches+1), packed.WordBits>>shift
	s := shape{shift: shift, most: mismatches, piece: min(stride, 2*word), offsets: []int{0}}
	for i := 1; i <= mismatches && stride > 0; i++ {
		s.offsets = append(s.offsets, i*(length-s.piece)/mismatches)
		if 2*i > mismatches {
			s.offsets[i] = length - s.piece - s.offsets[mismatches-i]
		}
	}
	s.sketch = min(length-s.piece, word)
	return s
}

// A plan is a Join with all that its threads share.
type plan struct {
	Join
	tuning
	shape
	letters       *packed.Text
	selector      selector
	posBits       uint
	pieces        cut
	keys          []keySet // the filter's choices
	closeByChance float64  // of two sketches
}

// Run gives every pair of close windows, in no order, to a Visitor. Each thread
// has its own.
func (j Join) Run(ctx context.Context, job run.Job, newVisitor func() Visitor) error {
	return j.run(ctx, job, defaultTuning, newVisitor)
}

func (j Join) run(ctx context.Context, job run.Job, tune tuning, newVisitor func() Visitor) error {
	letters := j.Text.Packed()
	if letters.Len() <= j.Length {
		return ctx.Err()
	}
	if err := job.Memory.Reserve(LeastMemory(letters.Len())).Take(2*int64(j.Length), searching); err != nil {
		return err
	}
	p := &plan{Join: j, tuning: tune, letters: letters, posBits: uint(bits.Len(uint(letters.Len())))}
	p.shape = newShape(letters.Shift(), j.Length, j.Mismatches)
	p.selector = newSelector(letters, p.piece, j.BothStrands && j.Sample.Every <= 1)
	p.keys, p.closeByChance, p.pieces = p.keySets(), p.sketchesClose(), make(cut, len(p.offsets)*p.blocks())
	for i, offset := range p.offsets {
		for column := offset; column < offset+p.piece; column++ {
			p.pieces.part(i, p.blocks()).add(column/letters.WordLetters(), 1<<63>>(column%letters.WordLetters()<<p.shift))
		}
	}
	b, err := p.countBuckets(ctx, job)
	if err != nil {
		return err
	}
	workers := make([]*worker, b.threads)
	for i := range workers {
		workers[i] = &worker{plan: p, ctx: ctx, budget: job.Memory, visitor: newVisitor()}
	}
	return b.each(ctx, job.Progress, func(thread int, entries []uint64) error { return workers[thread].bucket(entries) })
}

const searching = "comparing the copies"

// mirrorOffset returns where a piece lies in the window's reverse complement. That
// is the offset of its counterpart, but for a middle piece that is off centre.
func (p *plan) mirrorOffset(piece int) int { return p.Length - p.piece - p.offsets[piece] }

func (p *plan) posMask() uint64 { return 1<<p.posBits - 1 }

// A worker is one thread's scratch space.
type worker struct {
	*plan
	ctx     context.Context
	budget  run.Budget
	visitor Visitor
	sorter  strsort.Words
	filter  filter

	windows    []uint64 // of the group under way; its classes point into them
	classes    []Class
	members    []uint64
	signatures []signature // of the classes
	levels     []*level
	depth      int // levels in use
	path       path
	leaf       leaf
	steps      int // work since the context was last asked
}

// spend returns the context's error, but asks only after much work.
func (w *worker) spend(steps int) error {
	if w.steps += steps; w.steps < 1<<18 {
		return nil
	}
	w.steps = 0
	return w.ctx.Err()
}

// resize gives a scratch slice the length n. Its contents are not kept.
func resize[S ~[]T, T any](budget run.Budget, s *S, n int) (err error) {
	if n > cap(*s) {
		*s, err = run.Grow(budget, (*s)[:0:0], n+n/8, searching)
	}
	if err == nil {
		*s = (*s)[:n]
	}
	return err
}

// endOfRun returns the end of the sorted words that equal the first, down to bit low.
func endOfRun(words []uint64, low uint) int {
	end := 1
	for end < len(words) && (words[end]^words[0])>>(low&63) == 0 {
		end++
	}
	return end
}

// oneIf compiles to code without a branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
