package strands

import (
	"context"
	"math/bits"
	"sync/atomic"

	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/run/parallel"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// The sieve finds the letters that may lie in a repeat of l letters, without
// sorting. Every window of l letters is labelled with the least hash of its
// k-mers, for k a little over l/2 and a hash that is the same on both strands
// (a minimizer: Roberts and others, 2004). Equal windows get equal labels, and
// neighbours mostly share one, so there are only about 5n/l runs of a label. A
// window can have an equal only if another run has its label, or the label
// stands twice in its own run. Colliding hashes keep too much, never too little.
//
// A maximal match of l letters or more lies wholly in kept windows, and so does
// any letter by which it could grow: cutting the rest away changes no answer.

const (
	// Below shortestSieve a large genome keeps too much for the sieve to pay.
	shortestSieve = 40
	// Longer repeats are sieved as if they had longestSieve letters.
	longestSieve = 1000
)

// A run is a row of windows with one minimizer. From the top, its bits are the
// minimizer's hash, the first window's offset in its chunk, the number of windows,
// and a mark that says "may be repeated".
type run uint64

const (
	windowBits = 11 // hold kmer.MostWindows
	chunkBits  = 18
	hashShift  = 1 + windowBits + chunkBits
	chunkSize  = 1 << chunkBits
)

func newRun(m kmer.Minimizer, marked bool) run {
	r := run(m.Hash*kmer.Golden>>hashShift<<hashShift) | run(m.First%chunkSize)<<(1+windowBits) | run(m.Windows)<<1
	if marked {
		r |= 1
	}
	return r
}

func (r run) hash() uint64 { return uint64(r >> hashShift) }
func (r run) offset() int  { return int(r >> (1 + windowBits) & (chunkSize - 1)) }
func (r run) windows() int { return int(r >> 1 & kmer.MostWindows) }
func (r run) marked() bool { return r&1 != 0 }

// isMirror reports whether the k-mer at pos reads the same backwards.
func isMirror(text *packed.Text, pos, k int) bool {
	for i := range k / 2 {
		if text.At(pos+i) != text.At(pos+k-1-i) {
			return false
		}
	}
	return true
}

// sieve returns the spans to keep, or shrunk as false if the whole text should
// be sorted after all.
func sieve(ctx context.Context, opts Options, genomes []*genome.Genome) (spans []span, shrunk bool, err error) {
	window := min(opts.MinLength, longestSieve)
	forward, err := layOutWhole(ctx, Options{Reach: window}, genomes)
	if err != nil {
		return nil, false, err
	}
	how, n := genomes[0].Options(), forward.packed.Len()
	k := window*3/5 | 1 // an odd k-mer is never its own reverse complement
	sampler := kmer.NewSampler(forward.packed, opts.Opposite, k, window-k+1)
	// A run takes 8 bytes and 6 in the table; lists grow in steps.
	if need := int64(n) * 2 / int64(window-k+2) * 18; memory.Room(how.Memory, need) < need {
		return nil, false, nil
	}
	runs := make([][]run, (n+chunkSize-1)/chunkSize)
	err = parallel.Ordered(ctx, how.Threads, len(runs),
		func(_, chunk int) error {
			from, to := chunk*chunkSize, min((chunk+1)*chunkSize, n)
			found := make([]run, 0, (to-from)*17/8/(window-k+2)+16)
			sampler.Minimizers(from, to, func(m kmer.Minimizer) {
				found = append(found, newRun(m, m.Tied || opts.Opposite == packed.Reverse && isMirror(forward.packed, m.Pos, k)))
			})
			runs[chunk] = found
			return nil
		},
		func(chunk int) error { how.Progress.Report("sieving", chunk+1, len(runs)); return nil })
	if err == nil {
		err = markRepeated(ctx, how.Threads, runs)
	}
	if err != nil {
		return nil, false, err
	}
	spans = forward.keptSpans(runs, window)
	kept := 0
	for _, s := range spans {
		kept += s.length
	}
	const spanCost = 32 // a piece's bookkeeping, in letters
	return spans, kept+spanCost*len(spans) < n-n/8, nil
}

// markRepeated marks every run whose label another run has.
func markRepeated(ctx context.Context, threads int, runs [][]run) error {
	total := 0
	for _, chunk := range runs {
		total += len(chunk)
	}
	table := labelTable(memory.Alloc[uint32](total + total/2 + 1))
	err := parallel.For(ctx, threads, len(runs), func(_, chunk int) error {
		table.each(runs[chunk], table.add)
		return nil
	})
	if err != nil {
		return err
	}
	return parallel.For(ctx, threads, len(runs), func(_, chunk int) error {
		table.each(runs[chunk], table.mark)
		return nil
	})
}

// A labelTable is an open hash table. A slot holds a label's low bits, above a
// bit for "in use" and a bit for "seen twice".
type labelTable []uint32

func (t labelTable) home(r run) (slot int, value uint32) {
	high, _ := bits.Mul64(r.hash()*kmer.Golden, uint64(len(t)))
	return int(high), uint32(r.hash())<<2 | 2
}

func (t labelTable) each(runs []run, do func(r *run)) {
	for len(runs) > 0 {
		batch := runs[:min(len(runs), 32)]
		// Touch every slot before using any: the cache misses then overlap.
		for _, r := range batch {
			slot, _ := t.home(r)
			atomic.LoadUint32(&t[slot])
		}
		for i := range batch {
			do(&batch[i])
		}
		runs = runs[len(batch):]
	}
}

func (t labelTable) add(r *run) {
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

func (t labelTable) mark(r *run) {
	slot, value := t.home(*r)
	for t[slot]&^1 != value {
		slot = t.after(slot)
	}
	*r |= run(t[slot] & 1)
}

func (t labelTable) after(slot int) int {
	if slot+1 == len(t) {
		return 0
	}
	return slot + 1
}

// keptSpans joins the windows of marked runs, and turns them into spans.
func (t *Text) keptSpans(runs [][]run, window int) []span {
	var spans []span
	piece, first := 0, 0 // spans[first:] belong to piece; their starts are offsets in it
	for chunk := range runs {
		for _, r := range runs[chunk] {
			if !r.marked() {
				continue
			}
			start := chunk*chunkSize + r.offset()
			end := start + r.windows() - 1 + window
			// A ring's lead is the only letter before its piece's position.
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

// closePiece moves spans[first:] from p's offsets to its record's. On a ring,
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
