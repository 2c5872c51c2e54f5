package index

import (
	"context"
	"errors"
	"iter"

	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/store/load"
)

// OpenEach reads each file as a genome of its own, for comparing them. All must
// have one alphabet. They may share names, and a record that
// Options.CircularRecords names need be in only one of them. Close each after use.
func OpenEach(ctx context.Context, paths []string, opts Options) ([]*Genome, error) {
	opened, err := load.OpenEach(ctx, paths, load.Options(opts))
	if err != nil {
		return nil, err
	}
	genomes := make([]*Genome, len(opened))
	for i, g := range opened {
		genomes[i] = (*Genome)(g)
	}
	return genomes, nil
}

// OpenWithQuery is OpenEach for a reference and a query that need not fit in
// memory, such as a file of reads. The query comes as batches of whole records,
// in order, and can be read once. A batch is closed when the loop moves on.
func OpenWithQuery(ctx context.Context, referencePath, queryPath string, opts Options) (reference *Genome, query iter.Seq2[*Genome, error], err error) {
	inner, err := load.Open(ctx, []string{referencePath}, load.Options(opts))
	if err != nil {
		return nil, nil, err
	}
	errStopped := errors.New("the loop ended early")
	return (*Genome)(inner), genome.Iterate(ctx, func(yield func(*Genome) bool) error {
		return load.Query(ctx, inner, queryPath, load.Options(opts), func(batch *genome.Genome) error {
			if !yield((*Genome)(batch)) {
				return errStopped
			}
			return nil
		})
	}, inner), nil
}
