package tandemarrays

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 17)) }

// trials returns n, or a tenth of it under -short.
func trials(n int) int {
	if testing.Short() {
		return max(n/10, 1)
	}
	return n
}

func assemble(molecules ...naive.Molecule) *assembly.Assembly {
	return naive.GenomeOf(alphabet.DNA, run.Job{}, molecules).Assembly()
}

func linear(parts ...string) *assembly.Assembly {
	return assemble(naive.Molecule{Letters: strings.Join(parts, "")})
}

func circular(parts ...string) *assembly.Assembly {
	return assemble(naive.Molecule{Letters: strings.Join(parts, ""), Circular: true})
}

func find(t *testing.T, genome *assembly.Assembly, opts Options) (arrays []Array) {
	t.Helper()
	testkit.Must(t, Each(t.Context(), run.Job{}, genome, opts, func(a Array) bool {
		arrays = append(arrays, a)
		return true
	}))
	return arrays
}

// randomUnit returns a unit that is not mostly copies of a shorter one.
func randomUnit(random *rand.Rand, period int) string {
	for {
		unit, plain := naive.PlainDNA(random, period), true
		for shift := 1; shift < min(period, 20); shift++ {
			same := 0
			for i := range period {
				if unit[i] == unit[(i+shift)%period] {
					same++
				}
			}
			plain = plain && 3*same < 2*period
		}
		if plain {
			return unit
		}
	}
}

func (a Array) String() string {
	return fmt.Sprintf("{%d: %d-%d, period %d, %.1f %%}", a.Record, a.Start, a.End, len(a.Unit), a.identity())
}

func (c Columns) total() int        { return c.Matches + c.Mismatches + c.Gaps }
func (c Columns) identity() float64 { return 100 * float64(c.Matches) / float64(c.total()) }

// is reports whether an array has a period, within 5 %, and ends near start and end.
func (a Array) is(period, start, end, slack int) bool {
	near := func(x, y, slack int) bool { return max(x-y, y-x) <= slack }
	return near(len(a.Unit), period, period/20) && near(a.Start, start, slack) && near(a.End, end, slack)
}

// wrapAround aligns all of letters to unit repeated, from the unit's first letter,
// by filling the whole matrix. It returns the best score, and the columns of an
// alignment that has it.
func wrapAround(letters, unit string, match, mismatch, gap int) (int, Columns) {
	type cell struct {
		score int
		Columns
	}
	better := func(a, b cell) cell {
		if b.score > a.score {
			return b
		}
		return a
	}
	gapped := func(c cell) cell {
		c.score, c.Gaps = c.score-gap, c.Gaps+1
		return c
	}
	period := len(unit)
	above, row := make([]cell, period), make([]cell, period) // by the unit's next letter
	for j := 1; j < period; j++ {
		above[j] = gapped(above[j-1])
	}
	for i := range len(letters) {
		for j := range period {
			paired := above[j]
			if letters[i] == unit[j] {
				paired.score, paired.Matches = paired.score+match, paired.Matches+1
			} else {
				paired.score, paired.Mismatches = paired.score-mismatch, paired.Mismatches+1
			}
			row[(j+1)%period] = better(paired, gapped(above[(j+1)%period]))
		}
		for j := range 2 * period { // deletions may wrap round
			row[(j+1)%period] = better(row[(j+1)%period], gapped(row[j%period]))
		}
		above, row = row, above
	}
	best := above[0]
	for _, c := range above {
		best = better(best, c)
	}
	return best.score, best.Columns
}
