// Package periodic sorts the suffixes of a text that is rich in tandem runs of a
// short unit, such as a telomere or a simple satellite. Such suffixes share long
// prefixes, which is the worst case of a string sort, but their order can be
// induced (Maniscalco and Puglisi, "An Efficient, Versatile Approach to Suffix
// Sorting", 2008).
//
// A suffix is periodic if its first 32 letters have a period of at most 16. It is
// left out of the sort if the suffix one unit later starts with the same 32
// letters. Of a run, however long, only the last 32 letters and one unit remain.
// marks.go finds those, package cover sorts them with all that lies outside
// runs, and induce.go puts the others back.
//
// It takes O(n log n) time at worst, beside that of package cover.
package periodic

import (
	"context"
	"errors"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	maxUnit = 16
	// prefix is long enough to have only one primitive period up to maxUnit (Fine and Wilf, 1965).
	prefix = 2 * maxUnit

	// leastText is the shortest text worth a probe.
	leastText = 1 << 16
	probes    = 256
	// leastHits is the number of probes in runs at which package cover is as fast.
	leastHits = probes / 8
)

// Rows gives every row of text to visit, in order, or returns rows.ErrUnsuited.
func Rows(ctx context.Context, text *packed.Text, opts rows.Options, visit rows.Visitor) error {
	if text.Len() < leastText {
		return rows.ErrUnsuited
	}
	hits := 0
	for _, p := range text.RandomPlaces(probes, prefix+maxUnit) {
		if unitAt(text, p, prefix+maxUnit) > 0 {
			hits++
		}
	}
	if hits < leastHits {
		return rows.ErrUnsuited
	}
	return sort(ctx, text, opts, visit)
}

func sort(ctx context.Context, text *packed.Text, opts rows.Options, visit rows.Visitor) error {
	in, err := newInducer(ctx, text, opts)
	if _, tooSmall := errors.AsType[*run.MemoryError](err); tooSmall {
		return rows.ErrUnsuited
	}
	if err != nil {
		return err
	}
	return in.rows(ctx, visit)
}

// unitAt returns the shortest period of the n letters at p, or 0 if that is over
// maxUnit or there are fewer letters.
func unitAt(text *packed.Text, p, n int) int {
	if text.Reach(p, n) < n {
		return 0
	}
	for unit := 1; unit <= maxUnit; unit++ {
		if packed.Extend(text, p, text, p+unit, n-unit) == n-unit {
			return unit
		}
	}
	return 0
}
