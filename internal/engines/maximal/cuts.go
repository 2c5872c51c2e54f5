package maximal

import (
	"cmp"
	"slices"

	"github.com/suffixer/suffixer/internal/store/genome"
)

// Cuts mends the order of pairs whose first place is cut to the length of its
// circle: such places can be equal though the pairs' lengths differ.
type Cuts struct {
	first, second *genome.Genome
	shortest      int // circle of first
}

// NewCuts prepares for pairs of a place in first and a place in second.
func NewCuts(first, second *genome.Genome) Cuts {
	c := Cuts{first, second, FieldMax}
	for _, r := range first.Records() {
		if r.Circular {
			c.shortest = min(c.shortest, r.Length)
		}
	}
	return c
}

// Order takes sorted keys.
func (c Cuts) Order(keys []Key) {
	for from := 0; from < len(keys); {
		start, length, _, _ := keys[from].Fields()
		to := from + 1
		if length >= c.shortest && length >= recordLength(c.first, start) {
			for to < len(keys) && keys[to].start() == start {
				to++
			}
			slices.SortStableFunc(keys[from:to], func(x, y Key) int {
				_, xLength, xStart, xKind := x.Fields()
				_, yLength, yStart, yKind := y.Fields()
				cut := recordLength(c.second, xStart)
				return cmp.Or(xStart-yStart, min(xLength, cut)-min(yLength, cut), int(xKind)-int(yKind))
			})
		}
		from = to
	}
}

// orderEach is Order for sorted keys that source gives some at a time. It passes
// them on to visit, until that returns false.
func (c Cuts) orderEach(source func(func([]Key) bool) error, visit func([]Key) bool) error {
	if c.shortest == FieldMax {
		return source(visit)
	}
	var held []Key // of one start, which the next keys may have too
	wanted := true
	pass := func(keys []Key) {
		c.Order(keys)
		wanted = wanted && visit(keys)
	}
	err := source(func(keys []Key) bool {
		for len(keys) > 0 && len(held) > 0 && keys[0].start() == held[0].start() {
			held, keys = append(held, keys[0]), keys[1:]
		}
		if whole := len(keys); whole > 0 {
			for whole > 0 && keys[whole-1].start() == keys[len(keys)-1].start() {
				whole--
			}
			pass(held)
			pass(keys[:whole])
			held = append(held[:0], keys[whole:]...)
		}
		return wanted
	})
	if err == nil {
		pass(held)
	}
	return err
}

func recordLength(g *genome.Genome, pos int) int {
	record, _ := g.Locate(pos)
	return g.Records()[record].Length
}
