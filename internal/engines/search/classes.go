package search

import (
	"slices"
	"sort"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Class is forward hits from which the genome reads the same for some way. They
// are neighbouring rows, so a class of a million is found by one binary search.
type Class struct {
	First Hit
	Size  int
	row   int
}

// ForwardClasses appends the classes of the forward hits, in the order of their
// first hits, in which so many letters are the same. It gives up, whatever the
// room for lists, if they are more than most. Call it before the hits are sorted.
func (h *Hits) ForwardClasses(dst []Class, letters, most int) (_ []Class, ok bool) {
	if h.sorted || len(h.list)+len(h.ranges) >= leastListed {
		return dst, false
	}
	for _, hit := range h.list {
		if !hit.Reverse() {
			dst = append(dst, Class{First: hit, Size: 1})
		}
	}
	text, rows := h.searcher.text, h.searcher.rows
	for _, r := range h.ranges {
		for row := r.lo; row < r.hi && !r.hit.Reverse() && len(dst) <= most; {
			pos, size := rows.Pos(row), 1
			differs := func(i int) bool { return packed.Match(text, pos, text, rows.Pos(row+i), letters) < letters }
			if row+1 < r.hi && !differs(1) {
				size = 2 + sort.Search(r.hi-row-2, func(i int) bool { return differs(2 + i) })
			}
			dst, row = append(dst, Class{r.hit.movedTo(pos), size, row}), row+size
		}
	}
	slices.SortFunc(dst, func(a, b Class) int { return a.First.Pos() - b.First.Pos() })
	return dst, len(dst) <= most
}

// Member returns hit i of a class.
func (h *Hits) Member(c Class, i int) Hit {
	if i == 0 {
		return c.First
	}
	return c.First.movedTo(h.searcher.rows.Pos(c.row + i))
}
