package families

import (
	"cmp"
	"context"

	"github.com/suffixer/suffixer/internal/engines/tandemarrays"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// arrays are the places of the tandem arrays of a genome or a library.
type arrays struct {
	periodic []assembly.Place
	// Two or three long units may well be copies of an element, back to back.
	few []assembly.Place
}

func (s *search) arraysOf(ctx context.Context, job run.Job, a *assembly.Assembly) (found arrays, err error) {
	var refusal error
	err = tandemarrays.Each(ctx, job, a, tandemarrays.Options{MinIdentity: s.MinIdentity}, func(array tandemarrays.Array) bool {
		places := &found.periodic
		if period := len(array.Unit); period >= 100 && 2*(array.End-array.Start) < 7*period {
			places = &found.few
		}
		*places, refusal = run.Grow(job.Memory, *places, 1, "the tandem arrays")
		*places = append(*places, array.Place)
		return refusal == nil
	})
	return found, cmp.Or(err, refusal)
}
