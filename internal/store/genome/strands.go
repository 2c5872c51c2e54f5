package genome

import (
	"context"
	"math"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/sorter"
	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// A View is genomes laid out as one text, with the means to sort it.
type View struct {
	*strands.Text
	first *Genome
}

// Strands lays out genomes as strands.New does, and leaves the job enough memory
// to sort the result.
func Strands(ctx context.Context, job run.Job, opts strands.Options, genomes ...*Genome) (*View, error) {
	assemblies, n := make([]*assembly.Assembly, len(genomes)), 0
	for i, g := range genomes {
		assemblies[i], n = g.Assembly(), n+g.Text().Len()
	}
	text, err := strands.New(ctx, job.Reserve(sorter.LeastMemory(2*n)), opts, assemblies...)
	if err != nil {
		return nil, err
	}
	return &View{text, genomes[0]}, nil
}

// LeastSearchMemory returns about the least memory in which both strands of the
// genomes can be laid out and sorted, for a caller that asks several questions
// and must be refused before the first.
func LeastSearchMemory(genomes ...*Genome) int64 {
	n := 0
	for _, g := range slices.Compact(genomes) {
		n += 2 * g.Text().Len()
	}
	return packed.Bytes(n, genomes[0].Text().Shift()) + sorter.LeastMemory(n)
}

// Rows gives the row of every start to visit, in order. It may leave out rows that
// share fewer than minLCP letters with both neighbours. A view of one genome's
// own text reads that genome's index, if it has one.
func (v *View) Rows(ctx context.Context, job run.Job, minLCP int, visit rows.Visitor) error {
	opts := rows.Options{Job: job, MinLCP: minLCP}
	switch {
	case v.Packed() == v.first.Text():
		return v.first.Rows(ctx, opts, visit)
	case len(v.Pieces()) == 0:
		return ctx.Err()
	case !v.HasOverhangs():
		return sorter.Rows(ctx, v.Packed(), opts, visit)
	}
	batch := rows.NewBatch(visit)
	shared := 0
	err := sorter.Rows(ctx, v.Packed(), opts, func(block rows.Block) error {
		for i, pos := range block.Pos {
			if shared = min(shared, block.LCP[i]); !v.IsStart(pos) {
				continue
			}
			if err := batch.Add(pos, shared); err != nil {
				return err
			}
			shared = math.MaxInt
		}
		return nil
	})
	if err != nil {
		return err
	}
	return batch.Flush()
}
