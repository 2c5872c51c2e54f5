package families

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/homology"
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
		for from, to := range homology.Unwrap(&genome.Records[p.Record], p.Start, p.End) {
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
	return union(places), nil
}

// union sorts places, and joins those that overlap or touch.
func union(places []assembly.Place) []assembly.Place {
	slices.SortFunc(places, homology.ComparePlaces)
	joined := places[:0]
	for _, p := range places {
		if last := len(joined) - 1; last >= 0 && joined[last].Record == p.Record && p.Start <= joined[last].End {
			joined[last].End = max(joined[last].End, p.End)
		} else {
			joined = append(joined, p)
		}
	}
	return joined
}
