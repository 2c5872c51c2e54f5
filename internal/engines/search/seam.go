package search

// A seam is a genome of its own that holds, for each circle, the letters on both
// sides of its origin. Queries of up to 2^c letters use the seam of class c,
// which is made when the first of them comes.

import (
	"context"
	"math/bits"
	"sync"

	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	leastClass = 6
	// Queries too long for this class are too few to pay for a sort.
	lastSortedClass = 12
	classes         = 32
)

type seams struct {
	circles []genome.Record
	making  sync.Mutex
	indexes [classes]*Index
}

func newSeams(g *genome.Genome) *seams {
	var circles []genome.Record
	for _, r := range g.Records() {
		if r.Circular && r.Length > 0 {
			circles = append(circles, r)
		}
	}
	if circles == nil {
		return nil
	}
	return &seams{circles: circles}
}

// beforeOrigin returns how many of a circle's letters come first in a seam.
func beforeOrigin(circle *genome.Record, class int) int { return min(circle.Length, 1<<class) }

func (x *Index) seam(ctx context.Context, class int) (*Index, error) {
	s := x.seams
	s.making.Lock()
	defer s.making.Unlock()
	if s.indexes[class] != nil {
		return s.indexes[class], nil
	}
	size := 0
	for i := range s.circles {
		size += beforeOrigin(&s.circles[i], class) + 1<<class + 1
	}
	sorting := x.genome.Options()
	sorting.Progress = nil
	letters, stops, _ := packed.Sizes(size, x.shift)
	if err := memory.Require(sorting.Memory, int64(letters+stops), "searching across the origins of circles"); err != nil {
		return nil, err
	}
	builder, records := packed.NewBuilder(x.shift, size), make([]genome.Record, len(s.circles))
	for i := range s.circles {
		circle := &s.circles[i]
		before, end := beforeOrigin(circle, class), circle.Offset+circle.Length
		records[i] = genome.Record{Offset: builder.Len(), Length: before + 1<<class}
		builder.AppendText(x.text, end-before, end, packed.Forward)
		for left := 1 << class; left > 0; left -= circle.Length {
			builder.AppendText(x.text, circle.Offset, circle.Offset+min(left, circle.Length), packed.Forward)
		}
		builder.AppendBarriers(1)
	}
	opts := x.Options
	opts.Scan = opts.Scan || class > lastSortedClass
	var err error
	s.indexes[class], err = New(ctx, genome.New(genome.Contents{Alphabet: x.genome.Alphabet(), Text: builder.Text(), Records: records}, sorting.Job), opts)
	return s.indexes[class], err
}

type circleSearcher struct {
	searchers [classes]*Searcher
	hits      Hits
}

// findCrossing adds the places of one query that cross an origin.
func (s *Searcher) findCrossing(ctx context.Context, query []Query, hits *Hits) error {
	if s.circles == nil {
		s.circles = &circleSearcher{}
	}
	c, length := s.circles, query[0].Len
	class := max(bits.Len(uint(length-1)), leastClass)
	if c.searchers[class] == nil {
		seam, err := s.seam(ctx, class)
		if err != nil {
			return err
		}
		c.searchers[class] = seam.NewSearcher()
	}
	seam := c.searchers[class]
	seam.Prepare(query)
	if err := seam.Find(ctx, 0, nil, &c.hits); err != nil {
		return err
	}
	return c.hits.Each(ctx, func(hit Hit) bool {
		i, start := seam.genome.Locate(hit.Pos())
		circle := &s.seams.circles[i]
		if ahead := beforeOrigin(circle, class) - start; 0 < ahead && ahead < length {
			hit = hit.movedTo(circle.Offset + circle.Length - ahead)
			hits.add(hit)
			hits.crossing = append(hits.crossing, hit)
		}
		return true
	})
}
