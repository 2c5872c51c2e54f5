package index

import (
	"context"
	"math/bits"

	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Row is one entry of the suffix array and the LCP array. Its suffix runs
// from Start to the next barrier or the record's end.
type Row struct {
	Record, Start int
	LCP           int // length of the common prefix with the previous row, if there is one
}

// Rows gives visit the suffixes of the forward strand, a block at a time. They
// are sorted as in a dictionary, and ties by record and start. Calls never
// overlap, the slice is reused, and an error from visit ends the stream.
// Circles are read as lines.
//
// It takes O(n) time from an index file. Otherwise it sorts, part by part and
// within Options.Memory, and never holds all rows at once.
func (g *Genome) Rows(ctx context.Context, visit func([]Row) error) error {
	return genome.Use(func() error { return g.rows(ctx, visit) }, g.inner())
}

func (g *Genome) rows(ctx context.Context, visit func([]Row) error) error {
	inner := g.inner()
	records := newRecordTable(inner.Records(), inner.Text().Len())
	block := make([]Row, rows.BlockRows)
	return inner.Rows(ctx, rows.Options{Job: inner.Job()}, func(b rows.Block) error {
		for len(b.Pos) > 0 {
			n := min(len(b.Pos), len(block))
			for i, pos := range b.Pos[:n] {
				record := records.at(pos)
				block[i] = Row{record, pos - records.offsets[record], b.LCP[i]}
			}
			if err := visit(block[:n]); err != nil {
				return err
			}
			b.Pos, b.LCP = b.Pos[n:], b.LCP[n:]
		}
		return nil
	})
}

// A recordTable finds a position's record in a step or two, where a binary
// search would mispredict at every level: rows come in no order of position.
type recordTable struct {
	offsets []int
	first   []int // the record at each multiple of 1<<shift
	shift   int
}

func newRecordTable(records []genome.Record, length int) *recordTable {
	t := &recordTable{offsets: make([]int, len(records)), shift: bits.Len(uint(length / max(len(records), 4096)))}
	for i := range records {
		t.offsets[i] = records[i].Offset
	}
	t.first = make([]int, length>>t.shift+2)
	record := 0
	for i := range t.first {
		for record+1 < len(records) && t.offsets[record+1] <= i<<t.shift {
			record++
		}
		t.first[i] = record
	}
	return t
}

func (t *recordTable) at(pos int) int {
	low, high := t.first[pos>>t.shift], t.first[pos>>t.shift+1]
	for low < high {
		if middle := (low + high + 1) / 2; t.offsets[middle] <= pos {
			low = middle
		} else {
			high = middle - 1
		}
	}
	return low
}
