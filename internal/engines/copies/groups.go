// Package copies counts, for every position of a genome, the places that hold
// its k-mer.
//
// With both strands sorted as one text, the rows that share k letters are the
// places of one k-mer: those of the forward strand hold it, and the others its
// reverse complement. So one pass over the rows counts them all, exactly and
// for any k, and only the forward rows of a group need to be written down.
// Short k-mers are grouped by hashing instead (hashed.go).
package copies

import (
	"context"
	"errors"
	"math"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/sorter"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// A Question names the k-mers to count.
type Question struct {
	Genome      *genome.Genome
	K           int
	ForwardOnly bool // a reverse complement is no copy; always so in protein
}

// layOut returns the text to sort, in which reach letters can be read from
// every start of a circle.
func (q Question) layOut(ctx context.Context, reach int) (*strands.Text, error) {
	if err := genome.Require(q.Genome); err != nil {
		return nil, err
	}
	switch {
	case q.K < 1:
		return nil, errors.New("a length cannot be negative")
	case q.K > longestK:
		return nil, errors.New("the length is beyond that of any genome")
	}
	layout := strands.Options{Reach: reach, MinLength: q.K}
	if !q.ForwardOnly && q.Genome.Alphabet() == alphabet.DNA {
		layout.Opposite = packed.ReverseComplement
	}
	return strands.New(ctx, layout, q.Genome)
}

// longestK keeps sums of lengths far from overflow.
const longestK = 1 << 50

// scan gives visit the rows of text that may share K letters, and leaves it
// spare bytes, which it has yet to allocate.
func (q Question) scan(ctx context.Context, text *strands.Text, spare int, visit rows.Visitor) error {
	opts := q.Genome.Options()
	opts.MinLCP, opts.Job = q.K, opts.Reserve(int64(spare))
	return text.Rows(ctx, opts, visit)
}

// perPosition returns an array of n words, if it fits under the cap.
func perPosition[T uint8 | uint16 | uint64](q Question, n, wordBytes int) ([]T, error) {
	if err := memory.Require(q.Genome.Options().Memory, int64(n*wordBytes), "counting the copies"); err != nil {
		return nil, memory.Foresee(err, sorter.LeastMemory(2*q.Genome.Text().Len()))
	}
	return memory.Alloc[T](n), nil
}

// A tally takes the groups of two rows or more. Starts are positions of the
// genome's own text.
type tally interface {
	// some takes a part of the starts of a group that is too large to hold.
	some(starts []int) error
	// rest takes the other starts, and the group's number of places.
	rest(starts []int, places int) error
}

// A grouper cuts a stream of rows into groups.
type grouper struct {
	text         *strands.Text
	k, hold      int
	oppositeFrom int
	tally        tally

	held            []int // rows of the open group that are not yet passed on
	forward, turned int   // rows that are
	// A palindrome has a row on each strand for every place. No other k-mer has
	// a place on both, so it is enough to compare the first of each strand.
	firstForward, firstTurned int
}

// eachGroup gives every group of text to t, holding up to hold rows of one.
func (q Question) eachGroup(ctx context.Context, text *strands.Text, hold int, t tally) error {
	hashed, err := q.planHashing(ctx, text)
	if err != nil {
		return err
	}
	if hashed != nil {
		return hashed.run(ctx, hold, t)
	}
	hold = min(hold, text.Packed().Len()+1)
	g := &grouper{text: text, k: q.K, hold: hold, oppositeFrom: text.OppositeFrom(), tally: t}
	g.reset()
	previous := 0
	err = q.scan(ctx, text, 3*8*hold, func(block rows.Block) error { // append leaves old arrays behind
		for i, pos := range block.Pos {
			if err := g.add(previous, pos, block.LCP[i]); err != nil {
				return err
			}
			previous = pos
		}
		return nil
	})
	if err != nil {
		return err
	}
	return g.add(previous, 0, 0)
}

func (g *grouper) add(previous, pos, lcp int) error {
	open := len(g.held) > 0
	switch {
	case lcp < g.k && !open:
		return nil
	case lcp < g.k:
		return g.close()
	case !open:
		g.held = append(g.held, previous)
	case len(g.held) >= g.hold:
		if err := g.tally.some(g.drain()); err != nil {
			return err
		}
	}
	g.held = append(g.held, pos)
	return nil
}

// drain empties held, and returns the starts of its forward rows in its memory.
func (g *grouper) drain() []int {
	starts, mayBePalindrome := g.held[:0], g.k%2 == 0
	for _, pos := range g.held {
		if pos < g.oppositeFrom {
			start := g.text.Source(pos, g.k)
			starts, g.firstForward = append(starts, start), min(g.firstForward, start)
		} else if mayBePalindrome {
			g.firstTurned = min(g.firstTurned, g.text.Source(pos, g.k))
		}
	}
	g.forward, g.turned = g.forward+len(starts), g.turned+len(g.held)-len(starts)
	g.held = g.held[:0]
	return starts
}

func (g *grouper) close() error {
	starts := g.drain()
	places := g.forward
	if g.firstForward != g.firstTurned {
		places += g.turned
	}
	g.reset()
	return g.tally.rest(starts, places)
}

func (g *grouper) reset() {
	g.forward, g.turned, g.firstForward, g.firstTurned = 0, 0, math.MaxInt, math.MaxInt
}
