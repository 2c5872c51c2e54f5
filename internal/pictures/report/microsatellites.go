package report

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

// Microsatellites sum up the rows of tandem --ssr.
type Microsatellites struct {
	Cut[*Unit] // the commonest
	All        Unit
}

// A Unit sums up the microsatellites of one unit, in any rotation and on either strand.
type Unit struct {
	Letters              string
	Runs, Bases, Longest int
	Chance               float64 // the expected number of runs
}

func (r *Report) addMicrosatellites(ctx context.Context, g *index.Genome) error {
	m, opts := &r.Microsatellites, repeats.Microsatellites()
	var letters []byte
	units, asFound := map[string]*Unit{}, map[string]*Unit{}
	for run, err := range repeats.Tandem(ctx, g, opts) {
		if err != nil {
			return err
		}
		letters = g.AppendLetters(letters[:0], run.Unit())
		unit := asFound[string(letters)]
		if unit == nil {
			name := standardUnit(string(letters), r.ForwardOnly)
			unit = cmp.Or(units[name], &Unit{Letters: name})
			units[name], asFound[string(letters)] = unit, unit
		}
		unit.add(run.End - run.Start)
		m.All.add(run.End - run.Start)
	}
	for i, copies := range opts.CopiesByPeriod {
		for _, unit := range primitiveUnits(i + 1) {
			runs := r.chance.runs(unit, copies)
			m.All.Chance += runs
			if found := units[standardUnit(unit, r.ForwardOnly)]; found != nil {
				found.Chance += runs
			}
		}
	}
	m.Cut = cut(slices.SortedFunc(maps.Values(units), func(a, b *Unit) int {
		return cmp.Or(b.Runs-a.Runs, b.Bases-a.Bases, strings.Compare(a.Letters, b.Letters))
	}), mostTableRows)
	return nil
}

func (u *Unit) add(length int) {
	u.Runs, u.Bases, u.Longest = u.Runs+1, u.Bases+length, max(u.Longest, length)
}

// primitiveUnits returns those of a length that do not repeat a shorter one.
func primitiveUnits(length int) (units []string) {
	letters := make([]byte, length)
	for codes := range 1 << (2 * length) {
		for i := range letters {
			letters[i] = alphabet.DNA.Letter(byte(codes >> (2 * i) & 3))
		}
		if unit := string(letters); strings.Index(unit[1:]+unit, unit) == length-1 {
			units = append(units, unit)
		}
	}
	return units
}

var complements = strings.NewReplacer("A", "T", "C", "G", "G", "C", "T", "A")

// standardUnit returns the first, alphabetically, of a unit's rotations and
// those of its reverse complement.
func standardUnit(unit string, forwardOnly bool) string {
	strands := []string{unit}
	if !forwardOnly {
		other := []byte(complements.Replace(unit))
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
