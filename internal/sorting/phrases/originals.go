package phrases

import (
	"context"
	"sync/atomic"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/run/prefetch"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// findOriginals points each cut to one chosen cut with the same phrase. Threads
// share a hash table, whose slots hold half a hash and a cut's number plus 1.
// Which copy they choose varies from run to run; the rows do not.
func (j *job) findOriginals(ctx context.Context, p *parse) error {
	const taskCuts, batch = 1 << 14, 64
	table := p.rows[:cap(p.rows)]
	slotOf := func(h uint64) int { return int(h >> 32 * uint64(len(table)) >> 32) }
	return run.For(ctx, j.threads, (len(p.cuts)+taskCuts-1)/taskCuts, func(_, task int) error {
		var hashes [batch]uint64
		for start, end := task*taskCuts, min((task+1)*taskCuts, len(p.cuts)); start < end; start += batch {
			cuts := p.cuts[start:min(start+batch, end)]
			for i, at := range cuts {
				if j.text.Barrier(at) {
					p.phrase[start+i] = noPhrase
					continue
				}
				own, overlap := j.extent(p, start+i)
				hashes[i] = kmer.Hash(j.text, at, own+overlap)
				prefetch.Line(unsafe.Pointer(&table[slotOf(hashes[i])]))
			}
			for i := range cuts {
				if cut := start + i; p.phrase[cut] != noPhrase {
					p.phrase[cut] = j.original(p, table, slotOf(hashes[i]), hashes[i]<<32|uint64(cut+1))
				}
			}
		}
		return nil
	})
}

// original looks for a cut's phrase from a slot on, and enters mine if it is new.
func (j *job) original(p *parse, table []uint64, slot int, mine uint64) uint32 {
	for {
		held := atomic.LoadUint64(&table[slot])
		if held == 0 {
			atomic.CompareAndSwapUint64(&table[slot], 0, mine)
			continue
		}
		cut, other := uint32(mine)-1, uint32(held)-1
		if held == mine || (held^mine)>>32 == 0 && j.samePhrase(p, int(cut), int(other)) {
			return other
		}
		if slot++; slot == len(table) {
			slot = 0
		}
	}
}

func (j *job) samePhrase(p *parse, a, b int) bool {
	own, overlap := j.extent(p, a)
	if otherOwn, otherOverlap := j.extent(p, b); own != otherOwn || overlap != otherOverlap {
		return false
	}
	return packed.Extend(j.text, p.cuts[a], j.text, p.cuts[b], own+overlap) == own+overlap
}
