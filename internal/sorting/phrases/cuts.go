package phrases

import (
	"context"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// spacingFor returns the mean distance between cuts for a text of n positions with a
// given share of distinct words. Longer phrases leave fewer cuts to rank, but each
// change in a copy then adds more to the dictionary. They pay if there are many
// copies, and so many cuts that their tables are far larger than the cache.
func spacingFor(n int, distinct float64) int {
	if n >= 1<<25 && distinct < 0.1 {
		return 32
	}
	return 20
}

// triggers are the words of a given width whose hash is below a limit.
type triggers struct {
	width             int // in letters
	multiplier, limit uint64
	spacing           int // the mean distance that the limit aims at
}

// widths, by shift, make a trigger nearly unique in a bacterial genome. Each has
// more bits than a bucket of package cover, so equal phrases share a batch.
var widths = [packed.ByteShift + 1]int{24, 12, 12, 7}

func (t triggers) hash(word uint64, shift uint) uint64 {
	return word >> ((64 - t.width<<shift) & 63) * t.multiplier
}

// chooseTriggers sets the limit from a sample, so that the spacing holds however
// skewed the words are. It fails on a text with only a handful of words.
func chooseTriggers(text *packed.Text, spacing int) (triggers, bool) {
	t := triggers{width: widths[text.Shift()], spacing: spacing}
	sample := text.RandomPlaces(256*spacing, t.width)
	hashes := make([]uint64, len(sample))
	for seed := uint64(0); seed < 16 && len(sample) > 0; seed++ {
		t.multiplier = kmer.Mix(^seed) | 1
		for i, p := range sample {
			hashes[i] = t.hash(text.Word(p), text.Shift())
		}
		slices.Sort(hashes)
		t.limit = hashes[len(hashes)/spacing] + 1
		if below, _ := slices.BinarySearch(hashes, t.limit); below > 0 && below <= 3*len(hashes)/(2*spacing) {
			return t, true
		}
	}
	return t, false
}

// cut returns, in order, the start and the end of each stretch and the start of
// each trigger.
func (j *job) cut(ctx context.Context) ([]int, error) {
	const taskMasks = 1 << 12
	n := j.text.Len()
	if err := j.require(int64(n/8) + parseBytes(n/j.spacing) + rankedBytes(n/j.spacing)); err != nil {
		return nil, err
	}
	masks := run.Alloc[uint64](n/64 + 1)
	tasks := (len(masks)-1)/taskMasks + 1
	piece := func(task int) []uint64 { return masks[task*taskMasks : min((task+1)*taskMasks, len(masks))] }
	before := make([]int, tasks+1)
	err := run.Ordered(ctx, j.threads, tasks, tasks, func(_, task int) error {
		before[task+1] = j.mark(piece(task), 64*task*taskMasks)
		return nil
	}, func(task int) error {
		before[task+1] += before[task]
		j.opts.Progress.Report("finding copies", task+1, tasks)
		return nil
	})
	if err != nil {
		return nil, err
	}
	count := before[tasks]
	if count > cover.NumberMask {
		return nil, rows.ErrUnsuited
	}
	if err := j.require(parseBytes(count) + rankedBytes(count)); err != nil {
		return nil, err
	}
	cuts := run.Alloc[int](count)
	return cuts, run.For(ctx, j.threads, tasks, func(_, task int) error {
		next, p := before[task], 64*task*taskMasks
		for _, mask := range piece(task) {
			for ; mask != 0; mask &= mask - 1 {
				cuts[next] = p + bits.TrailingZeros64(mask)
				next++
			}
			p += 64
		}
		return nil
	})
}

// mark sets a bit for each cut from position p on, and counts them.
func (j *job) mark(masks []uint64, p int) (count int) {
	letters, _, _ := j.text.Raw()
	for i := range masks {
		mask := j.find(strsort.BitsOf(letters), j.text.Shift(), p)
		if p == 0 || !j.text.Clear(p-1, 129) {
			mask = j.withBarriers(mask, p)
		}
		masks[i] = mask
		count += bits.OnesCount64(mask)
		p += 64
	}
	return count
}

// find returns a bit for each of the 64 positions from p that starts a trigger.
func (t triggers) find(text strsort.Bits, shift uint, p int) (mask uint64) {
	drop := (64 - t.width<<shift) & 63
	add := func(word uint64) {
		_, below := bits.Sub64(word>>drop*t.multiplier, t.limit, 0)
		mask, _ = bits.Add64(mask, mask, below)
	}
	if shift != packed.DNAShift {
		for q := p + 63; q >= p; q-- {
			add(text.At(q << (shift & 7)))
		}
		return mask
	}
	for at := 2 * (p + 60); at >= 2*p; at -= 8 {
		w := text.At(at &^ 7)
		add(w << 6)
		add(w << 4)
		add(w << 2)
		add(w)
	}
	return mask
}

// withBarriers drops the triggers that hold a barrier, and adds the two ends of
// each stretch.
func (j *job) withBarriers(mask uint64, p int) uint64 {
	before, here, after := uint64(1), j.text.Stops(p), ^uint64(0)
	if p > 0 {
		before = j.text.Stops(p-64) >> 63
	}
	if p+64 <= j.text.Len() {
		after = j.text.Stops(p + 64)
	}
	for i := range j.width {
		mask &^= here>>i | after<<(64-i)
	}
	return mask | (here ^ (here<<1 | before))
}
