package proof

import "github.com/suffixer/suffixer/internal/sorting/rows"

// A table reads the prefix table from one key on.
type table struct {
	worker *worker
	key    int
	last   int   // the largest key that will be asked for
	ahead  []int // the starts of key and those after it
}

// provePrefixes shows that each key after that of the row above the chunk, up
// to that of its last row, starts at the first row whose key is no smaller. The
// last chunk also takes the keys that are left.
func (w *worker) provePrefixes(row, above int, block rows.Block) error {
	t, end := table{worker: w, last: w.layout.Keys()}, row+len(block.Pos)-above
	if above > 0 {
		t.key = w.key(block, 0) + 1
	}
	if end < w.layout.Rows {
		t.last = w.key(block, len(block.Pos)-1)
	}
	// A row that shares a whole key with the row above has the same one. The others
	// are listed first, which spares a branch that cannot be foreseen.
	heads, n, k := w.heads, 0, w.layout.K
	for i := above; i < len(block.Pos); i++ {
		heads[n] = int32(i)
		n += int(uint(block.LCP[i]-k) >> 63)
	}
	for _, i := range heads[:n] {
		key, start := w.key(block, int(i)), row+int(i)-above
		if key == t.key && len(t.ahead) > 0 && t.ahead[0] == start {
			t.key, t.ahead = key+1, t.ahead[1:]
		} else if err := t.expect(key, start); err != nil {
			return err
		}
	}
	return t.expect(t.last, end)
}

// key reads the letters of a row, filled up with code 0, as a number. They follow
// the letter before it in the word that scan has loaded, which spares a cache miss.
func (w *worker) key(block rows.Block, i int) int {
	p, k, bits := block.Pos[i], w.layout.K, 1<<w.text.Shift()
	word := w.words[i] << (min(p, 1) * bits & 63)
	if !w.text.Clear(p, k) {
		word &^= ^uint64(0) >> (w.text.Reach(p, k) * bits)
	}
	if w.layout.Radix == 1<<bits {
		return int(word >> (64 - k*bits))
	}
	key := 0
	for range k {
		key, word = key*w.layout.Radix+int(word>>(64-bits)), word<<bits
	}
	return key
}

// expect shows that the keys up to key start at row.
func (t *table) expect(key, row int) error {
	if key > t.last || key+1 < t.key {
		return faultf("the suffixes are out of order near row %d", row)
	}
	for ; t.key <= key; t.key, t.ahead = t.key+1, t.ahead[1:] {
		if len(t.ahead) == 0 {
			t.ahead = t.worker.starts[:min(len(t.worker.starts), t.last+1-t.key)]
			if err := t.worker.reader.ReadStarts(t.key, t.ahead); err != nil {
				return err
			}
		}
		if t.ahead[0] != row {
			return faultf("the prefix table starts key %d at row %d, where the rows start it at %d", t.key, t.ahead[0], row)
		}
	}
	return nil
}
