package classic

// This file answers range minimum queries (RMQ) in constant time.
//
// Values are cut into blocks of 32. A sparse table (Bender and Farach-Colton,
// 2000) holds the minimum of every run of 2^k blocks, so two entries cover the
// whole blocks of a range; its two ends are scanned.

import (
	"cmp"
	"math/bits"
)

const rmqBlock = 32

// An RMQ answers queries about a slice that must not change.
type RMQ[T cmp.Ordered] struct {
	values []T
	spans  []T // level k, block b, at k*blocks+b: the minimum of 2^k blocks from b
	blocks int
}

// RMQSize returns how many elements a table over n values holds beside them.
func RMQSize(n int) int { return n / rmqBlock * bits.Len(uint(n/rmqBlock)) }

// NewRMQ builds a table in O(n + RMQSize(n)) time.
func NewRMQ[T cmp.Ordered](values []T) *RMQ[T] {
	t := RMQFromSpans(values, make([]T, RMQSize(len(values))))
	for b := range t.blocks {
		t.spans[b] = least(values[b*rmqBlock], values[b*rmqBlock:(b+1)*rmqBlock])
	}
	for k := 1; 1<<k <= t.blocks; k++ {
		below, level := t.spans[(k-1)*t.blocks:], t.spans[k*t.blocks:]
		for b := range t.blocks - 1<<k + 1 {
			level[b] = min(below[b], below[b+1<<(k-1)])
		}
	}
	return t
}

// Spans returns the table's own memory, of length RMQSize.
func (t *RMQ[T]) Spans() []T { return t.spans }

// RMQFromSpans restores a table from its values and Spans, without a copy.
func RMQFromSpans[T cmp.Ordered](values, spans []T) *RMQ[T] {
	return &RMQ[T]{values: values, spans: spans, blocks: len(values) / rmqBlock}
}

// Min returns the minimum of values[lo:hi], which must not be empty.
func (t *RMQ[T]) Min(lo, hi int) T {
	first, last := (lo+rmqBlock-1)/rmqBlock, hi/rmqBlock
	if first >= last {
		return least(t.values[lo], t.values[lo+1:hi])
	}
	k := bits.Len(uint(last-first)) - 1
	level := t.spans[k*t.blocks:]
	m := min(level[first], level[last-1<<k])
	return least(least(m, t.values[lo:first*rmqBlock]), t.values[last*rmqBlock:hi])
}

func least[T cmp.Ordered](m T, values []T) T {
	for _, v := range values {
		m = min(m, v)
	}
	return m
}
