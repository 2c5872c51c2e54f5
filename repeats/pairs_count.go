package repeats

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// The genome is sorted with a turned copy of itself. Two forward rows give a
// direct pair. A forward and a turned row give a pair of the turn's kind, which
// shows a second time with the roles swapped, unless it is a palindrome's pair
// with itself. So pairs are counted in halves, and palindromes add their own
// missing half.
const halvesInPair = 2

// A pairSearch is one sort, for up to two kinds.
type pairSearch struct {
	walk   maximal.Walk
	direct bool
	turned Kind // Direct if the text has no turned copy
}

type pairCount struct {
	genome   *genome.Genome
	lengths  *lengthCount
	searches []*pairSearch
}

// countPairs counts the pairs of sorted kinds, and keeps the rows that have any
// for as long as they are not too many.
func countPairs(ctx context.Context, g *genome.Genome, kinds []Kind, lengths *lengthCount) (*pairCount, error) {
	c := &pairCount{genome: g, lengths: lengths}
	direct := slices.Contains(kinds, Direct)
	if direct && len(kinds) > 1 {
		kinds = kinds[1:]
	}
	for i, kind := range kinds {
		s := &pairSearch{direct: direct && i == 0, turned: kind}
		c.searches = append(c.searches, s)
		if err := c.count(ctx, s); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func (c *pairCount) count(ctx context.Context, s *pairSearch) error {
	turn := [...]packed.Orientation{packed.Forward, packed.ReverseComplement, packed.Reverse, packed.Complement}[s.turned]
	text, err := strands.New(ctx, strands.Options{Opposite: turn, MinLength: c.lengths.floor}, c.genome)
	if err != nil {
		return err
	}
	s.walk = maximal.Walk{Text: text, Floor: c.lengths.floor, SecondFrom: text.OppositeFrom(), SecondTo: text.Packed().Len()}
	s.walk.Visit = func(n *maximal.Node) int {
		within, halves := n.Pairs()
		if s.direct {
			halves += halvesInPair * within
		}
		if halves > n.Below {
			c.lengths.add(n.Depth, halves-n.Below)
			s.walk.Floor = c.lengths.floor
			if s.walk.Keep(); c.lengths.tooMany() {
				s.walk.Forget()
			}
		}
		return halves
	}
	if err := s.walk.Run(ctx, c.genome.Options()); err != nil {
		return err
	}
	if err := text.Palindromes(ctx, c.lengths.floor, func(length int) { c.lengths.add(length, 1) }); err != nil {
		return err
	}
	return s.endless(ctx, func(_, _, length int) error {
		c.lengths.add(length, halvesInPair)
		return nil
	})
}

// endless gives found the starts of each pair that never ends. Such rows have
// the same letter before them, so no walk finds them.
func (s *pairSearch) endless(ctx context.Context, found func(a, b, length int) error) error {
	pieces := s.walk.Text.Pieces()
	for _, rings := range s.walk.Text.EndlessGroups() {
		for i, a := range rings {
			if err := ctx.Err(); err != nil || pieces[a].Opposite {
				break
			}
			for _, b := range rings[i:] {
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
	// Turning a circle against itself by d, or back by d, is one match.
	twice := p.Record == q.Record && (!q.Opposite || s.turned == Complement)
	for first, second := range s.walk.Text.Rotations(a, b) {
		if turn := second - q.Pos; twice && (turn == 0 || 2*turn > q.Starts) {
			continue
		}
		if err := found(first, second, max(p.Starts, q.Starts)); err != nil {
			return err
		}
	}
	return nil
}
