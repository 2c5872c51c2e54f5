package lcs

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Strains share nearly all their k-mers, which makes them slow to sort, but few
// long sequences. So where a long one may lie is worked out first. Records are
// cut into segments at anchors, which depend only on the letters at hand. Every
// whole segment inside a shared sequence has the quorum too, so the sequence lies
// within a run of such segments and the two beside it: a span. Only long spans
// are sorted. Colliding hashes, and barriers, which are read as letters, make
// spans too long but never too short.

// Shorter spans than shortestSpan arise by chance.
const shortestSpan = 256

// A span is a stretch of a record. On a circle it may pass the origin.
type span struct {
	genome, record int
	start, length  int
	endless        bool // a whole circle, round which a sequence may go many times
}

func (s span) holds(length int) bool { return s.endless || s.length >= length }

// findSpans returns the spans of shortestSpan letters or more in genome order,
// or ok as false if their search would take too much memory.
func findSpans(ctx context.Context, job run.Job, genomes []*genome.Genome, opts Options) (spans []span, ok bool, err error) {
	const bytesPerSegment = 80 // with its share of the map
	usual := positions(genomes) / anchorGap
	most := min(2*usual+1024, int(job.Memory.TakeUpTo(int64(2*usual*bytesPerSegment))/bytesPerSegment))
	for _, g := range genomes {
		most -= len(g.Records()) // each takes as much as a segment
	}
	if most < usual {
		return nil, false, nil
	}
	records, ok, err := cutRecords(ctx, job.Threads, genomes, !opts.ForwardOnly, most)
	if err != nil || !ok {
		return nil, false, err
	}
	type holders struct{ count, last int32 }
	held := map[uint64]holders{}
	for i, r := range records {
		member := int32(r.genome)
		if len(genomes) == 1 {
			member = int32(i)
		}
		for j, s := range r.segments {
			if j%(1<<16) == 0 && ctx.Err() != nil {
				return nil, false, ctx.Err()
			}
			if h := held[s.hash]; h.count == 0 || h.last != member {
				held[s.hash] = holders{h.count + 1, member}
			}
		}
	}
	for _, r := range records {
		spans = r.appendSpans(spans, func(s segment) bool { return int(held[s.hash].count) >= opts.MinMembers })
	}
	return spans, true, ctx.Err()
}

func positions(genomes []*genome.Genome) (n int) {
	for _, g := range genomes {
		n += g.Text().Len()
	}
	return n
}

// appendSpans appends a span from each segment that lacks the quorum to the next.
func (r cutRecord) appendSpans(spans []span, hasQuorum func(segment) bool) []span {
	add := func(start, end int) {
		if end-start >= shortestSpan {
			spans = append(spans, span{r.genome, r.record, start, end - start, false})
		}
	}
	first := slices.IndexFunc(r.segments, func(s segment) bool { return !hasQuorum(s) })
	switch {
	case first < 0 && r.circular:
		return append(spans, span{r.genome, r.record, 0, r.length, true})
	case first < 0:
		first = len(r.segments)
	}
	from := 0
	for i := first; i < len(r.segments); i++ {
		if s := r.segments[i]; !hasQuorum(s) {
			if i > first || !r.circular {
				add(from, s.end)
			}
			from = s.start
		}
	}
	if r.circular {
		add(from, r.segments[first].end+r.length)
	} else {
		add(from, r.length)
	}
	return spans
}

// volume returns the letters in the spans that may hold a length.
func volume(spans []span, length int) (letters int) {
	for _, s := range spans {
		if s.holds(length) {
			letters += s.length
		}
	}
	return letters
}

// spanFloors returns falling lengths, each of which leaves about four times as
// many letters to sort as the one before, and none more than a third of all n.
func spanFloors(spans []span, n int) (floors []int) {
	lengths := make([]int, len(spans))
	for i, s := range spans {
		lengths[i] = s.length
	}
	slices.Sort(lengths)
	for sum, want := 0, n/256; ; {
		floor := shortestSpan
		for ; len(lengths) > 0 && sum <= want; lengths = lengths[:len(lengths)-1] {
			last := lengths[len(lengths)-1]
			// A span is a little longer than what it holds.
			sum, floor = sum+last, max(last-last/8-2*anchorGap, shortestSpan)
		}
		if sum <= want {
			floor = shortestSpan
		}
		letters := volume(spans, floor)
		if letters > n/3 {
			return floors
		}
		if floors = append(floors, floor); floor == shortestSpan {
			return floors
		}
		want = 4 * letters
	}
}

// within returns copies of the genomes that have barriers everywhere but in the
// spans that may hold a length.
func within(job run.Job, genomes []*genome.Genome, spans []span, length int) []*genome.Genome {
	type stretch struct{ start, end int }
	kept := make([][]stretch, len(genomes))
	for _, s := range spans {
		if r := genomes[s.genome].Records()[s.record]; s.holds(length) {
			end := s.start + min(s.length, r.Length)
			kept[s.genome] = append(kept[s.genome], stretch{r.Offset + s.start, r.Offset + min(end, r.Length)})
			if end > r.Length {
				kept[s.genome] = append(kept[s.genome], stretch{r.Offset, r.Offset + end - r.Length})
			}
		}
	}
	copies := make([]*genome.Genome, len(genomes))
	for i, g := range genomes {
		text := g.Text()
		builder := packed.NewBuilder(text.Shift(), text.Len())
		slices.SortFunc(kept[i], func(a, b stretch) int { return a.start - b.start })
		for _, s := range kept[i] {
			builder.AppendBarriers(max(s.start-builder.Len(), 0))
			builder.AppendText(text, builder.Len(), max(s.end, builder.Len()), packed.Forward)
		}
		builder.AppendBarriers(text.Len() - builder.Len())
		copies[i] = genome.New(genome.Contents{Alphabet: g.Alphabet(), Text: builder.Text(), Records: g.Records()}, job)
	}
	return copies
}
