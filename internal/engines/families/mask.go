package families

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// Mask returns what the families' copies and the tandem arrays cover, in genome
// order. Places that touch are joined, and none crosses the origin of a circle.
func Mask(ctx context.Context, job run.Job, genome *assembly.Assembly, opts Options) ([]assembly.Place, error) {
	s := newSearch(job, genome, opts)
	families, err := s.families(ctx)
	if err == nil && opts.Library != nil {
		s.arrays, err = s.arraysOf(ctx, job, genome)
	}
	if err != nil {
		return nil, err
	}
	var places []assembly.Place
	add := func(p assembly.Place) {
		for from, to := range genome.Records[p.Record].Unwrap(p.Start, p.End) {
			places = append(places, assembly.Place{Record: p.Record, Start: from, End: to})
		}
	}
	for _, p := range slices.Concat(s.arrays.periodic, s.arrays.few) {
		add(p)
	}
	for _, f := range families {
		for _, c := range f.Copies {
			add(c.Place)
		}
	}
	return assembly.MergePlaces(places), nil
}
