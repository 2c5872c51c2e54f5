package report

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

// addUnits sums up the microsatellites, the commonest unit first.
func (r *Report) addUnits(ctx context.Context, g *index.Genome) error {
	if r.Protein {
		return nil
	}
	var letters []byte
	units, asFound := map[string]*Unit{}, map[string]*Unit{}
	for run, err := range repeats.Tandem(ctx, g, repeats.Microsatellites()) {
		if err != nil {
			return err
		}
		letters = g.AppendLetters(letters[:0], run.Unit())
		unit := asFound[string(letters)]
		if unit == nil {
			name := standardUnit(string(letters), r.Forward)
			unit = cmp.Or(units[name], &Unit{Letters: name})
			units[name], asFound[string(letters)] = unit, unit
		}
		unit.add(run.End - run.Start)
		r.Satellites.add(run.End - run.Start)
	}
	r.Units = cut(slices.SortedFunc(maps.Values(units), func(a, b *Unit) int {
		return cmp.Or(b.Runs-a.Runs, b.Bases-a.Bases, strings.Compare(a.Letters, b.Letters))
	}), mostTableRows)
	return nil
}

func (u *Unit) add(length int) {
	u.Runs, u.Bases, u.Longest = u.Runs+1, u.Bases+length, max(u.Longest, length)
}

// standardUnit returns the first, alphabetically, of a unit's rotations and
// those of its reverse complement.
func standardUnit(unit string, forwardOnly bool) string {
	strands := []string{unit}
	if !forwardOnly {
		other := []byte(strings.NewReplacer("A", "T", "C", "G", "G", "C", "T", "A").Replace(unit))
		slices.Reverse(other)
		strands = append(strands, string(other))
	}
	for _, s := range strands {
		for i := range s {
			unit = min(unit, s[i:]+s[:i])
		}
	}
	return unit
}
