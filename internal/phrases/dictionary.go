package phrases

import (
	"context"
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/suffixer/suffixer/internal/memory"
	"github.com/suffixer/suffixer/internal/packed"
	"github.com/suffixer/suffixer/internal/parallel"
)

// A dictionary is the text less all but one copy of each phrase. Phrases that
// were neighbours still overlap by their trigger. A phrase owns its positions
// up to that trigger; a trigger that no phrase follows belongs to none.
type dictionary struct {
	text    *packed.Text
	phrases []phrase // in the order of text
	starts  []uint64 // a bit for each position
	owners  []owners // for each word of starts
	owned   []uint64 // a bit for each position
}

// owners are a word of dictionary.starts, in one cache line with the number of
// bits set before it.
type owners struct {
	starts uint64
	before int
}

// A phrase is a place in the dictionary, and the ranks of the cuts that start
// its copies.
type phrase struct {
	start        uint32
	length       uint32 // times 2, plus 1 if it ends in a trigger
	first, count uint32
}

// owner returns the number of the phrase that owns a position.
func (d *dictionary) owner(p int) int {
	o := &d.owners[p>>6]
	return o.before + bits.OnesCount64(o.starts<<(63-p&63)) - 1
}

// noPhrase is the phrase of a cut that ends a stretch.
const noPhrase = math.MaxUint32

// extent returns the number of positions that the phrase at a cut owns, and the
// letters that it has beyond them.
func (j *job) extent(p *parse, cut int) (own, overlap int) {
	end := p.cuts[cut+1]
	if j.text.Barrier(end) {
		return end - p.cuts[cut], 0
	}
	return end - p.cuts[cut], j.width
}

// dictionary builds the dictionary, and gives each cut its phrase's number.
func (j *job) dictionary(ctx context.Context, p *parse) (*dictionary, error) {
	if err := j.findOriginals(ctx, p); err != nil {
		return nil, err
	}
	// An original is followed by another, or by its trigger or barrier.
	joined := func(cut int) bool { return int(p.phrase[cut+1]) == cut+1 }
	size, count := 0, 0
	for cut, original := range p.phrase {
		if int(original) == cut {
			own, overlap := j.extent(p, cut)
			if size, count = size+own, count+1; !joined(cut) {
				size += max(overlap, 1)
			}
		}
	}
	if size > min(j.mostLetters, math.MaxInt32) {
		return nil, ErrUnsuited
	}
	if err := j.require(int64(size<<j.text.Shift()/8+size/8*5+16*count) + rankedBytes(len(p.cuts))); err != nil {
		return nil, err
	}
	words := size/64 + 1
	d := &dictionary{phrases: memory.Alloc[phrase](count)[:0], starts: make([]uint64, words), owners: memory.Alloc[owners](words), owned: make([]uint64, words)}
	text, numbers := packed.NewBuilder(j.text.Shift(), size), p.rows
	at, from := 0, 0
	for cut, original := range p.phrase {
		if int(original) != cut {
			continue
		}
		own, overlap := j.extent(p, cut)
		if at == text.Len() {
			from = p.cuts[cut]
		}
		numbers[cut] = uint64(len(d.phrases))
		d.add(at, own, overlap)
		if at += own; !joined(cut) {
			text.AppendText(j.text, from, p.cuts[cut+1]+overlap, packed.Forward)
			if overlap == 0 {
				text.AppendBarriers(1)
			}
			at = text.Len()
		}
	}
	d.text = text.Text()
	before := 0
	for i, starts := range d.starts {
		d.owners[i] = owners{starts, before}
		before += bits.OnesCount64(starts)
	}
	for cut, original := range p.phrase {
		if original != noPhrase {
			p.phrase[cut] = uint32(numbers[original])
			d.phrases[numbers[original]].count++
		}
	}
	return d, ctx.Err()
}

func (d *dictionary) add(start, own, overlap int) {
	d.phrases = append(d.phrases, phrase{start: uint32(start), length: uint32(2*(own+overlap) + min(overlap, 1))})
	d.starts[start>>6] |= 1 << (start & 63)
	for p, end := start, start+own; p < end; p = p | 63 + 1 {
		d.owned[p>>6] |= (1<<min(end-p, 64) - 1) << (p & 63)
	}
}

// findOriginals points each cut to one chosen cut with the same phrase. Threads
// share a hash table, whose slots hold half a hash and a cut's number plus 1.
// Which copy they choose varies from run to run; the rows do not.
func (j *job) findOriginals(ctx context.Context, p *parse) error {
	const taskCuts, batch = 1 << 14, 64
	table := p.rows[:cap(p.rows)]
	slotOf := func(h uint64) int { return int(h >> 32 * uint64(len(table)) >> 32) }
	return parallel.For(ctx, j.threads, (len(p.cuts)+taskCuts-1)/taskCuts, func(_, task int) error {
		var hashes, seen [batch]uint64
		for start, end := task*taskCuts, min((task+1)*taskCuts, len(p.cuts)); start < end; start += batch {
			cuts := p.cuts[start:min(start+batch, end)]
			for i, at := range cuts {
				if j.text.Barrier(at) {
					p.phrase[start+i] = noPhrase
					continue
				}
				own, overlap := j.extent(p, start+i)
				hashes[i] = hash(j.text, at, own+overlap)
			}
			// Slots are loaded in a loop of their own: the misses overlap.
			for i := range cuts {
				seen[i] = atomic.LoadUint64(&table[slotOf(hashes[i])])
			}
			for i := range cuts {
				cut, slot, held := start+i, slotOf(hashes[i]), seen[i]
				if p.phrase[cut] == noPhrase {
					continue
				}
				mine := hashes[i]<<32 | uint64(cut+1)
				for ; ; held = atomic.LoadUint64(&table[slot]) {
					if held == 0 {
						atomic.CompareAndSwapUint64(&table[slot], 0, mine)
					} else if other := int(uint32(held)) - 1; held == mine || (held^mine)>>32 == 0 && j.samePhrase(p, cut, other) {
						p.phrase[cut] = uint32(other)
						break
					} else if slot++; slot == len(table) {
						slot = 0
					}
				}
			}
		}
		return nil
	})
}

func (j *job) samePhrase(p *parse, a, b int) bool {
	own, overlap := j.extent(p, a)
	if otherOwn, otherOverlap := j.extent(p, b); own != otherOwn || overlap != otherOverlap {
		return false
	}
	shift := j.text.Shift()
	for i, n := 0, own+overlap; i < n; i += packed.WordBits >> shift {
		differ := j.text.Word(p.cuts[a]+i) ^ j.text.Word(p.cuts[b]+i)
		if bits.LeadingZeros64(differ) < min((n-i)<<shift, packed.WordBits) {
			return false
		}
	}
	return true
}
