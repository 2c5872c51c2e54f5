package phrases

import (
	"context"
	"math"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run/prefetch"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	aheadRows   = 1 << 19
	sourceBatch = 512
	copiesAhead = 16
	// sourceBytes allows for the growth of a slice of sources.
	sourceBytes = 2 * int(unsafe.Sizeof(source{}))
)

func (j *job) aheadBytes() int64 { return int64(16 * j.aheadRows * j.expanders()) }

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
	entries []uint64 // not yet looked up
	sources []source // looked up, and from done on not yet expanded
	done    int
	pos     []int
	lcp     []int
	filled  int
	// flush empties the block. It is nil until the expander has its turn.
	flush func() error
}

func (e *expansion) rows(ctx context.Context, visit rows.Visitor) error {
	text, total := e.job.text, e.total
	expanders := make([]*expander, e.expanders())
	for i := range expanders {
		size := min(e.aheadRows, total)
		expanders[i] = &expander{expansion: e, pos: make([]int, size), lcp: make([]int, size)}
	}
	last, given := -1, 0
	return e.owned.Sort(ctx, len(expanders), func(i int, entries []uint64) {
		l := expanders[i]
		l.entries, l.flush = entries, nil
		_ = l.expand() // only flush can fail
	}, func(i int, _ []uint64) error {
		l, first := expanders[i], true
		l.flush = func() error {
			pos, lcp := l.pos[:l.filled], l.lcp[:l.filled]
			if first && last >= 0 {
				lcp[0] = packed.Match(text, last, text, pos[0], text.Len())
			}
			first, last, given, l.filled = false, pos[len(pos)-1], given+len(pos), 0
			for at := 0; at < len(pos); at += rows.BlockRows {
				end := min(at+rows.BlockRows, len(pos))
				if err := visit(rows.Block{Pos: pos[at:end], LCP: lcp[at:end]}); err != nil {
					return err
				}
			}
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
		sources, start := l.sources, l.done
		size := 0
		for i := start; i < len(sources); i++ {
			l.fetch(sources[i:])
			s := &sources[i]
			size += int(s.end - s.first)
			if i+1 == len(sources) {
				if len(l.entries) > 0 {
					break
				}
			} else if next := &sources[i+1]; next.length == s.length && next.lcp >= s.length/2 {
				continue
			}
			switch fits := size <= len(l.pos)-l.filled; {
			case fits && i == start:
				l.put(s, int(s.lcp), math.MaxUint32)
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
		l.lookUp()
	}
}

// lookUp turns more entries into sources: a batch, or as many again if a group
// is longer. Each load that depends on another has a loop of its own, so that
// the cache misses overlap.
func (l *expander) lookUp() {
	held := len(l.sources)
	entries := l.entries[:min(max(sourceBatch, held), len(l.entries))]
	l.entries = l.entries[len(entries):]
	l.sources = append(l.sources, make([]source, len(entries))...)
	sources, layout, d := l.sources[held:][:len(entries)], l.layout, l.dictionary
	for i, e := range entries {
		sources[i].first = uint32(d.owners.Last(layout.Pos(e)))
		prefetch.Line(unsafe.Pointer(&d.phrases[sources[i].first]))
	}
	for i, e := range entries {
		s := &sources[i]
		ph := &d.phrases[s.first]
		offset := uint32(layout.Pos(e)) - ph.start
		s.first, s.end, s.offset, s.length, s.lcp = ph.first, ph.first+ph.count, offset, ph.length-2*offset, uint32(layout.Slot(e))
	}
	for i := range sources[:min(copiesAhead, len(sources))] {
		l.fetchCopies(&sources[i])
	}
}

func (l *expander) fetchCopies(s *source) {
	prefetch.Range(unsafe.Pointer(&l.copies[s.first]), int(s.end-s.first)*int(unsafe.Sizeof(phraseCopy{})))
}

// fetch asks for what the sources after the one at hand will need.
func (l *expander) fetch(ahead []source) {
	if len(ahead) > copiesAhead {
		l.fetchCopies(&ahead[copiesAhead])
	}
	if len(ahead) > copiesAhead/2 {
		// Only a merge needs LCPs of other cuts. Asking for rank 0 spares a branch.
		s, rank := &ahead[copiesAhead/2], uint32(0)
		if next := l.copies[s.first].next; s.lcp >= s.length/2 {
			rank = next
		}
		prefetch.Line(unsafe.Pointer(&l.lcps[rank]))
	}
}

// put makes rows of a source's copies while their next cuts rank below limit and
// the block has room. The first row gets lcp.
func (l *expander) put(s *source, lcp int, limit uint32) {
	copies := l.copies[s.first:s.end]
	copies = copies[:min(len(copies), len(l.pos)-l.filled)]
	pos, lcps, offset := l.pos[l.filled:][:len(copies)], l.lcp[l.filled:][:len(copies)], int(s.offset)
	n := 0
	for ; n < len(copies) && copies[n].next < limit; n++ {
		pos[n], lcps[n] = copies[n].pos+offset, int(copies[n].lcp)-offset
	}
	lcps[0] = lcp
	s.first += uint32(n)
	l.filled += n
}

// merge makes the rows of a group, in the order of their next cuts. It keeps
// the sources as a heap, and takes from the top one for as long as it leads.
func (l *expander) merge(heap []source) error {
	lcp := int(heap[0].lcp)
	own := int(heap[0].length/2) - int(heap[0].length%2)*l.width
	for i := range heap {
		heap[i].next = l.copies[heap[i].first].next
	}
	for i := len(heap)/2 - 1; i >= 0; i-- {
		siftDown(heap, i)
	}
	for {
		if l.filled == len(l.pos) {
			if err := l.flush(); err != nil {
				return err
			}
		}
		top, limit := &heap[0], uint32(math.MaxUint32)
		for i := 1; i < min(3, len(heap)); i++ {
			limit = min(limit, heap[i].next)
		}
		l.put(top, lcp, limit)
		above := l.copies[top.first-1].next
		switch {
		case top.first < top.end:
			top.next = l.copies[top.first].next
		case len(heap) == 1:
			return nil
		default:
			*top, heap = heap[len(heap)-1], heap[:len(heap)-1]
		}
		siftDown(heap, 0)
		lcp = own + int(l.minima.Min(int(above)+1, int(top.next)+1))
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
