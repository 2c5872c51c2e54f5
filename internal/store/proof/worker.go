package proof

import (
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A claim lists the rows that a chunk implies for one letter's bucket.
type claim struct {
	rows.Block
	row int // where they must stand
}

// A worker proves one chunk of rows at a time.
type worker struct {
	text   *packed.Text
	reader *arrays.Reader
	layout arrays.Layout
	chunk  int

	claims []claim
	least  []int // for each letter, of the chunk's LCPs since its last claim

	read   rows.Block
	words  []uint64
	starts []int
}

func newWorker(text *packed.Text, reader *arrays.Reader, chunk int) *worker {
	layout := reader.Layout()
	return &worker{
		text: text, reader: reader, layout: layout, chunk: chunk,
		claims: make([]claim, layout.Radix),
		least:  make([]int, layout.Radix),
		read:   rows.Block{Pos: make([]int, chunk+1), LCP: make([]int, chunk+1)},
		words:  make([]uint64, chunk+1),
		starts: make([]int, chunk),
	}
}

// reset drops the claims. Sorted rows favour each letter in turn, so a list
// that has grown long is let go: together they would take 25 chunks in protein.
func (w *worker) reset() {
	for c, old := range w.claims {
		w.claims[c], w.least[c] = claim{}, 0
		if cap(old.Pos)*len(w.claims) <= 3*w.chunk {
			w.claims[c].Block = rows.Block{Pos: old.Pos[:0], LCP: old.LCP[:0]}
		}
	}
}

func (w *worker) load(row, n int) (rows.Block, error) {
	block := rows.Block{Pos: w.read.Pos[:n], LCP: w.read.LCP[:n]}
	return block, w.reader.Read(row, block)
}

// scan gathers the claims of the chunk that starts at row, and proves its share
// of the prefix table.
func (w *worker) scan(row int) error {
	w.reset()
	above := min(row, 1) // the prefix table needs the row above, too
	block, err := w.load(row-above, above+min(w.chunk, w.layout.Rows-row))
	if err != nil {
		return err
	}
	// Load every word before using any: the cache misses then overlap.
	text, words := w.text, w.words[:len(block.Pos)]
	for i, p := range block.Pos {
		words[i] = text.Word(max(p-1, 0))
	}
	least, top := w.least, (64-1<<text.Shift())&63
	for c := range least {
		least[c] = unbounded
	}
	for i := above; i < len(words); i++ {
		p, lcp := block.Pos[i], block.LCP[i]
		for c := range least {
			least[c] = min(least[c], lcp)
		}
		if p == 0 || text.Barrier(p-1) {
			continue
		}
		c := words[i] >> top
		list := &w.claims[c]
		list.Pos, list.LCP = append(list.Pos, p-1), append(list.LCP, least[c]+1)
		least[c] = unbounded
	}
	return w.provePrefixes(row, above, block)
}

// place takes the next rows of each bucket for the claims, and completes the
// first LCP of each with what the chunks before have seen.
func (w *worker) place(buckets []bucket) error {
	for c := range buckets {
		b, list := &buckets[c], &w.claims[c]
		if len(list.Pos) == 0 {
			b.least = min(b.least, w.least[c])
			continue
		}
		if len(list.Pos) > b.end-b.next {
			return faultf("too many suffixes belong before row %d", b.end)
		}
		list.row, list.LCP[0] = b.next, min(list.LCP[0], b.least+1)
		b.next, b.least = b.next+len(list.Pos), w.least[c]
	}
	return nil
}

// compare holds the claims against the stored rows.
func (w *worker) compare() error {
	for _, want := range w.claims {
		got, err := w.load(want.row, len(want.Pos))
		if err != nil {
			return err
		}
		for i, p := range want.Pos {
			if got.Pos[i] != p {
				return faultf("the suffixes are out of order: row %d holds position %d, where the other rows put %d", want.row+i, got.Pos[i], p)
			}
			if got.LCP[i] != want.LCP[i] {
				return faultf("row %d has LCP %d, where the other rows make it %d", want.row+i, got.LCP[i], want.LCP[i])
			}
		}
	}
	return nil
}
