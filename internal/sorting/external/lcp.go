package external

import (
	"context"
	"math/bits"

	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// The LCP array comes from the sparse Φ algorithm: Kärkkäinen, Manzini and
// Puglisi, "Permuted Longest-Common-Prefix Array", 2009. Kasai's argument gives
// the LCP of every q-th position in linear time. That of any other position is
// at least the one before it less their distance, and comparing on from there
// costs O(qn) letters in all, whatever the text. q is as small as memory allows.
const widestSpacing = 256

// addLCP streams the suffix array to visit, with its LCP values.
func (j *job) addLCP(ctx context.Context, text *packed.Text, sa suffixArray, visit rows.Visitor) error {
	sparse, err := j.sparseLCP(ctx, text, sa)
	if err != nil {
		return err
	}
	in := j.disk.open(sa.stream, consume)
	defer in.close()
	pos, lcp := make([]int, rows.BlockRows), make([]int, rows.BlockRows)
	above := text.Len() // a barrier, which shares nothing with the first row
	for done := 0; done < sa.count; {
		n := min(rows.BlockRows, sa.count-done)
		for i := range n {
			pos[i] = sa.pos.get(in.next())
		}
		sparse.fill(lcp[:n], pos[:n], above)
		above, done = pos[n-1], done+n
		if err := visit(rows.Block{Pos: pos[:n], LCP: lcp[:n]}); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		j.opts.Progress.Report("reading rows", done, sa.count)
	}
	return nil
}

// A sparseLCP holds the LCP of every position that is a multiple of 1<<shift.
type sparseLCP struct {
	text   *packed.Text
	values []uint64
	shift  int
}

func (j *job) sparseLCP(ctx context.Context, text *packed.Text, sa suffixArray) (sparseLCP, error) {
	n := text.Len()
	shift := max(bits.Len(uint(n/(len(j.space)-1))), 4)
	values := j.space[:n>>shift+1]
	// values first holds Φ, the position in the row above.
	for i := range values {
		values[i] = uint64(n)
	}
	in := j.disk.open(sa.stream, keep)
	defer in.close()
	above := n
	for range sa.count {
		p := sa.pos.get(in.next())
		if p&(1<<shift-1) == 0 {
			values[p>>shift] = uint64(above)
		}
		above = p
	}
	shared := 0
	for i, above := range values {
		if i%(1<<16) == 0 && ctx.Err() != nil {
			return sparseLCP{}, ctx.Err()
		}
		shared = max(shared-1<<shift, 0)
		shared += packed.Match(text, i<<shift+shared, text, int(above)+shared, n)
		values[i] = uint64(shared)
	}
	return sparseLCP{text, values, shift}, nil
}

// fill finds the LCP values of neighbouring rows that follow the one at above.
func (s sparseLCP) fill(lcp, pos []int, above int) {
	text, shift := s.text, s.text.Shift()
	step := packed.WordBits >> shift
	// Load every first word before using any: the cache misses then overlap.
	for i, p := range pos {
		lcp[i] = int(text.Word(p))
	}
	wordAbove := text.Word(above)
	for i, p := range pos {
		word := uint64(lcp[i])
		shared := min(bits.LeadingZeros64(word^wordAbove)>>shift, step)
		if !text.Clear(p, shared) || !text.Clear(above, shared) {
			shared = text.Reach(p, text.Reach(above, shared))
		}
		if shared == step {
			shared = max(shared, int(s.values[p>>s.shift])-p&(1<<s.shift-1))
			shared += packed.Match(text, p+shared, text, above+shared, text.Len())
		}
		lcp[i], above, wordAbove = shared, p, word
	}
}
