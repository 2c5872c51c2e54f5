package genome

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/sorter"
	"github.com/suffixer/suffixer/internal/store/arrays"
)

// A Store is an open index file.
type Store interface {
	// Rows streams the stored rows within the cap on memory.
	Rows(ctx context.Context, opts rows.Options, visit rows.Visitor) error
	// Arrays readies the stored arrays for random access.
	Arrays(budget run.Budget) (*arrays.Arrays, error)
	// Changed returns an error if the file was overwritten since it was opened.
	// faulted says that reading it has panicked.
	Changed(faulted bool) error
	// Close fails, at every call, if the file has Changed.
	Close() error
}

// Store returns the index file that the genome came from, or nil.
func (g *Genome) Store() Store { return g.store }

// Indexed reports whether Arrays would return at once, without sorting.
func (g *Genome) Indexed() bool { return g.store != nil || g.arrays.Load() != nil }

// Rows gives the rows of the forward strand to visit. It sorts only if the genome
// is not Indexed.
func (g *Genome) Rows(ctx context.Context, opts rows.Options, visit rows.Visitor) error {
	if g.store != nil {
		return g.store.Rows(ctx, opts, visit)
	}
	if built := g.arrays.Load(); built != nil {
		return built.Stream(ctx, opts.MinLCP, visit)
	}
	return sorter.Rows(ctx, g.Text(), opts, visit)
}

// Arrays returns the forward strand's rows for random access. They are mapped
// from the index, or else sorted at the first call and kept, at 4 to 7 bytes a
// letter. After an error, the next call tries again.
func (g *Genome) Arrays(ctx context.Context, job run.Job) (*arrays.Arrays, error) {
	if built := g.arrays.Load(); built != nil {
		return built, nil
	}
	select {
	case g.building <- struct{}{}:
		defer func() { <-g.building }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if built := g.arrays.Load(); built != nil {
		return built, nil
	}
	built, err := g.makeArrays(ctx, job)
	if err != nil {
		return nil, err
	}
	g.arrays.Store(built)
	return built, nil
}

func (g *Genome) makeArrays(ctx context.Context, job run.Job) (*arrays.Arrays, error) {
	if g.store != nil {
		return g.store.Arrays(job.Memory)
	}
	return arrays.Build(ctx, g.Text(), arrays.NewLayout(g.Text(), g.Alphabet().Size()), job, g.Rows)
}
