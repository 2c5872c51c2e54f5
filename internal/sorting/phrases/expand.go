package phrases

import (
	"context"
	"math"
	"slices"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run/prefetch"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	aheadRows = 1 << 19
	// fetchRows rows of the dictionary go through each step of a lookup together.
	fetchRows = 32
	// stride copies are written at a time, needed or not: a loop that stopped at the last would miss a branch.
	stride = 8
	// sourceBytes allows for the growth of a slice of sources.
	sourceBytes = 2 * int(unsafe.Sizeof(source{}))
)

func (j *job) aheadBytes() int64 { return int64(8 * j.aheadRows * j.expanders()) }

// An expansion is all that is needed to make the rows.
type expansion struct {
	*job
	*dictionary
	rankedCuts
	layout strsort.Layout
	owned  cover.Subset
	total  int // rows that owned expands to
}

// A source is a row of the dictionary: one offset in all copies of a phrase.
// Sources with equal letters to their phrases' ends form a group.
type source struct {
	first, end uint32 // the copies that are left
	next       uint32 // of the first copy, during a merge
	offset     uint32
	length     uint32 // as in a phrase, from the offset on
	lcp        uint32 // with the source above
}

// An expander expands one batch of the dictionary's rows. It does so ahead of its turn
// until its block is full, and does the rest in its turn.
type expander struct {
	*expansion
	entries   []uint64 // not yet looked up
	sources   []source // looked up, and from done on not yet expanded
	done      int
	numbers   [fetchRows]uint64 // of the phrases of the first entries
	rowLayout strsort.Layout
	block     []uint64 // rows, as entries of the whole text
	filled    int
	// flush empties the block. It is nil until the expander has its turn.
	flush func() error
}

func (e *expansion) rows(ctx context.Context, visit rows.Visitor) error {
	text, total, layout := e.job.text, e.total, strsort.LayoutOf(e.job.text)
	expanders := make([]*expander, e.expanders())
	for i := range expanders {
		expanders[i] = &expander{expansion: e, rowLayout: layout, block: make([]uint64, min(e.aheadRows, total))}
	}
	pos, lcp := make([]int, rows.BlockRows), make([]int, rows.BlockRows)
	last, given := -1, 0
	return e.owned.Sort(ctx, len(expanders), func(i int, entries []uint64) {
		l := expanders[i]
		l.entries, l.flush = entries, nil
		l.findPhrases()
		_ = l.expand() // only flush can fail
	}, func(i int, _ []uint64) error {
		l, first := expanders[i], true
		l.flush = func() error {
			for entries := range slices.Chunk(l.block[:l.filled], rows.BlockRows) {
				n := len(entries)
				strsort.Unpack(layout, entries, pos, lcp)
				if first && last >= 0 {
					lcp[0] = packed.Match(text, last, text, pos[0], text.Len())
				}
				first, last, given = false, pos[n-1], given+n
				if err := visit(rows.Block{Pos: pos[:n], LCP: lcp[:n]}); err != nil {
					return err
				}
			}
			l.filled = 0
			e.opts.Progress.Report("sorting", given, total)
			return ctx.Err()
		}
		if err := l.expand(); err != nil {
			return err
		}
		return l.flush()
	})
}

// expand goes through the batch, group by group.
func (l *expander) expand() error {
	for {
		sources, start, size := l.sources, l.done, 0
		ready := len(sources)
		if len(l.entries) > 0 {
			ready -= fetchRows // their copies are still on the way
		}
		for i := start; i < ready; i++ {
			s := &sources[i]
			size += int(s.end - s.first)
			if i+1 < len(sources) && sources[i+1].length == s.length && sources[i+1].lcp >= s.length/2 {
				continue
			}
			switch fits := size <= len(l.block)-l.filled; {
			case fits && i == start:
				l.putAll(s)
			case fits || l.flush != nil:
				if err := l.merge(sources[start : i+1]); err != nil {
					return err
				}
			default:
				l.done = start
				return nil
			}
			start, size = i+1, 0
		}
		l.sources, l.done = append(sources[:0], sources[start:]...), 0
		if len(l.entries) == 0 {
			return nil
		}
		// A long group is scanned again only once it has doubled.
		for goal := 2*len(l.sources) - 2*fetchRows; len(l.entries) > 0; {
			if l.lookUp(); len(l.sources) >= goal {
				break
			}
		}
	}
}

// lookUp turns the first few entries into sources. A row needs three loads, each of
// which misses the cache and depends on the last: its phrase's number, the phrase,
// and its copies. Each is asked for one call before it is made.
func (l *expander) lookUp() {
	held, n := len(l.sources), min(fetchRows, len(l.entries))
	l.sources = slices.Grow(l.sources, n)[:held+n]
	sources, layout, phrases := l.sources[held:], l.layout, l.phrases
	var firsts [fetchRows]uint64
	var merged [fetchRows + 1]uint64 // of those that may be in a group, which needs their next cuts
	m, above, aboveMerged := 0, uint64(0), 0
	for i, e := range l.entries[:n] {
		ph, s := &phrases[l.numbers[i]], &sources[i]
		offset, lcp := uint32(layout.Pos(e))-ph.start, uint32(layout.Slot(e))
		s.first, s.end, s.offset, s.length, s.lcp = ph.first, ph.first+ph.count, offset, ph.length-2*offset, lcp
		tied := int((s.length/2 - lcp - 1) >> 31)
		merged[m] = above
		m += tied | aboveMerged
		firsts[i], above, aboveMerged = uint64(s.first), uint64(s.first), tied
	}
	merged[m] = above
	prefetch.Elements(l.copies, firsts[:n], stride)
	prefetch.Elements(l.nexts, merged[:m+1], stride)
	l.entries = l.entries[n:]
	l.findPhrases()
}

// findPhrases finds the numbers of the first entries' phrases.
func (l *expander) findPhrases() {
	n, owners, layout := min(fetchRows, len(l.entries)), l.owners, l.layout
	for i, e := range l.entries[:n] {
		l.numbers[i] = uint64(owners.Last(layout.Pos(e)))
	}
	prefetch.Elements(l.phrases, l.numbers[:n], 1)
	owners.Prefetch(l.entries[n:min(2*n, len(l.entries))], layout.PosBits)
}

// shift returns what turns the entry of a copy of a source's phrase into its row.
func (l *expander) shift(s *source) uint64 {
	return uint64(s.offset) - l.rowLayout.Entry(int(s.offset), 0)
}

// putAll makes the rows of a source that is a group by itself. The block has room.
func (l *expander) putAll(s *source) {
	from, to, n, shift := l.copies[s.first:], l.block[l.filled:], int(s.end-s.first), l.shift(s)
	i := 0
	for ; i < n && i+stride <= min(len(from), len(to)); i += stride {
		src, dst := (*[stride]uint64)(from[i:]), (*[stride]uint64)(to[i:])
		dst[0], dst[1], dst[2], dst[3] = src[0]+shift, src[1]+shift, src[2]+shift, src[3]+shift
		dst[4], dst[5], dst[6], dst[7] = src[4]+shift, src[5]+shift, src[6]+shift, src[7]+shift
	}
	for ; i < n; i++ {
		to[i] = from[i] + shift
	}
	to[0] = l.rowLayout.Entry(int(s.lcp), l.rowLayout.Pos(to[0]))
	l.filled += n
}

// put makes rows of a source's copies while their next cuts rank below limit and
// the block has room. The first row gets lcp.
func (l *expander) put(s *source, lcp int, limit uint32) {
	to, shift := l.block[l.filled:], l.shift(s)
	to = to[:min(len(to), int(s.end-s.first))]
	from, nexts := l.copies[s.first:][:len(to)], l.nexts[s.first:][:len(to)]
	n := 0
	for ; n < len(to) && nexts[n].rank < limit; n++ {
		to[n] = from[n] + shift
	}
	to[0] = l.rowLayout.Entry(lcp, l.rowLayout.Pos(to[0]))
	s.first += uint32(n)
	l.filled += n
}

// merge makes the rows of a group, in the order of their next cuts. It keeps
// the sources as a heap, and takes from the top one for as long as it leads.
func (l *expander) merge(heap []source) error {
	lcp := int(heap[0].lcp)
	own := int(heap[0].length/2) - int(heap[0].length%2)*l.width
	for i := range heap {
		heap[i].next = l.nexts[heap[i].first].rank
	}
	for i := len(heap)/2 - 1; i >= 0; i-- {
		siftDown(heap, i)
	}
	for {
		if l.filled == len(l.block) {
			if err := l.flush(); err != nil {
				return err
			}
		}
		top, limit := &heap[0], uint32(math.MaxUint32)
		for i := 1; i < min(3, len(heap)); i++ {
			limit = min(limit, heap[i].next)
		}
		l.put(top, lcp, limit)
		above := l.nexts[top.first-1].rank
		switch {
		case top.first < top.end:
			top.next = l.nexts[top.first].rank
		case len(heap) == 1:
			return nil
		default:
			*top, heap = heap[len(heap)-1], heap[:len(heap)-1]
		}
		siftDown(heap, 0)
		if top.next == above+1 {
			lcp = own + int(l.nexts[top.first].lcp)
		} else {
			lcp = own + l.rowLayout.Slot(l.minima.Min(int(above)+1, int(top.next)+1))
		}
	}
}

func siftDown(heap []source, i int) {
	for child := 2*i + 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].next < heap[child].next {
			child++
		}
		if heap[i].next < heap[child].next {
			return
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
}
