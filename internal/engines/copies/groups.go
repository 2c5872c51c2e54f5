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
	"github.com/suffixer/suffixer/internal/run"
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

func (q Question) check() error {
	switch {
	case q.K < 1:
		return errors.New("a length cannot be negative")
	case q.K > longestK:
		return errors.New("the length is beyond that of any genome")
	}
	return nil
}

// opposite returns the orientation of the second strand, or Forward for none.
func (q Question) opposite() packed.Orientation {
	if q.ForwardOnly || q.Genome.Alphabet() != alphabet.DNA {
		return packed.Forward
	}
	return packed.ReverseComplement
}

// layOut returns the text in which to group the k-mers, and takes the bytes that
// the answer needs, so that one refusal asks for both. With wholeMatches, no match
// is cut short at k letters.
func (q Question) layOut(ctx context.Context, job run.Job, answerBytes int, wholeMatches bool) (*genome.View, error) {
	if err := q.check(); err != nil {
		return nil, err
	}
	layout := strands.Options{Opposite: q.opposite(), Reach: q.K, MinLength: q.K}
	if wholeMatches || q.outweighsCircles() {
		layout.Reach = 0
	}
	text, err := genome.Strands(ctx, job.Reserve(int64(answerBytes)), layout, q.Genome)
	if err != nil {
		return nil, err
	}
	return text, job.Memory.Reserve(sorter.LeastMemory(text.Packed().Len())).Take(int64(answerBytes), counting)
}

const counting = "counting the copies"

// outweighsCircles reports whether unrolling every circle by a k-mer would add
// much to the text. Circles are then unrolled only as far as they match.
func (q Question) outweighsCircles() bool {
	return !q.hashable() && q.Genome.Assembly().Circles() > q.Genome.Text().Len()/8/q.K
}

// longestK keeps sums of lengths far from overflow.
const longestK = 1 << 50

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

	held              []int // rows of the open group that are not yet passed on
	forward, opposite int   // rows that are
	// A palindrome has a row on each strand for every place. No other k-mer has
	// a place on both, so it is enough to compare the first of each strand.
	firstForward, firstOpposite int
}

// eachGroup gives every group of text to t, holding up to hold rows of one.
func (q Question) eachGroup(ctx context.Context, job run.Job, text *genome.View, hold int, t tally) error {
	hashed, err := q.planHashing(ctx, job, text.Text)
	if err != nil {
		return err
	}
	if hashed != nil {
		return hashed.run(ctx, hold, t)
	}
	hold = min(hold, text.Packed().Len()+1)
	g := &grouper{text: text.Text, k: q.K, hold: hold, oppositeFrom: text.OppositeFrom(), tally: t}
	g.reset()
	// Starts that match for ever share every k-mer, but their rows may share only
	// the length of their longest circle.
	previous, minLCP := 0, q.K
	for _, circles := range text.EndlessGroups() {
		minLCP = min(minLCP, text.Longest(circles))
	}
	// Beside the held rows, append leaves their old arrays behind.
	err = text.Rows(ctx, job.Reserve(int64(3*8*hold)), minLCP, func(block rows.Block) error {
		for i, pos := range block.Pos {
			lcp := block.LCP[i]
			if lcp >= minLCP && lcp < q.K && text.Endless(previous, pos) {
				lcp = q.K
			}
			if err := g.add(previous, pos, lcp); err != nil {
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
			g.firstOpposite = min(g.firstOpposite, g.text.Source(pos, g.k))
		}
	}
	g.forward, g.opposite = g.forward+len(starts), g.opposite+len(g.held)-len(starts)
	g.held = g.held[:0]
	return starts
}

func (g *grouper) close() error {
	starts := g.drain()
	places := g.forward
	if g.firstForward != g.firstOpposite {
		places += g.opposite
	}
	g.reset()
	return g.tally.rest(starts, places)
}

func (g *grouper) reset() {
	g.forward, g.opposite, g.firstForward, g.firstOpposite = 0, 0, math.MaxInt, math.MaxInt
}
