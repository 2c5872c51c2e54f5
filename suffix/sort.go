// Package suffix builds the suffix array of any slice of integers, and what
// follows from it: the inverse and the Burrows-Wheeler transform.
//
// Row r of a suffix array holds the start of the r-th smallest suffix. A text of
// n letters has n rows. Every value is a letter, 0 too; no sentinel is needed,
// and a suffix comes before those that extend it. Arguments are never changed.
//
// Package lcp builds on the result. For genomes, with records, both strands and
// letters that match nothing, start at package index.
package suffix

import (
	"context"
	"fmt"
	"math"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/sorter"
)

// Letter is the element of a text. Letters are ordered by value.
type Letter interface {
	~int8 | ~int16 | ~int32 | ~int64 | ~int | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uint
}

// Position is the element of a suffix array. int32 takes half the memory of the
// others, and serves texts of up to 2^31 - 4 letters.
type Position interface{ ~int32 | ~int64 | ~int }

// Options say how to sort. The zero value is ready to use, and no option can
// change the result.
type Options struct {
	Algorithm Algorithm
	Cover     int    // the period of Algorithm Cover, 3 to 4096; 0 chooses one
	Threads   int    // 0: as many as the process has CPUs
	TempDir   string // for the scratch file of External; "": the system's
}

// Sort returns the suffix array of text, at the cost that its Algorithm states.
//
// Letters are first replaced by their ranks and packed, in O(n) time, so speed
// depends on how many different letters there are and not on their values: four
// take two bits each. Letters that lie more than max(n, 65536) apart take three
// Positions each for that step. Sort has short cuts that
// SortWithLCP lacks for texts of more than four different letters.
func Sort[P Position, L Letter](ctx context.Context, text []L, opts Options) ([]P, error) {
	sa, _, err := arrays[P](ctx, text, opts, false)
	return sa, err
}

// SortWithLCP is Sort that also returns the LCP array: lcp[r] counts the letters
// that row r shares with row r-1, and lcp[0] is 0. Cover then sorts every suffix
// and learns these on the way, on all cores and with no inverse array.
func SortWithLCP[P Position, L Letter](ctx context.Context, text []L, opts Options) (sa, lcp []P, err error) {
	return arrays[P](ctx, text, opts, true)
}

// shortText is the length below which doubling is done before the cover sorter
// has set up its tables and threads.
const shortText = 2048

func arrays[P Position, L Letter](ctx context.Context, text []L, opts Options, withLCP bool) (sa, lcp []P, err error) {
	if err := fits[P](len(text)); err != nil {
		return nil, nil, err
	}
	if opts.Algorithm == Cover && opts.Cover == 0 && len(text) < shortText {
		opts.Algorithm = Doubling
	}
	ranked, err := pack[P](ctx, text, opts.Algorithm == Cover, opts.Threads)
	if err != nil {
		return nil, nil, err
	}
	return sorter.Arrays[P](ctx, ranked, rows.Options{Job: run.Job{
		Algorithm: run.Algorithm(opts.Algorithm), Period: opts.Cover, Threads: opts.Threads, TempDir: opts.TempDir,
	}}, withLCP)
}

// fits leaves room for the positions that DC3 reads past the end.
func fits[P Position](n int) error {
	if last := int64(n) + classic.DC3Padding; int64(P(last)) != last {
		return fmt.Errorf("a text of %d letters is over the %d that 32-bit positions serve: use int64", n, math.MaxInt32-classic.DC3Padding)
	}
	return nil
}
