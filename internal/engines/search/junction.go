package search

// A place that crosses a circle's origin is not in the genome's text. The
// junctions are a small genome of their own that holds, for each circle, a fixed
// width of letters on both sides of its origin. A query is cut into windows of that
// width. Wherever it crosses an origin, the window that holds the last letter
// before it lies within a junction, so the windows are searched there, and each of
// their places is then checked on the circle itself. The cost is thus in proportion
// to the circles and the query, not to their product.

import (
	"cmp"
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Wider junctions mean fewer windows, but more to sort. A window must still hold a
// rare seed for each mismatch and one more.
const (
	seedWidth = 16
	mostWidth = 4096
)

type junctions struct {
	circles []*genome.Record
	width   int
	index   *Index
}

// planJunctions returns nil if there is no circle.
func planJunctions(g *genome.Genome, opts *Options) *junctions {
	j := &junctions{width: cmp.Or(opts.junctionWidth, mostWidth)}
	for i := range g.Records() {
		if r := &g.Records()[i]; r.Circular && r.Length > 0 {
			j.circles = append(j.circles, r)
		}
	}
	if j.circles == nil {
		return nil
	}
	for j.width/2 >= seedWidth*max(opts.Mismatches+1, 2) && j.size() > max(g.Text().Len()/16, 1<<16) {
		j.width /= 2
	}
	return j
}

// before returns how many of a circle's letters come before the origin in its junction.
func (j *junctions) before(circle *genome.Record) int { return min(circle.Length, j.width) }

func (j *junctions) size() (positions int) {
	for _, circle := range j.circles {
		positions += j.before(circle) + j.width + 1
	}
	return positions
}

// bytes returns enough memory for build.
func (j *junctions) bytes() int64 {
	const perPosition, perCircle, sorter = 3, 128, 4 << 20
	if j == nil {
		return 0
	}
	return int64(perPosition*j.size() + perCircle*len(j.circles) + sorter)
}

func (j *junctions) build(ctx context.Context, job run.Job, x *Index) (err error) {
	size := j.size()
	if err := job.Memory.Take(packed.Bytes(size, x.shift), "searching across the origins of circles"); err != nil {
		return err
	}
	builder, records := packed.NewBuilder(x.shift, size), make([]genome.Record, len(j.circles))
	for i, circle := range j.circles {
		before := j.before(circle)
		records[i] = genome.Record{Offset: builder.Len(), Length: before + j.width}
		builder.AppendCircle(x.text, circle.Offset, circle.Offset+circle.Length, -before, before+j.width, packed.Forward)
		builder.AppendBarriers(1)
	}
	job.Progress = nil
	g := genome.New(genome.Contents{Alphabet: x.genome.Alphabet(), Text: builder.Text(), Records: records}, job)
	opts := x.Options
	opts.MinLocal = 0
	j.index, err = prepareIndex(ctx, job, g, opts)
	return err
}

// locate returns the circle of a position in the junctions, and how many letters
// lie from there to its origin: 0 or less for a position after it.
func (j *junctions) locate(pos int) (circle *genome.Record, ahead int) {
	i, start := j.index.genome.Locate(pos)
	return j.circles[i], j.before(j.circles[i]) - start
}

type circleSearcher struct {
	*junctions
	searcher *Searcher
	windows  [BatchSize]Query
	hits     Hits
	offsets  []int
}

// findCrossing adds the places of a query that cross an origin, in genome order.
func (s *Searcher) findCrossing(ctx context.Context, hits *Hits) error {
	c, q := s.circles, hits.query
	width := min(c.width, q.Len)
	count := (q.Len + width - 1) / width
	start := func(window int) int { return min(window*width, q.Len-width) }
	for first := 0; first < count; first += BatchSize {
		batch := c.windows[:min(BatchSize, count-first)]
		for i := range batch {
			s.setWindow(&batch[i], &q.strands[0], start(first+i), width)
			s.finish(&batch[i])
		}
		if err := c.searcher.Prepare(ctx, batch); err != nil {
			return err
		}
		for i := range batch {
			if err := c.searcher.Find(ctx, i, nil, &c.hits); err != nil {
				return err
			}
			err := c.hits.Each(ctx, func(part Hit) bool {
				circle, inside := c.locate(part.Pos())
				// The letter before the origin, counted on the query as given.
				ahead, last := start(first+i)+inside, start(first+i)+inside-1
				if part.Reverse() {
					ahead = q.Len - width - start(first+i) + inside
					last = q.Len - ahead
				}
				if 0 < inside && inside <= width && ahead < q.Len && ahead <= circle.Length && last/width == first+i {
					if hit, ok := s.verifyCrossing(q, circle, circle.Length-ahead, part.side()); ok {
						hits.crossing = append(hits.crossing, hit)
					}
				}
				return ctx.Err() == nil
			})
			if err != nil {
				return err
			}
		}
	}
	slices.Sort(hits.crossing)
	for _, hit := range hits.crossing {
		hits.add(hit)
	}
	return ctx.Err()
}

// verifyCrossing is verify for a start, in a circle, from which the query runs over the origin.
func (s *Searcher) verifyCrossing(q *Query, circle *genome.Record, start, side int) (Hit, bool) {
	ahead := circle.Length - start
	after := min(q.Len-ahead, circle.Length)
	if s.text.Reach(circle.Offset+start, ahead) < ahead || s.text.Reach(circle.Offset, after) < after {
		return 0, false
	}
	var distances [2]int
	for side := range q.sides {
		strand := &q.strands[side]
		offsets := s.appendMismatches(s.circles.offsets[:0], strand, q.Len, circle, start, q.limit)
		if distances[side] = len(offsets); len(offsets) > 0 && (offsets[0] < strand.free.from || offsets[len(offsets)-1] >= strand.free.to) {
			distances[side] = q.limit + 1
		}
		s.circles.offsets = offsets
	}
	n := distances[side]
	return newHit(circle.Offset+start, side, n).shadowedIf(q.sides == 2 && distances[1-side] <= n-1+side), n <= q.limit
}
