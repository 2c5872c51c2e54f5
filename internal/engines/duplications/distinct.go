package duplications

import (
	"context"

	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// Distinct drops the duplications that a longer one covers, as maximal.Distinct says.
func Distinct(ctx context.Context, job run.Job, records []assembly.Record, found []Duplication) ([]Duplication, error) {
	return maximal.Distinct(ctx, job.Memory, records, found, func(d Duplication) maximal.Match {
		m := maximal.Match{First: d.First, Second: d.Second, Length: d.Columns()}
		if d.Inverted {
			m.Kind = maximal.Inverted
		}
		return m
	})
}
