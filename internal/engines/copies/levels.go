package copies

import (
	"context"
	"errors"
	"iter"
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// Levels hold the masks of two copies for many lengths at once. The longest
// repeat from a start is the greater LCP of its row, so one pass can note for
// each start how many of the lengths that reaches.
//
// Circles that match for ever count up to their own length at least.
type Levels struct {
	genome  *genome.Genome
	lengths []int
	reached []uint8
}

// NewLevels takes up to 255 rising lengths. It sorts once, and holds a byte a
// position.
func NewLevels(ctx context.Context, job run.Job, g *genome.Genome, forwardOnly bool, lengths []int) (*Levels, error) {
	if len(lengths) == 0 || len(lengths) > math.MaxUint8 || !slices.IsSorted(lengths) {
		return nil, errors.New("levels need 1 to 255 rising lengths")
	}
	q := Question{g, lengths[0], forwardOnly}
	text, err := q.layOut(ctx, job, g.Text().Len(), true)
	if err != nil {
		return nil, err
	}
	l := &Levels{genome: g, lengths: lengths, reached: run.Alloc[uint8](g.Text().Len())}
	// Rows a and b share lcp letters; above and below are the LCPs around it.
	var a, b, above, lcp int
	oppositeFrom := text.OppositeFrom()
	step := func(pos, below int) {
		if lcp >= q.K && min(a, b) < oppositeFrom {
			length := lcp
			if lcp > max(above, below) && max(a, b) >= oppositeFrom && text.Source(a, lcp) == text.Source(b, lcp) {
				length-- // a lone palindrome is one place, but holds two that are a letter shorter
			}
			level, _ := slices.BinarySearch(lengths, length+1)
			for _, pos := range [2]int{a, b} {
				if pos < oppositeFrom {
					at := &l.reached[text.Source(pos, length)]
					*at = max(*at, uint8(level))
				}
			}
		}
		a, b, above, lcp = b, pos, lcp, below
	}
	err = text.Rows(ctx, job, q.K, func(block rows.Block) error {
		for i, pos := range block.Pos {
			step(pos, block.LCP[i])
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	step(0, 0)
	return l, nil
}

// Mask returns what Question.Mask would for the length at an index and two
// copies, in O(n) time.
func (l *Levels) Mask(level int) iter.Seq[genome.Place] {
	return union(l.genome, l.lengths[level], func(from, to int) (first, end int) {
		for first = from; first < to && int(l.reached[first]) <= level; {
			first++
		}
		for end = first; end < to && int(l.reached[end]) > level; {
			end++
		}
		return first, end
	})
}

// Repeated returns the number of letters in the mask of each length, in one
// scan of the genome.
func (l *Levels) Repeated() []int {
	letters := make([]int, len(l.lengths))
	// For each length, where its first place in a record starts and its last ends.
	firsts, ends := make([]int, len(l.lengths)), make([]int, len(l.lengths))
	for _, r := range l.genome.Records() {
		reached, levels := l.reached[r.Offset:r.Offset+r.Length], 0
		for from, to := 0, 0; from < len(reached); from = to {
			for to < len(reached) && reached[to] == reached[from] {
				to++
			}
			for ; levels < int(reached[from]); levels++ {
				firsts[levels], ends[levels] = from, 0
			}
			for level, length := range l.lengths[:reached[from]] {
				letters[level] += to - 1 + length - max(from, ends[level])
				ends[level] = to - 1 + length
			}
		}
		// Past the origin, the last place covers what the first does not.
		for level := range levels {
			letters[level] -= max(ends[level]-r.Length-firsts[level], 0)
		}
	}
	return letters
}
