package index

import (
	"context"

	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/store/load"
	"github.com/suffixer/suffixer/internal/store/parts"
)

// MaxParts is the greatest number of parts in a plan.
const MaxParts = parts.Max

// PlanParts is the first of three steps that build an index on many machines
// that share a folder. It writes the file "plan" to dir, which it makes if need
// be, for 1 to MaxParts parts. It sorts a sample of the suffixes, a twelfth of
// them at most by default, whatever Options.Algorithm says.
func (g *Genome) PlanParts(ctx context.Context, dir string, n int) error {
	if err := genome.Require(g.inner()); err != nil {
		return err
	}
	return parts.Plan(ctx, g.inner().Job(), g.inner(), dir, n)
}

// SortPart writes part i, from 1 to n, of the plan in dir to the file "part-i".
// It needs nothing from other parts, and may be run again. It costs a few scans
// of the text and an n-th of a sort.
func SortPart(ctx context.Context, dir string, i int, opts Options) error {
	return parts.Sort(ctx, dir, i, (*load.Options)(&opts).Job())
}

// MergeParts joins the parts in dir into the very file that Genome.WriteFile
// would write to path. It names and refuses a part that is missing, damaged or
// from another plan. It only copies their bytes, in a megabyte of memory.
func MergeParts(ctx context.Context, dir, path string, opts Options) error {
	return parts.Merge(ctx, dir, path, (*load.Options)(&opts).Job())
}
