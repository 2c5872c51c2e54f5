package homology

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// Options say which alignments are wanted.
type Options struct {
	pairwise.Limits
	MaxCopies   int // a seed with more places in the reference starts no alignment
	MaxGap      int // the longest insertion or deletion inside an alignment
	ForwardOnly bool
	// Self says that the query is the reference. No place is then aligned with
	// itself. Two places are found once, but both ways round if they lie on one circle.
	Self bool
	// BestOnly lets the search skip what a far better alignment covers in the query.
	BestOnly bool
}

// NewOptions checks what a caller of the library asked for, and fills in the
// defaults. name is that of the caller's type of options.
func NewOptions(name string, genome *assembly.Assembly, identity float64, minLength, maxCopies int) (Options, error) {
	switch {
	case genome.Alphabet != alphabet.DNA:
		return Options{}, errors.New("alignments with gaps are for DNA, and this is protein")
	case minLength < 0 || maxCopies < 0:
		return Options{}, fmt.Errorf("%[1]s.MinLength and %[1]s.MaxCopies cannot be negative", name)
	}
	limits := pairwise.Limits{Identity: identity, MinColumns: cmp.Or(minLength, 100)}
	return Options{Limits: limits, MaxCopies: cmp.Or(maxCopies, 100)}, pairwise.CheckIdentity(name, identity)
}
