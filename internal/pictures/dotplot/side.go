package dotplot

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A span is the part of a record that an axis shows: 0-based and half-open.
type span struct {
	name       string
	start, end int
	turned     bool // it runs from its end to its start
}

func (s span) len() int { return s.end - s.start }

// An axis lays spans end to end.
type axis struct {
	title  string
	spans  []span
	starts []int // of each span, and then the end of the last
}

func newAxis(title string, spans []span) axis {
	starts := make([]int, len(spans)+1)
	for i, s := range spans {
		starts[i+1] = starts[i] + s.len()
	}
	return axis{title, spans, starts}
}

func (a axis) len() int { return a.starts[len(a.spans)] }

// A Side is a genome, or a region of one, along an axis.
type Side struct {
	axis
	whole  *index.Genome
	shown  *index.Genome // just what the axis shows
	offset int           // where that starts on an axis of the whole genome
}

// inner opens a genome's memory budget, which no public call gives.
func inner(g *index.Genome) *genome.Genome { return (*genome.Genome)(g) }

// WholeSide lays out all records of g.
func WholeSide(g *index.Genome, title string) *Side {
	spans := make([]span, g.NumRecords())
	for i := range spans {
		spans[i] = span{name: g.Record(i).Name, end: g.Record(i).Length}
	}
	return &Side{axis: newAxis(title, spans), whole: g, shown: g}
}

// NewSide lays out a region of g, or all of g if region is "". A region is
// copied, so that a search takes time in proportion to it alone.
func NewSide(g *index.Genome, title, region string) (*Side, error) {
	all := WholeSide(g, title)
	if region == "" {
		return all, nil
	}
	place, err := all.parseRegion(region)
	if err != nil {
		return nil, fmt.Errorf("%s: region %s: %w", title, region, err)
	}
	shown, err := inner(g).Excerpt(genome.Place(place))
	spans := []span{{name: all.spans[place.Record].name, start: place.Start, end: place.End}}
	return &Side{newAxis(title, spans), g, (*index.Genome)(shown), all.starts[place.Record] + place.Start}, err
}

func (s *Side) protein() bool { return s.whole.Alphabet() == alphabet.Protein }

// parseRegion reads NAME, NAME:START or NAME:START-END as samtools does: from
// 1, inclusive, with commas allowed, and cut at the record's end.
func (a axis) parseRegion(region string) (index.Place, error) {
	find := func(name string) int { return slices.IndexFunc(a.spans, func(s span) bool { return s.name == name }) }
	// A name may hold a colon itself.
	name, limits := region, "1"
	if colon := strings.LastIndexByte(region, ':'); colon >= 0 && find(region) < 0 {
		name, limits = region[:colon], strings.ReplaceAll(region[colon+1:], ",", "")
	}
	record := find(name)
	if record < 0 {
		nearest := seqio.NewNameSearch(name)
		for _, s := range a.spans {
			nearest.See(s.name)
		}
		return index.Place{}, nearest.Err()
	}
	length := a.spans[record].len()
	from, to, _ := strings.Cut(limits, "-")
	first, err := strconv.Atoi(from)
	last := max(length, first)
	if err == nil && to != "" {
		last, err = strconv.Atoi(to)
	}
	switch {
	case err != nil || first < 1 || last < first:
		return index.Place{}, fmt.Errorf("want %s:START-END, counted from 1, with START no greater than END", name)
	case first > length:
		return index.Place{}, fmt.Errorf("%s ends at %d", name, length)
	}
	return index.Place{Record: record, Start: first - 1, End: min(last, length)}, nil
}

// spanAt returns the span that holds a position.
func (a axis) spanAt(position int) int {
	after, _ := slices.BinarySearch(a.starts, position+1)
	return after - 1
}

// diagonal returns the line on which two sides show the same place. Its Width
// is 0 if there is none.
func diagonal(x, y *Side) Line {
	from, to := max(x.offset, y.offset), min(x.offset+x.len(), y.offset+y.len())
	if x.whole != y.whole || from >= to {
		return Line{}
	}
	return Line{X: from - x.offset, Y: from - y.offset, Width: to - from, Height: to - from}
}
