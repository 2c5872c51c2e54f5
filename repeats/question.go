package repeats

import (
	"context"
	"errors"
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// Most questions here count or order their whole answer before they yield any of
// it. Each has one function of this type, which returns a sequence that no longer
// reads the genomes' files.
type finder[T any] func() (iter.Seq[T], error)

// ask runs find each time that the iterator is read.
func ask[T any](ctx context.Context, find finder[T], genomes ...*genome.Genome) iter.Seq2[T, error] {
	return genome.Ask(ctx, func(yield func(T) bool) error {
		results, err := find()
		if err == nil {
			results(yield)
		}
		return err
	}, genomes...)
}

// askNow runs find at once, for the deprecated calls.
func askNow[T any](find finder[T], genomes ...*genome.Genome) (results iter.Seq[T], err error) {
	err = genome.Use(func() (err error) {
		results, err = find()
		return err
	}, genomes...)
	return results, err
}

func inner(g *index.Genome) *genome.Genome { return (*genome.Genome)(g) }

var errFewCopies = errors.New("a repeat has at least 2 copies")
