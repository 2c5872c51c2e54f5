package duplications

import (
	"slices"

	"github.com/suffixer/suffixer/internal/engines/maximal"
)

// Limit keeps the longest rows if there is a Top, longest first, and refuses too
// many with a *maximal.TooManyError. It reorders found.
func Limit(found []Duplication, limits maximal.Limits) ([]Duplication, error) {
	if limits.Top == 0 && len(found) <= limits.MaxRows {
		return found, nil
	}
	slices.SortStableFunc(found, func(a, b Duplication) int { return b.Columns() - a.Columns() })
	if limits.Top > 0 {
		found = found[:min(limits.Top, len(found))]
	}
	if len(found) > limits.MaxRows {
		return nil, &maximal.TooManyError{Rows: len(found), MaxRows: limits.MaxRows, MinLength: found[limits.MaxRows].Columns() + 1}
	}
	return found, nil
}
