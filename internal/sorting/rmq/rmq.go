// Package rmq answers range minimum queries in constant time.
//
// Values are cut into blocks of 32. A sparse table (Bender and Farach-Colton,
// 2000) holds the minimum of every run of 2^k blocks, so two entries cover the
// whole blocks of a range; its two ends are scanned.
package rmq

import (
	"cmp"
	"math/bits"
)

const block = 32

// A Table answers queries about a slice that must not change.
type Table[T cmp.Ordered] struct {
	values []T
	spans  []T // level k, block b, at k*blocks+b: the minimum of 2^k blocks from b
	blocks int
}

// Size returns how many elements a table over n values holds beside them.
func Size(n int) int { return n / block * bits.Len(uint(n/block)) }

// New builds a table in O(n + Size(n)) time.
func New[T cmp.Ordered](values []T) *Table[T] {
	t := FromSpans(values, make([]T, Size(len(values))))
	for b := range t.blocks {
		t.spans[b] = least(values[b*block], values[b*block:(b+1)*block])
	}
	for k := 1; 1<<k <= t.blocks; k++ {
		below, level := t.spans[(k-1)*t.blocks:], t.spans[k*t.blocks:]
		for b := range t.blocks - 1<<k + 1 {
			level[b] = min(below[b], below[b+1<<(k-1)])
		}
	}
	return t
}

// Spans returns the table's own memory, of length Size.
func (t *Table[T]) Spans() []T { return t.spans }

// FromSpans restores a table from its values and Spans, without a copy.
func FromSpans[T cmp.Ordered](values, spans []T) *Table[T] {
	return &Table[T]{values: values, spans: spans, blocks: len(values) / block}
}

// Min returns the minimum of values[lo:hi], which must not be empty.
func (t *Table[T]) Min(lo, hi int) T {
	first, last := (lo+block-1)/block, hi/block
	if first >= last {
		return least(t.values[lo], t.values[lo+1:hi])
	}
	k := bits.Len(uint(last-first)) - 1
	level := t.spans[k*t.blocks:]
	m := min(level[first], level[last-1<<k])
	return least(least(m, t.values[lo:first*block]), t.values[last*block:hi])
}

func least[T cmp.Ordered](m T, values []T) T {
	for _, v := range values {
		m = min(m, v)
	}
	return m
}
