package copies

import (
	"context"
	"iter"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// counts hold the number of places for each start, in two bytes. A code below
// direct is that number less one, so a unique k-mer, which is in no group, needs
// no write. A group of more rows than that is numbered instead, which lets its
// starts be written before its size is known.
type counts struct {
	budget run.Budget
	direct int
	codes  []uint16
	// rounds extends the numbers once they outgrow the codes. That takes half a
	// billion letters and a k so short that most groups are large.
	rounds []uint16
	large  []int // the places of each numbered group; 0 while it is open
}

// Counts yields, in genome order, the longest runs of neighbouring starts whose
// k-mers have equally many places, with that number. It holds two bytes a
// position, and the result never reads the genome's text.
func (q Question) Counts(ctx context.Context, job run.Job) (iter.Seq2[genome.Place, int], error) {
	return q.counts(ctx, job, 1<<15)
}

func (q Question) counts(ctx context.Context, job run.Job, direct int) (iter.Seq2[genome.Place, int], error) {
	n := q.Genome.Text().Len()
	text, err := q.layOut(ctx, job, 2*n, false)
	if err != nil {
		return nil, err
	}
	c := &counts{budget: job.Memory, direct: direct, codes: run.Alloc[uint16](n)}
	if err := q.eachGroup(ctx, job, text, direct, c); err != nil {
		return nil, err
	}
	return q.runs(c.run), nil
}

func (c *counts) open() bool { return len(c.large) > 0 && c.large[len(c.large)-1] == 0 }

func (c *counts) some(starts []int) error {
	if !c.open() {
		c.large = append(c.large, 0)
	}
	number := len(c.large) - 1
	if number >= c.direct && c.rounds == nil {
		if err := c.budget.Take(2*int64(len(c.codes)), counting); err != nil {
			return err
		}
		c.rounds = run.Alloc[uint16](len(c.codes))
	}
	fill(c.codes, starts, c.direct+number%c.direct)
	if c.rounds != nil {
		fill(c.rounds, starts, number/c.direct)
	}
	return nil
}

func (c *counts) rest(starts []int, places int) error {
	if !c.open() {
		fill(c.codes, starts, places-1)
		return nil
	}
	err := c.some(starts)
	c.large[len(c.large)-1] = places
	return err
}

func fill(array []uint16, at []int, value int) {
	for _, i := range at {
		array[i] = uint16(value)
	}
}

func (c *counts) at(start int) int {
	code := int(c.codes[start])
	if code < c.direct {
		return code + 1
	}
	if c.rounds != nil {
		code += c.direct * int(c.rounds[start])
	}
	return c.large[code-c.direct]
}

// run returns the count at from, and where it first changes, or to.
func (c *counts) run(from, to int) (count, end int) {
	for count, end = c.at(from), from+1; end < to && c.at(end) == count; {
		end++
	}
	return count, end
}

// runs yields the longest runs of starts with one count, without reading the text.
// It asks for a run at a time, so that no call is made for each start.
func (q Question) runs(next func(from, to int) (count, end int)) iter.Seq2[genome.Place, int] {
	var ranges []genome.Place // of the positions that have a k-mer
	records := q.Genome.Records()
	for i, r := range records {
		for from, to := range kmerStarts(q.Genome, r, q.K) {
			ranges = append(ranges, genome.Place{Record: i, Start: from - r.Offset, End: to - r.Offset})
		}
	}
	return func(yield func(genome.Place, int) bool) {
		for _, starts := range ranges {
			offset := records[starts.Record].Offset
			for from, to := offset+starts.Start, offset+starts.End; from < to; {
				places, end := next(from, to)
				if !yield(genome.Place{Record: starts.Record, Start: from - offset, End: end - offset}, places) {
					return
				}
				from = end
			}
		}
	}
}

// kmerStarts yields the ranges of a record's positions at which k letters follow.
func kmerStarts(g *genome.Genome, r genome.Record, k int) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		text, last := g.Text(), r.Offset+r.Length
		for from := r.Offset; from < last; from++ {
			end := from + text.Reach(from, last-from)
			to := end - k + 1
			if r.Circular && end == last {
				if from == r.Offset {
					to = last
				} else {
					to += text.Reach(r.Offset, k-1)
				}
			}
			if from < to && !yield(from, to) {
				return
			}
			from = end
		}
	}
}
