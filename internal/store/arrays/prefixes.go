package arrays

import (
	"slices"

	"github.com/suffixer/suffixer/internal/run"
)

// batchHeads is enough work to pay for a goroutine.
const batchHeads = 16 << 10

// A head is a row that shares fewer than K letters with the row above. Only
// there can the key change, so only there does the prefix table need the text.
type head struct {
	row   int
	value uint64 // its position, which findKeys turns into its key
}

func (e *Encoder) addHeads(pos, lcps []int) {
	n, k, row := len(e.gathered), e.layout.K, e.row
	heads := e.gathered[:n+len(pos)]
	for i, p := range pos {
		heads[n] = head{row + i, uint64(p)}
		n += int(uint(lcps[i]-k) >> 63)
	}
	if e.gathered = heads[:n]; n+maxPut > cap(heads) {
		e.passBatch()
	}
}

// passBatch has another goroutine find the keys of the heads that were gathered.
// Its cache misses are half of an encoder's time, and rows come one block at a
// time however many threads sort them.
func (e *Encoder) passBatch() {
	e.awaitKeys()
	ready, next := e.keyed, e.gathered
	e.gathered, e.keyed = ready[:0], next
	e.awaitKeys = run.Go(func() { e.findKeys(next) })
	e.addStarts(ready)
}

// finishPrefixes writes the starts that are known, and those of the keys up to last.
func (e *Encoder) finishPrefixes(last int) {
	e.passBatch()
	e.awaitKeys()
	e.addStarts(e.keyed)
	e.fillStarts(last, e.row)
	e.out[Prefixes].put(e.starts, uint(e.layout.RowBits))
}

func (e *Encoder) findKeys(heads []head) {
	var words [256]uint64
	text, layout := e.text, e.layout
	for heads := range slices.Chunk(heads, len(words)) {
		// Load every word before using any: the cache misses then overlap.
		for i, h := range heads {
			words[i] = text.Word(int(h.value))
		}
		for i, h := range heads {
			word := words[i]
			if p := int(h.value); !text.Clear(p, layout.K) {
				word &^= ^uint64(0) >> (text.Reach(p, layout.K) << text.Shift())
			}
			heads[i].value = uint64(layout.key(word))
		}
	}
}

func (e *Encoder) addStarts(heads []head) {
	for _, h := range heads {
		key, row := int(h.value), h.row
		// Most gaps between keys are short: four stores cost less than a loop
		// whose length cannot be foreseen.
		if gap, used := key+1-e.key, len(e.starts); uint(gap) <= 4 && used+4 <= maxPut {
			*(*[4]int)(e.starts[used : used+4]) = [4]int{row, row, row, row}
			e.starts, e.key = e.starts[:used+gap], key+1
		} else {
			e.fillStarts(key, row)
		}
	}
}

// fillStarts gives row as their start to the keys up to last that have none.
func (e *Encoder) fillStarts(last, row int) {
	for ; e.key <= last; e.key++ {
		if len(e.starts)+4 > maxPut {
			e.out[Prefixes].put(e.starts, uint(e.layout.RowBits))
			e.starts = e.starts[:0]
		}
		e.starts = append(e.starts, row)
	}
}
