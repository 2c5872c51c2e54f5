package search

// This file chooses how a genome is searched, and plans all the memory of a
// search, so that a job that cannot fit is refused before its first result.

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/fm"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Method is where a search gets its places from.
type Method uint8

// The methods.
const (
	Fastest     Method = iota // that fits in memory
	Scan                      // the whole text, for each query
	SuffixArray               // 4 to 7 bytes a letter
	FMIndex                   // 0.7 to 2.5 bytes a base, and slower the smaller it is
)

const (
	// threadBytes covers a searcher, its batch of input, its waiting output and a
	// compressor.
	threadBytes = 8 << 20
	// leastBytes is what a lone thread takes, whose output never waits.
	leastBytes = 3 << 20
	// hitBytes is for two lists of places, as mates need, the garbage of their
	// growth, and the room to sort one.
	hitBytes = 48
	// usualListed is how many places all threads together hold, unless told otherwise.
	usualListed = 2 << 20
	// leastListed are held however short memory is.
	leastListed = 1 << 13
	// manyQueries pay for a table of frequencies.
	manyQueries = 10000
)

// A suffixArray gives the rows of a genome, as arrays.Arrays describes them.
type suffixArray interface {
	Len() int
	Pos(row int) int
	Start(key int) int
	// Locate replaces each row by its Pos.
	Locate(rows []int)
	// Starts replaces each key by its Start.
	Starts(keys []int)
}

type plainArray struct{ *arrays.Arrays }

func (a plainArray) Locate(rows []int) {
	for i, row := range rows {
		rows[i] = a.Pos(row)
	}
}

func (a plainArray) Starts(keys []int) {
	for i, key := range keys {
		keys[i] = a.Start(key)
	}
}

// New readies a genome for searches, and sorts it if that is needed.
func New(ctx context.Context, job run.Job, g *genome.Genome, opts Options) (*Index, error) {
	if g.Text().Len() > maxTextLen {
		return nil, fmt.Errorf("a genome of more than %d letters cannot be searched", maxTextLen)
	}
	junctions := planJunctions(g, &opts)
	x, err := prepareIndex(ctx, job.Reserve(leastBytes+junctions.bytes()), g, opts)
	if err == nil && junctions != nil {
		x.junctions, err = junctions, junctions.build(ctx, job.Reserve(leastBytes), x)
	}
	if err != nil {
		return nil, err
	}
	workers := int64(job.Workers())
	listed := int64(cmp.Or(opts.MaxListed, max(usualListed/int(workers), leastListed)))
	room, err := job.Memory.TakeBetween(leastBytes, workers*(threadBytes+listed*hitBytes), "searching")
	if err != nil {
		return nil, err
	}
	threads := max(min(workers, room/threadBytes), 1)
	x.Threads, x.MaxListed = int(threads), int(min(listed, max((room/threads-threadBytes)/hitBytes, leastListed)))
	if junctions != nil {
		junctions.index.MaxListed = min(x.MaxListed, leastListed)
	}
	return x, nil
}

func prepareIndex(ctx context.Context, job run.Job, g *genome.Genome, opts Options) (*Index, error) {
	x := &Index{Options: opts, limits: usualLimits, genome: g, text: g.Text(), radix: g.Alphabet().Size(), shift: g.Text().Shift()}
	x.step, x.high = x.text.WordLetters(), packed.NonzeroLetters(^uint64(0), x.shift)
	x.ForwardOnly = x.ForwardOnly || g.Alphabet() != alphabet.DNA
	if err := x.loadRows(ctx, job); err != nil || x.rows == nil {
		return x, err
	}
	x.k = x.layout.K
	x.keys = make([]int, x.k+1)
	for depth, keys := x.k, 1; depth >= 0; depth, keys = depth-1, keys*x.radix {
		x.keys[depth] = keys
	}
	if x.Queries == 0 || x.Queries > manyQueries {
		x.frequencies = x.newFrequencies()
	}
	return x, nil
}

// loadRows sets the rows, unless the text is to be scanned.
func (x *Index) loadRows(ctx context.Context, job run.Job) error {
	g, few := x.genome, x.scansPay()
	switch {
	case x.Method == Scan, x.Method == Fastest && few && !g.Indexed():
		return nil
	case x.Method == FMIndex:
		return x.buildFMIndex(ctx, job)
	// A few queries read only a few pages of an index, however large it is.
	case x.Method == SuffixArray, few && !job.Memory.Limited(), job.Memory.TryTake(g.ArraysBytes()):
		plain, err := g.Arrays(ctx, job)
		if err == nil {
			x.rows, x.layout = plainArray{plain}, plain.Layout()
		}
		if !outOfMemory(err) || x.Method == SuffixArray {
			return err
		}
	}
	if few || g.Alphabet() != alphabet.DNA {
		return nil
	}
	return x.buildFMIndex(ctx, job)
}

// scansPay reports whether a scan for each query costs less than one sort.
func (x *Index) scansPay() bool {
	const scansPerSort = 64
	scans := x.Queries * (2 + x.Mismatches) / 2
	if x.genome.Alphabet() != alphabet.DNA {
		scans = 2 * x.Queries
	}
	return x.Queries > 0 && scans <= scansPerSort
}

// buildFMIndex takes the least stride that leaves room for all threads and their
// lists, and for a sort that is not cut into too many parts.
func (x *Index) buildFMIndex(ctx context.Context, job run.Job) error {
	x.layout = arrays.NewLayout(x.text, x.radix)
	spare := int64(job.Workers())*threadBytes + int64(x.layout.Rows)/32
	if !x.genome.Indexed() {
		spare = max(spare, int64(x.layout.Rows)/2)
	}
	for shape := fm.NewShape(x.text, x.layout); ; shape.Stride *= 2 {
		last := shape.Stride == fm.MostStride
		if !last && !job.Memory.Reserve(shape.Bytes()+spare).TryTake(0) {
			continue
		}
		index, err := fm.Build(ctx, job, x.text, shape, x.streamRows)
		if err == nil {
			x.rows = index
		}
		if last || !outOfMemory(err) {
			return err
		}
	}
}

// streamRows tells of its progress if no sorter does.
func (x *Index) streamRows(ctx context.Context, opts rows.Options, visit rows.Visitor) error {
	done := 0
	return x.genome.Rows(ctx, opts, func(block rows.Block) error {
		if done += len(block.Pos); x.genome.Indexed() {
			opts.Progress.Report("reading rows", done, x.layout.Rows)
		}
		return visit(block)
	})
}

func outOfMemory(err error) bool {
	_, is := errors.AsType[*run.MemoryError](err)
	return is
}
