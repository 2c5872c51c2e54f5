package report

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/copies"
	"github.com/suffixer/suffixer/internal/pictures/scale"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/repeats"
)

// A Level says how many letters lie in an exact repeat of Length or more, and how
// many would by chance.
type Level struct{ Length, Repeated, Chance int }

// addLevels finds the masks of all lengths in one sort. It asks the engine, since
// the public repeats.ExactMask would sort once for each length.
func (r *Report) addLevels(ctx context.Context, job run.Job, g *genome.Genome) error {
	lengths := scale.LengthsBetween(r.MinLength, max(r.Exact.Longest, r.MinLength))
	levels, err := copies.NewLevels(ctx, job, g, r.ForwardOnly, lengths)
	if err != nil {
		return err
	}
	repeated := levels.Repeated()
	mask := func(yield func(index.Place) bool) {
		levels.Mask(0)(func(p genome.Place) bool { return yield(index.Place(p)) })
	}
	for i, length := range lengths {
		// Levels may stop after one turn of a circle, where a mask goes round again.
		if slices.ContainsFunc(r.Records, func(c index.Record) bool { return c.Circular && c.Length > 0 && c.Length < length }) {
			places, err := collect(repeats.ExactMask(ctx, (*index.Genome)(g), repeats.MaskOptions{MinLength: length, ForwardOnly: r.ForwardOnly}))
			if err != nil {
				return err
			}
			if repeated[i] = letters(places); i == 0 {
				mask = slices.Values(places)
			}
		}
		r.Exact.Levels = append(r.Exact.Levels, Level{length, repeated[i], r.chance.repeated(length)})
	}
	if r.Exact.Level = r.Exact.Levels[0]; r.Exact.Repeated == 0 {
		r.Exact.Levels = nil
	}
	if r.Protein {
		r.Repeated = r.Exact.Repeated
		r.addTracks(mask)
	}
	return nil
}
