package strands

import (
	"context"
	"errors"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// The minimizer filter finds the letters that may lie in a repeat of l letters,
// without sorting. Every window of l letters has a minimizer, for k a little over
// l/2. Neighbouring windows that share one form a super-k-mer, and there are only
// about 5n/l of those. Equal windows have equal minimizers, so a window can have
// a copy only if another super-k-mer has its minimizer, or that k-mer stands
// twice in its own. Colliding hashes keep too much, never too little.
//
// A maximal match of l letters or more lies wholly in kept windows, and so does
// any letter by which it could grow: cutting the rest away changes no answer.

const (
	// Below shortestFilter a large genome keeps too much for the filter to pay.
	shortestFilter = 40
	// Longer repeats are filtered as if they had longestFilter letters.
	longestFilter = 1000
)

// A superKmer is a row of windows with one minimizer. From the top, its bits are the
// minimizer's hash, the first window's offset in its chunk, the number of windows,
// and a mark that says "may be repeated".
type superKmer uint64

const (
	windowBits = 11 // hold kmer.MostWindows
	chunkBits  = 18
	hashShift  = 1 + windowBits + chunkBits
	chunkSize  = 1 << chunkBits
)

func newSuperKmer(m kmer.Minimizer, marked bool) superKmer {
	r := superKmer(m.Hash*kmer.Golden>>hashShift<<hashShift) | superKmer(m.First%chunkSize)<<(1+windowBits) | superKmer(m.Windows)<<1
	if marked {
		r |= 1
	}
	return r
}

func (r superKmer) hash() uint64 { return uint64(r >> hashShift) }
func (r superKmer) offset() int  { return int(r >> (1 + windowBits) & (chunkSize - 1)) }
func (r superKmer) windows() int { return int(r >> 1 & kmer.MostWindows) }
func (r superKmer) marked() bool { return r&1 != 0 }

// isMirror reports whether the k-mer at pos reads the same backwards.
func isMirror(text *packed.Text, pos, k int) bool {
	for i := range k / 2 {
		if text.At(pos+i) != text.At(pos+k-1-i) {
			return false
		}
	}
	return true
}

// filter returns the spans to keep, or shrunk as false if the whole text should
// be laid out after all.
func (t *Text) filter(ctx context.Context, job run.Job) (spans []span, shrunk bool, err error) {
	// Each circle is unrolled by a window, which must not outweigh the genome.
	n, _, circles := t.size()
	window := min(t.opts.MinLength, longestFilter, max(n/max(circles, 1), shortestFilter))
	k := window*3/5 | 1 // an odd k-mer is never its own reverse complement
	w := window - k + 1
	forward := &Text{genomes: t.genomes, opts: Options{Reach: window}}
	err = forward.layOutWhole(ctx, job.Memory)
	if _, refused := errors.AsType[*run.MemoryError](err); refused {
		return nil, false, nil // the whole layout knows what to ask for
	}
	if err != nil {
		return nil, false, err
	}
	// A super-k-mer takes 8 bytes, and 6 in the table; lists grow in steps.
	if n = forward.packed.Len(); !job.Memory.TryTake(int64(n) * 2 / int64(w+1) * 18) {
		return nil, false, nil
	}
	sampler := kmer.NewSampler(forward.packed, t.opts.Opposite, k, w)
	chunks := make([][]superKmer, (n+chunkSize-1)/chunkSize)
	err = run.Ordered(ctx, job.Threads, len(chunks), len(chunks), func(_, chunk int) error {
		from, to := chunk*chunkSize, min((chunk+1)*chunkSize, n)
		found := make([]superKmer, 0, (to-from)*17/8/(w+1)+16)
		sampler.Minimizers(from, to, func(m kmer.Minimizer) {
			found = append(found, newSuperKmer(m, m.Tied || t.opts.Opposite == packed.Reverse && isMirror(forward.packed, m.Pos, k)))
		})
		chunks[chunk] = found
		return nil
	}, func(chunk int) error {
		job.Progress.Report("finding minimizers", chunk+1, len(chunks))
		return nil
	})
	if err == nil {
		err = markRepeated(ctx, job.Threads, chunks)
	}
	if err != nil {
		return nil, false, err
	}
	spans = slices.DeleteFunc(forward.keptSpans(chunks, window), func(s span) bool {
		return s.length < t.opts.MinLength && !t.isCircle(s)
	})
	const spanCost = 32 // a piece's bookkeeping, in letters
	return spans, letters(spans)+spanCost*len(spans) < n-n/8, nil
}

// markRepeated marks every superKmer whose minimizer another super-k-mer has.
func markRepeated(ctx context.Context, threads int, chunks [][]superKmer) error {
	total := 0
	for _, chunk := range chunks {
		total += len(chunk)
	}
	table := minimizerTable(run.Alloc[uint32](total + total/2 + 1))
	err := run.For(ctx, threads, len(chunks), func(_, chunk int) error {
		table.each(chunks[chunk], table.add)
		return nil
	})
	if err != nil {
		return err
	}
	return run.For(ctx, threads, len(chunks), func(_, chunk int) error {
		table.each(chunks[chunk], table.mark)
		return nil
	})
}

// A minimizerTable is an open hash table. A slot holds a hash's low bits, above a
// bit for "in use" and a bit for "seen twice".
type minimizerTable []uint32

func (t minimizerTable) home(r superKmer) (slot int, value uint32) {
	high, _ := bits.Mul64(r.hash()*kmer.Golden, uint64(len(t)))
	return int(high), uint32(r.hash())<<2 | 2
}

func (t minimizerTable) each(chunk []superKmer, do func(r *superKmer)) {
	for len(chunk) > 0 {
		batch := chunk[:min(len(chunk), 32)]
		// Touch every slot before using any: the cache misses then overlap.
		for _, r := range batch {
			slot, _ := t.home(r)
			atomic.LoadUint32(&t[slot])
		}
		for i := range batch {
			do(&batch[i])
		}
		chunk = chunk[len(batch):]
	}
}

func (t minimizerTable) add(r *superKmer) {
	slot, value := t.home(*r)
	for {
		switch held := atomic.LoadUint32(&t[slot]); {
		case held == 0:
			if atomic.CompareAndSwapUint32(&t[slot], 0, value) {
				return
			}
		case held&^1 == value:
			atomic.StoreUint32(&t[slot], value|1)
			return
		default:
			slot = t.after(slot)
		}
	}
}

func (t minimizerTable) mark(r *superKmer) {
	slot, value := t.home(*r)
	for t[slot]&^1 != value {
		slot = t.after(slot)
	}
	*r |= superKmer(t[slot] & 1)
}

func (t minimizerTable) after(slot int) int {
	if slot+1 == len(t) {
		return 0
	}
	return slot + 1
}

// keptSpans joins the windows of marked super-k-mers, and turns them into spans.
func (t *Text) keptSpans(chunks [][]superKmer, window int) []span {
	var spans []span
	piece, first := 0, 0 // spans[first:] belong to piece; their starts are offsets in it
	for chunk := range chunks {
		for _, r := range chunks[chunk] {
			if !r.marked() {
				continue
			}
			start := chunk*chunkSize + r.offset()
			end := start + r.windows() - 1 + window
			// A circle's lead is the only letter before its piece's position.
			if at := t.PieceAt(start + 1); at != piece {
				spans = t.closePiece(spans, first, &t.pieces[piece])
				piece, first = at, len(spans)
			}
			p := &t.pieces[piece]
			start, end = max(start-p.Pos, 0), end-p.Pos
			if last := len(spans) - 1; last >= first && start <= spans[last].start+spans[last].length {
				spans[last].length = end - spans[last].start
			} else {
				spans = append(spans, span{p.Genome, p.Record, start, end - start})
			}
		}
	}
	if len(spans) > first {
		spans = t.closePiece(spans, first, &t.pieces[piece])
	}
	return spans
}

// closePiece moves spans[first:] from p's offsets to its record's. On a circle,
// the last one swallows those that it meets past the origin.
func (t *Text) closePiece(spans []span, first int, p *Piece) []span {
	if p.Circle && len(spans) > first {
		last, met := &spans[len(spans)-1], first
		for ; met < len(spans)-1 && spans[met].start+p.Starts <= last.start+last.length; met++ {
			last.length = max(last.length, spans[met].start+spans[met].length+p.Starts-last.start)
		}
		if last.length >= p.Starts {
			return append(spans[:first], span{p.Genome, p.Record, 0, p.Starts})
		}
		spans = append(spans[:first], spans[met:]...)
	}
	for i := first; i < len(spans); i++ {
		spans[i].start = (spans[i].start + p.From) % t.Record(p).Length
	}
	return spans
}
