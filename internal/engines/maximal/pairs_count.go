package maximal

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// The genome is sorted together with a copy in another orientation. Two forward
// rows give a direct pair. A forward row and a row of the copy give a pair of that
// orientation's kind, which shows a second time with the roles swapped, unless it
// is a palindrome's pair with itself. So every pair is counted twice, and a scan
// for palindromes adds their second count.
const countsPerPair = 2

// exactPairs returns the maximal pairs of sorted kinds, as keys in order.
func exactPairs(ctx context.Context, job run.Job, g *genome.Genome, kinds []Kind, limits Limits) ([]Key, error) {
	c := &pairCount{job: job, genome: g}
	defer c.close()
	if err := c.countAll(ctx, kinds, limits); err != nil {
		return nil, err
	}
	if limits.Top > 0 {
		return c.top(ctx)
	}
	return c.all(ctx)
}

// countAll counts the pairs before any is listed, and refuses too many.
func (c *pairCount) countAll(ctx context.Context, kinds []Kind, limits Limits) error {
	if err := refuseEarly(ctx, c.job, c.genome, kinds, limits); err != nil {
		return err
	}
	for _, minLength := range limits.attempts(c.genome) {
		c.close()
		c.lengths = limits.histogram(minLength, countsPerPair)
		if err := c.countKinds(ctx, kinds); err != nil {
			return err
		}
		if c.lengths.full() {
			break
		}
	}
	return c.lengths.refusal()
}

// A pairSearch is one sort, for up to two kinds.
type pairSearch struct {
	walk Walk
	kindPair
}

type pairCount struct {
	job      run.Job
	genome   *genome.Genome
	lengths  *histogram
	searches []*pairSearch
}

func (c *pairCount) close() {
	for _, s := range c.searches {
		s.walk.Rows.Close()
	}
	c.searches = nil
}

// countKinds counts the pairs, and keeps the rows that have any for as long as
// they are not too many.
func (c *pairCount) countKinds(ctx context.Context, kinds []Kind) error {
	for _, pair := range kindPairs(kinds) {
		if err := c.count(ctx, &pairSearch{kindPair: pair}); err != nil {
			return err
		}
	}
	return nil
}

func (c *pairCount) count(ctx context.Context, s *pairSearch) error {
	text, err := genome.Strands(ctx, c.job, strands.Options{Opposite: s.orientation(), MinLength: c.lengths.floor}, c.genome)
	if err != nil {
		return err
	}
	s.walk = Walk{Text: text, Floor: c.lengths.floor, SecondFrom: text.OppositeFrom(), SecondTo: text.Packed().Len()}
	s.walk.Visit = func(n *Node) int {
		within, counts := n.Pairs()
		if s.direct {
			counts += countsPerPair * within
		}
		if counts > n.Below {
			c.lengths.add(n.Depth, counts-n.Below)
			s.walk.Floor = c.lengths.floor
			if s.walk.Keep(); c.lengths.tooMany() {
				s.walk.Forget()
			}
		}
		return counts
	}
	if err := s.walk.Run(ctx, c.job); err != nil {
		return err
	}
	c.searches = append(c.searches, s)
	if err := text.Palindromes(ctx, c.lengths.floor, func(length int) { c.lengths.add(length, 1) }); err != nil {
		return err
	}
	return s.endless(ctx, c.lengths.floor, func(_, _, length int) error {
		c.lengths.add(length, countsPerPair)
		return nil
	})
}

// endless gives found the starts of each pair that never ends. Such rows have
// the same letter before them, so no walk finds them.
func (s *pairSearch) endless(ctx context.Context, minLength int, found func(a, b, length int) error) error {
	pieces := s.walk.Text.Pieces()
	for _, circles := range s.walk.Text.EndlessGroups() {
		if s.walk.Text.Longest(circles) < minLength {
			continue
		}
		for i, a := range circles {
			if err := ctx.Err(); err != nil || pieces[a].Opposite {
				break
			}
			for _, b := range circles[i:] {
				if p, q := &pieces[a], &pieces[b]; p.Record > q.Record || !q.Opposite && !s.direct {
					continue
				}
				if err := s.rotations(a, b, found); err != nil {
					return err
				}
			}
		}
	}
	return ctx.Err()
}

func (s *pairSearch) rotations(a, b int, found func(a, b, length int) error) error {
	p, q := &s.walk.Text.Pieces()[a], &s.walk.Text.Pieces()[b]
	// Rotating a circle against itself by d, or back by d, is one match.
	twice := p.Record == q.Record && (!q.Opposite || s.opposite == Complement)
	for first, second := range s.walk.Text.Rotations(a, b) {
		if shift := second - q.Pos; twice && (shift == 0 || 2*shift > q.Starts) {
			continue
		}
		if err := found(first, second, max(p.Starts, q.Starts)); err != nil {
			return err
		}
	}
	return nil
}
