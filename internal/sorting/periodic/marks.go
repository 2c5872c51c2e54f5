package periodic

import (
	"context"
	"math/bits"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// marks has a bit for each position, the lowest first. It is 0 where a suffix is
// left out: where prefix letters recur at most maxUnit letters on.
type marks []uint64

// stride is the distance between the places at which runs are sought.
const stride = prefix / 2

// findMarks returns the marks of text, and how many positions are left out.
func findMarks(ctx context.Context, text *packed.Text, threads int) (m marks, leftOut int, err error) {
	const taskWords = 1 << 12
	m = run.Alloc[uint64](text.Len()/64 + 1)
	err = run.For(ctx, threads, (len(m)-1)/taskWords+1, func(_, task int) error {
		m.find(text, task*taskWords, min((task+1)*taskWords, len(m)))
		return nil
	})
	for _, word := range m {
		leftOut += bits.OnesCount64(^word)
	}
	return m, leftOut, err
}

// find fills in words first to end. A position is settled from the next multiple of stride.
func (m marks) find(text *packed.Text, first, end int) {
	for i := first; i < end; i++ {
		m[i] = ^uint64(0)
	}
	from, to := 64*first, 64*end
	drop := 64 - min(stride<<text.Shift(), packed.WordBits)
	for p := from; p <= min(to, text.Len()-maxUnit); p += stride {
		word := text.Word(p)
		for unit := 1; unit <= maxUnit; unit++ {
			if (word^text.Word(p+unit))>>drop != 0 {
				continue
			}
			ahead := packed.Match(text, p, text, p+unit, to-p+prefix)
			behind := packed.MatchBack(text, p, text, p+unit, min(stride, p-from))
			m.clear(p-behind, min(p+ahead-prefix+1, to))
			if ahead >= prefix {
				p += (ahead - prefix) / stride * stride
				break
			}
		}
	}
}

func (m marks) clear(from, to int) {
	for p := from; p < to; p = p | 63 + 1 {
		m[p>>6] &^= (1<<min(to-p, 64) - 1) << (p & 63)
	}
}

// followsGap reports whether one of the maxUnit positions before p is left out.
// It may also say so of the first few positions of the text.
func (m marks) followsGap(p int) bool {
	if p < maxUnit {
		return true
	}
	from := p - maxUnit
	return uint16(^m[from>>6]>>(from&63)|^m[p>>6]<<(64-from&63)) != 0
}
