package sorter

import (
	"context"
	"errors"
	"io"

	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/phrases"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/saved"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Plan is the share of a sort that cannot be split. From it, any range of the
// rows can be made alone, also by another process.
type Plan interface {
	// Range gives rows first to end-1 to visit. The first one's LCP may be wrong.
	Range(ctx context.Context, first, end int, visit rows.Visitor) error
	Save(w *saved.Writer)
}

// The parts wait for the plan, so with manyParts or more it pays to halve the
// sample, and to leave each part longer comparisons.
const manyParts, sparsePeriod = 4, 1024

// NewPlan prepares a sort of text in so many ranges.
func NewPlan(ctx context.Context, text *packed.Text, opts rows.Options, parts int) (Plan, error) {
	if p, err := phrases.NewPlan(ctx, text, opts); !errors.Is(err, rows.ErrUnsuited) {
		return p, err
	}
	if sparse := opts; opts.Period == 0 && parts >= manyParts {
		sparse.Period = sparsePeriod
		// A refusal comes before any work, and a sparser sample may still fit.
		if p, err := cover.New(ctx, text, sparse); err == nil || ctx.Err() != nil {
			return p, err
		}
	}
	return cover.New(ctx, text, opts)
}

// SavePlan writes a plan for LoadPlan.
func SavePlan(to io.Writer, p Plan) error {
	w := &saved.Writer{To: to}
	_, byPhrases := p.(*phrases.Plan)
	saved.Put(w, []bool{byPhrases})
	p.Save(w)
	return w.Err
}

// LoadPlan restores a plan without a copy, from data as a saved.Reader takes it.
func LoadPlan(text *packed.Text, data []byte, opts rows.Options) (Plan, error) {
	r := &saved.Reader{Data: data}
	if byPhrases := saved.One[bool](r); byPhrases {
		return phrases.LoadPlan(r, text, opts)
	}
	return cover.Load(r, text, opts)
}
