package match

// The suffixes that start with a pattern are neighbours in the suffix array, so
// two binary searches find them all. Each step may compare the whole pattern.
// Manber and Myers (1993) avoid that: if the middle row shares more with the
// bound that is closer to the pattern than the pattern does, or less, its side
// is known without reading a letter. No letter then matches twice.

import (
	"context"
	"fmt"
	"iter"
	"math"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Method is a way to find the rows of a pattern of m letters among n.
type Method uint8

// The methods. All find the same rows.
const (
	// Prefix looks the first letters up in a table, and searches the few rows
	// that share them: O(m) time in random text, and O(m log n) at worst.
	Prefix Method = iota
	// Binary is plain binary search, in O(m log n) time.
	Binary
	// LCPBinary is the search of Manber and Myers, in O(m + log n) time.
	LCPBinary
)

// A Searcher finds exact patterns on the forward strand, and reads circles as
// lines. It is safe to use from many goroutines. Once its genome is closed, it
// finds nothing.
type Searcher struct {
	genome *genome.Genome
	arrays *arrays.Arrays
	method Method
	// shared holds, at the middle row of each interval that a search can meet,
	// what the interval's two bounds have in common.
	shared []uint32
}

// NewSearcher sorts the genome unless it is an index. LCPBinary also takes O(n)
// time and 4 bytes a letter for its table.
func NewSearcher(ctx context.Context, g *index.Genome, method Method) (*Searcher, error) {
	if method > LCPBinary {
		return nil, fmt.Errorf("there is no method %d", method)
	}
	s := &Searcher{genome: (*genome.Genome)(g), method: method}
	if err := genome.Use(func() error { return s.prepare(ctx) }, s.genome); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Searcher) prepare(ctx context.Context) (err error) {
	job := s.genome.Job()
	if s.arrays, err = s.genome.Arrays(ctx, job); err != nil || s.method != LCPBinary {
		return err
	}
	if err := job.Memory.Take(4*int64(s.arrays.Len()), "the LCP search's table"); err != nil {
		return err
	}
	s.shared = run.Alloc[uint32](s.arrays.Len())
	s.fillShared(ctx, -1, s.arrays.Len())
	return ctx.Err()
}

func (s *Searcher) fillShared(ctx context.Context, lo, hi int) {
	if hi-lo < 2 || hi-lo > 1<<16 && ctx.Err() != nil {
		return
	}
	middle := (lo + hi) / 2
	s.fillShared(ctx, lo, middle)
	s.fillShared(ctx, middle, hi)
	s.shared[middle] = uint32(min(s.between(lo, middle), s.between(middle, hi), math.MaxInt32))
}

// between returns what two bounds have in common. Rows -1 and n share nothing.
func (s *Searcher) between(lo, hi int) int {
	switch {
	case lo < 0 || hi == s.arrays.Len():
		return 0
	case hi-lo == 1:
		return s.arrays.LCP(hi)
	}
	return int(s.shared[(lo+hi)/2])
}

// Rows returns the rows lo to hi-1 of the suffix array that start with a
// pattern, in either case. An empty pattern has none, and so has one that holds
// anything but letters of the genome's alphabet.
func (s *Searcher) Rows(pattern string) (lo, hi int) {
	s.genome.Peek(func() { lo, hi = s.rows(pattern) })
	return lo, hi
}

func (s *Searcher) rows(pattern string) (lo, hi int) {
	p, ok := packPattern(make([]uint64, 0, 16), pattern, s.genome.Alphabet())
	if !ok {
		return 0, 0
	}
	lo, hi = 0, s.arrays.Len()
	switch {
	case s.method == LCPBinary && p.length <= math.MaxInt32:
		return s.boundByLCP(&p, false), s.boundByLCP(&p, true)
	case s.method == Prefix:
		lo, hi = s.arrays.Range(p.words[0], p.length)
	}
	lo = s.bound(&p, false, lo-1, hi)
	return lo, s.bound(&p, true, lo-1, hi)
}

// Count returns the number of places of a pattern, at the cost of Rows.
func (s *Searcher) Count(pattern string) int {
	lo, hi := s.Rows(pattern)
	return max(hi-lo, 0)
}

// Locate yields the places of a pattern in the order of their rows, each in
// O(log records) time.
func (s *Searcher) Locate(pattern string) iter.Seq[index.Place] {
	return func(yield func(index.Place) bool) {
		s.genome.Peek(func() {
			row, end := s.rows(pattern)
			for row < end && yield(index.Place(s.genome.PlaceAt(s.arrays.Pos(row), len(pattern)))) {
				row++
			}
		})
	}
}

// bound returns the first row between lo and hi that does not sort before the
// pattern or, if past is set, the first that is past those that start with it.
func (s *Searcher) bound(p *packedPattern, past bool, lo, hi int) int {
	for hi-lo > 1 {
		middle := (lo + hi) / 2
		if _, before := p.compare(s.genome.Text(), s.arrays.Pos(middle), 0, past); before {
			lo = middle
		} else {
			hi = middle
		}
	}
	return hi
}

// boundByLCP is bound for all rows. The pattern always shares withLo letters
// with row lo, and withHi with row hi.
func (s *Searcher) boundByLCP(p *packedPattern, past bool) int {
	lo, hi, withLo, withHi := -1, s.arrays.Len(), 0, 0
	for hi-lo > 1 {
		middle := (lo + hi) / 2
		known, loCloser := max(withLo, withHi), withLo >= withHi
		var shared int
		if loCloser {
			shared = s.between(lo, middle)
		} else {
			shared = s.between(middle, hi)
		}
		with, before := min(shared, known), loCloser == (shared > known)
		if shared == known {
			with, before = p.compare(s.genome.Text(), s.arrays.Pos(middle), known, past)
		}
		if before {
			lo, withLo = middle, with
		} else {
			hi, withHi = middle, with
		}
	}
	return hi
}
