package dotplot

import (
	"context"
	"fmt"
	"unsafe"

	"github.com/suffixer/suffixer/internal/store/genome"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/match"
	"github.com/suffixer/suffixer/repeats"
)

// Options say what Draw draws.
type Options struct {
	MinLength   int // 0 picks one that gives a readable picture
	ForwardOnly bool
	Size        Size
	Format      Format
}

// A comparison finds the matches between two sides.
type comparison struct {
	x, y        *Side
	forwardOnly bool
	diagonal    Match
}

const drawing = "a picture of this size"

// Draw returns the picture of the maximal matches of x across and y up. They
// are the rows of the repeats verb if x is y, and those of mems if not.
func Draw(ctx context.Context, x, y *Side, opts Options) (*Picture, error) {
	c := &comparison{x: x, y: y, diagonal: diagonal(x, y)}
	c.forwardOnly = opts.ForwardOnly || c.protein()
	var (
		lines []Match
		err   error
	)
	budget := x.source.Job(y.source).Memory
	// The bins, at most half of a picture, are held while the search runs.
	need := max(opts.Size.bytes(), opts.Size.bytes()/2+genome.LeastSearchMemory((*genome.Genome)(x.part), (*genome.Genome)(y.part)))
	if opts.MinLength == 0 {
		need += mostHeld * int64(unsafe.Sizeof(Match{}))
	}
	if err := budget.Take(need, drawing); err != nil {
		return nil, err
	}
	if opts.MinLength == 0 {
		if opts.MinLength, lines, err = c.readable(ctx); err != nil {
			return nil, err
		}
	}
	figure := Figure{X: x.Axis, Y: y.Axis, Caption: c.caption(opts.MinLength), Diagonal: c.diagonal, Forward: c.forwardOnly, Protein: c.protein()}
	picture, err := newPicture(figure, opts.Size, opts.Format)
	if err != nil {
		return nil, err
	}
	add := func(m Match) error {
		c.draw(m, picture.bins.add)
		return nil
	}
	for _, m := range lines {
		c.draw(m, picture.bins.add)
	}
	if lines == nil {
		if err := c.search(ctx, opts.MinLength, 0, add); err != nil {
			return nil, err
		}
	}
	// The search has taken memory since the first check.
	return picture, budget.Take(opts.Size.bytes(), drawing)
}

func (c *comparison) protein() bool { return c.x.source.Alphabet() == alphabet.Protein }

func (c *comparison) caption(minLength int) string {
	_, unit := Ticks(0, 1, 1, c.protein())
	strands := ", on both strands"
	if c.protein() {
		strands = ""
	} else if c.forwardOnly {
		strands = ", on the forward strand"
	}
	return fmt.Sprintf("Exact matches of %s %s or more%s.", Commas(minLength), unit, strands)
}

// draw adds the mirror image of a pair, which is listed only once.
func (c *comparison) draw(m Match, add func(Match)) {
	add(m)
	if c.x == c.y {
		m.X, m.Y = m.Y, m.X
		add(m)
	}
}

// search gives found the line of each match. If enough is set, it may keep to
// that many of the longest.
func (c *comparison) search(ctx context.Context, minLength, enough int, found func(Match) error) (err error) {
	pass := func(a, b index.Place, length int, inverted bool) {
		Lines(c.x, c.y, a, b, length, inverted, func(m Match) {
			samePlace := c.diagonal.Length > 0 && !m.Inverted && m.X-m.Y == c.diagonal.X-c.diagonal.Y
			if err == nil && !samePlace {
				err = found(m)
			}
		})
	}
	if c.x == c.y {
		opts := repeats.PairOptions{MinLength: minLength, Top: enough}
		if c.forwardOnly {
			opts.Kinds = []repeats.Kind{repeats.Direct}
		}
		for p, failure := range repeats.MaximalPairs(ctx, c.x.part, opts) {
			if failure != nil {
				return failure
			}
			if pass(p.First, p.Second, p.Length, p.Kind == repeats.Inverted); err != nil {
				break
			}
		}
		return err
	}
	for m, failure := range match.MEMs(ctx, c.x.part, c.y.part, match.MEMOptions{MinLength: minLength, ForwardOnly: c.forwardOnly}) {
		if failure != nil {
			return failure
		}
		if pass(m.Reference, m.Query, m.Length, m.Inverted); err != nil {
			break
		}
	}
	return err
}
