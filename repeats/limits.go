package repeats

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/suffixer/suffixer/internal/engines/maximal"
)

// A TooManyError refuses an answer that has more rows than the option MaxRows allows.
//
// A search with mismatches is also refused if it is plain from the start that it
// would have to test or list far too many pairs. Rows is then 0, and MinLength is
// estimated, with a margin.
type TooManyError struct {
	Rows, MaxRows int
	MinLength     int // the smallest that would fit

	what string
}

func (e *TooManyError) Error() string {
	if e.Rows == 0 {
		return fmt.Sprintf("far too many %s would have to be tested or listed for the %d that MaxRows allows; a MinLength of %d would do", e.what, e.MaxRows, e.MinLength)
	}
	return fmt.Sprintf("%d %s are more than the %d that MaxRows allows; %d is the smallest MinLength that fits", e.Rows, e.what, e.MaxRows, e.MinLength)
}

// nameRows turns an engine's refusal into a *TooManyError that says what the rows
// are, and passes other errors on.
func nameRows(err error, what string) error {
	if many, ok := errors.AsType[*maximal.TooManyError](err); ok {
		return &TooManyError{many.Rows, many.MaxRows, many.MinLength, what}
	}
	return err
}

// newLimits checks the options that pairs and families share, and fills in their defaults.
func newLimits(minLength, top, maxRows int) (maximal.Limits, error) {
	switch {
	case minLength < 0 || top < 0 || maxRows < 0:
		return maximal.Limits{}, errors.New("MinLength, Top and MaxRows cannot be negative")
	case top > 0:
		minLength = max(minLength, 1)
	}
	return maximal.Limits{MinLength: cmp.Or(minLength, 20), Top: top, MaxRows: cmp.Or(maxRows, maximal.DefaultMaxRows)}, nil
}
