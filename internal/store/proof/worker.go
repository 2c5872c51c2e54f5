package proof

import (
	"slices"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/run/prefetch"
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

	read    rows.Block
	words   []uint64
	letters [stepRows]byte
	heads   []int32
	starts  []int
}

func newWorker(text *packed.Text, reader *arrays.Reader, chunk int) *worker {
	layout := reader.Layout()
	return &worker{
		text: text, reader: reader, layout: layout, chunk: chunk,
		claims: make([]claim, layout.Radix),
		least:  make([]int, layout.Radix),
		read:   rows.Block{Pos: make([]int, chunk+1), LCP: make([]int, chunk+1)},
		words:  make([]uint64, chunk+1),
		heads:  make([]int32, chunk+1),
		starts: make([]int, chunk),
	}
}

// reset drops the claims. Sorted rows favour each letter in turn, so a list
// that has grown long is let go: together they would take 25 chunks in protein.
func (w *worker) reset() {
	for c, old := range w.claims {
		w.claims[c], w.least[c] = claim{}, 0
		if cap(old.Pos)*len(w.claims) <= 6*w.chunk {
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
	for c := range w.least {
		w.least[c] = unbounded
	}
	w.loadWords(0, above)
	for from := above; from < len(block.Pos); from += stepRows {
		to := min(from+stepRows, len(block.Pos))
		letters, ahead := w.loadWords(from, to), block.Pos[to:min(to+stepRows, len(block.Pos))]
		for c := range w.claims {
			// The text is read at random. Asking for a little of it between
			// the steps of the work hides the wait.
			start, end := run.Split(len(ahead), len(w.claims), c)
			w.prefetch(ahead[start:end])
			w.least[c] = w.claims[c].extend(byte(c), w.least[c], letters, block.Pos[from:to], block.LCP[from:to])
		}
	}
	return w.provePrefixes(row, above, block)
}

const (
	stepRows = 128
	noLetter = 0xFF
)

func (w *worker) prefetch(positions []int) {
	letters, _, _ := w.text.Raw()
	entries := unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(positions))), len(positions))
	prefetch.Each(unsafe.Pointer(&letters[0]), -1, 8, entries, arrays.MaxBits, 1<<(58+w.text.Shift()))
}

// loadWords reads the text from the letter before each of some rows of the chunk,
// and returns those letters.
func (w *worker) loadWords(from, to int) []byte {
	text, positions := *w.text, w.read.Pos[from:to]
	words, letters, top := w.words[from:to], w.letters[:len(positions)], (64-1<<text.Shift())&63
	for i, p := range positions {
		word := text.Word(max(p-1, 0))
		if words[i], letters[i] = word, byte(word>>top); p == 0 || text.Barrier(p-1) {
			letters[i] = noLetter
		}
	}
	return letters
}

// extend has each row that follows letter c claim one for the suffix that starts
// with that letter. It takes and returns the least LCP since the last claim. Every
// row writes a claim and only some keep it, which spares a branch.
func (list *claim) extend(c byte, least int, letters []byte, positions, lcps []int) int {
	n := len(list.Pos)
	pos := slices.Grow(list.Pos, len(letters))[:n+len(letters)]
	lcp := slices.Grow(list.LCP, len(letters))[:len(pos)]
	positions, lcps = positions[:len(letters)], lcps[:len(letters)]
	for i, letter := range letters {
		least = min(least, lcps[i])
		pos[n], lcp[n] = positions[i]-1, least+1
		hit := (int(letter^c) - 1) >> 63
		n, least = n-hit, least|hit&unbounded
	}
	list.Pos, list.LCP = pos[:n], lcp[:n]
	return least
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
