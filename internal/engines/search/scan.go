package search

// A scan of DNA tries the 28 starts in a word of the text at once. Each letter of
// the query marks the starts at which it mismatches, three words count those marks
// in binary, and a few letters usually rule out all 28.

import (
	"context"
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	// scanChunk is how many starts are scanned between two looks at the context.
	scanChunk = 1 << 16
	// maxTests letters leave few enough starts to verify.
	maxTests = 24
)

// A test tells from the two bits of a base whether it mismatches one letter of a
// query. Any function of two bits is always ^ high&a ^ low&b ^ high&low&c.
type test struct {
	at                      int
	always, high, low, both uint64
}

type scanner struct {
	tests [2][]test
	ready bool
}

func (x *Index) listTests(tests []test, s *strand, n int) []test {
	for at := 0; at < n && len(tests) < maxTests; at++ {
		set := s.set(at, x.shift)
		if set == 0b1111 {
			continue
		}
		miss := func(code int) uint64 { return uint64(set>>code&1) - 1 }
		a, c, g, t := miss(0), miss(1), miss(2), miss(3)
		tests = append(tests, test{at, a, a ^ g, a ^ c, a ^ c ^ g ^ t})
	}
	return tests
}

// survivors marks the starts of the word at p that fail at most m of the tests.
func (x *Index) survivors(tests []test, p, m int) uint64 {
	const all = ^uint64(0)
	// A start is out when its count overflows. Mismatches that are not allowed count
	// as made already.
	made := uint64(7 - m)
	ones, twos, fours := -(made & 1), -(made >> 1 & 1), -(made >> 2)
	out := ^(x.high & x.mask(x.step))
	// The first tests seldom rule out all, and a wrong guess of the branch costs more than they do.
	sure := 4 + 2*m
	for i := range tests {
		t := &tests[i]
		high := x.text.Word(p + t.at)
		low := high << 1
		miss := t.always ^ low&t.low ^ high&(t.high^low&t.both)
		carry := ones & miss
		out, fours, twos, ones = out|fours&twos&carry, fours^twos&carry, twos^carry, ones^miss
		if i >= sure && out == all {
			break
		}
	}
	return ^out
}

// scan appends the hits that start from from to to-1, in order.
func (x *Index) scan(dst []Hit, sc *scanner, q *Query, from, to int) []Hit {
	from, to = max(from, 0), min(to, x.text.Len()-q.Len+1)
	if x.shift != packed.DNAShift {
		return x.scanBytes(dst, q, from, to)
	}
	if !sc.ready {
		for side := range q.sides {
			sc.tests[side] = x.listTests(sc.tests[side][:0], &q.strands[side], q.Len)
		}
		sc.ready = true
	}
	for p := from; p < to; p += x.step {
		// The reverse strand takes the low bit of each base.
		var alive uint64
		for side := range q.sides {
			alive |= x.survivors(sc.tests[side], p, q.limit) >> side
		}
		for alive &= x.mask(to - p); alive != 0; {
			zeros := bits.LeadingZeros64(alive)
			alive &^= 1 << 63 >> zeros
			if hit, ok := x.verify(q, p+zeros/2, zeros%2); ok {
				dst = append(dst, hit)
			}
		}
	}
	return dst
}

func (x *Index) scanBytes(dst []Hit, q *Query, from, to int) []Hit {
	first := seed{strand: &q.strands[0]}
	x.aim(&first, q, 0)
	for p := from; p < to; p++ {
		if x.differing((x.text.Word(p)^first.word)&first.mask) <= q.limit {
			if hit, ok := x.verify(q, p, 0); ok {
				dst = append(dst, hit)
			}
		}
	}
	return dst
}

func (s *Searcher) scanAll(ctx context.Context, hits *Hits) error {
	for p := 0; p < s.text.Len(); p += scanChunk {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.scanned = s.scan(s.scanned[:0], &hits.scanner, hits.query, p, p+scanChunk)
		for _, hit := range s.scanned {
			hits.add(hit)
		}
	}
	return nil
}
