package dotplot

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Side is a genome, or a region of one, along an axis.
type Side struct {
	Axis
	source *genome.Genome
	start  int           // in source's text
	part   *index.Genome // just what the axis shows
	starts []int         // of each span on the axis
}

// NewSide lays out a region of g, or all of g if region is "". A region is
// copied, so that a search takes time in proportion to it alone.
func NewSide(g *index.Genome, title, region string) (*Side, error) {
	s := &Side{Axis: Axis{Title: title}, source: (*genome.Genome)(g), part: g}
	records := s.source.Records()
	if region == "" {
		at := 0
		for _, r := range records {
			s.Spans, s.starts = append(s.Spans, Span{r.Name, 0, r.Length}), append(s.starts, at)
			at += r.Length
		}
		return s, nil
	}
	record, span, err := parseRegion(records, region)
	if err != nil {
		return nil, fmt.Errorf("%s: region %s: %w", title, region, err)
	}
	s.Spans, s.starts, s.start = []Span{span}, []int{0}, record.Offset+span.Start
	return s, s.cut(record.Circular && span.End-span.Start == record.Length)
}

func (s *Side) cut(circular bool) error {
	text, n := s.source.Text(), s.Len()
	job := s.source.Job()
	if err := job.Memory.Take(packed.Bytes(n+1, text.Shift()), "copying the region"); err != nil {
		return err
	}
	builder := packed.NewBuilder(text.Shift(), n+1)
	builder.AppendText(text, s.start, s.start+n, packed.Forward)
	builder.AppendBarriers(1)
	s.part = (*index.Genome)(genome.New(genome.Contents{
		Alphabet: s.source.Alphabet(),
		Text:     builder.Text(),
		Records:  []genome.Record{{Name: s.Spans[0].Name, Length: n, Circular: circular}},
		Sources:  s.source.Sources(),
	}, job))
	return nil
}

// parseRegion reads NAME, NAME:START or NAME:START-END as samtools does: from
// 1, inclusive, with commas allowed, and cut at the record's end.
func parseRegion(records []genome.Record, region string) (genome.Record, Span, error) {
	find := func(name string) int {
		return slices.IndexFunc(records, func(r genome.Record) bool { return r.Name == name })
	}
	// A name may hold a colon itself.
	name, limits := region, "1"
	if colon := strings.LastIndexByte(region, ':'); colon >= 0 && find(region) < 0 {
		name, limits = region[:colon], strings.ReplaceAll(region[colon+1:], ",", "")
	}
	i := find(name)
	if i < 0 {
		search := seqio.NewNameSearch(name)
		for _, r := range records {
			search.See(r.Name)
		}
		return genome.Record{}, Span{}, search.Err()
	}
	r := records[i]
	from, to, _ := strings.Cut(limits, "-")
	first, err := strconv.Atoi(from)
	last := max(r.Length, first)
	if err == nil && to != "" {
		last, err = strconv.Atoi(to)
	}
	switch {
	case err != nil || first < 1 || last < first:
		return r, Span{}, fmt.Errorf("want %s:START-END, counted from 1, with START no greater than END", name)
	case first > r.Length:
		return r, Span{}, fmt.Errorf("%s ends at %d", name, r.Length)
	}
	return r, Span{name, first - 1, min(last, r.Length)}, nil
}

// diagonal returns the line on which two sides show the same place. Its Length
// is 0 if there is none.
func diagonal(x, y *Side) Match {
	if x.source != y.source {
		return Match{}
	}
	xStart, yStart := x.startOnWhole(), y.startOnWhole()
	from, to := max(xStart, yStart), min(xStart+x.Len(), yStart+y.Len())
	if from >= to {
		return Match{}
	}
	return Match{X: from - xStart, Y: from - yStart, Length: to - from}
}

// startOnWhole returns where the side starts on an axis of all records, which
// unlike the text has no barrier after each.
func (s *Side) startOnWhole() int {
	if s.start == 0 {
		return 0
	}
	record, _ := s.source.Locate(s.start)
	return s.start - record
}

// Lines yields a match of a place on x and a place on y as the lines that show
// it: one, and another for each time that it crosses the origin of a circle.
func Lines(x, y *Side, a, b index.Place, length int, inverted bool, yield func(Match)) {
	xSpan, ySpan := x.Spans[a.Record], y.Spans[b.Record]
	xSize, ySize := xSpan.End-xSpan.Start, ySpan.End-ySpan.Start
	for done := 0; done < length; {
		xAt, yAt := (a.Start+done)%xSize, (b.Start+done)%ySize
		n := min(length-done, xSize-xAt)
		if inverted {
			yEnd := (b.Start+length-done-1)%ySize + 1
			n = min(n, yEnd)
			yAt = yEnd - n
		} else {
			n = min(n, ySize-yAt)
		}
		yield(Match{X: x.starts[a.Record] + xAt, Y: y.starts[b.Record] + yAt, Length: n, Whole: length, Inverted: inverted})
		done += n
	}
}
