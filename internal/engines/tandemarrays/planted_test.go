package tandemarrays

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

var printTable = flag.Bool("table", false, "print the manual's table of sensitivity, from many more arrays")

// sensitivity plants n arrays, and returns the percentage that come out as one row
// with the right period and ends.
func sensitivity(t *testing.T, n, period, copies int, identity float64) int {
	const flank = 300
	random := seeded(period*copies + int(identity))
	molecules := make([]naive.Molecule, n)
	for i := range molecules {
		array := naive.Diverge(random, strings.Repeat(randomUnit(random, period), copies), identity)
		molecules[i].Letters = naive.PlainDNA(random, flank) + array + naive.PlainDNA(random, flank)
	}
	found := map[int]bool{}
	for _, a := range find(t, assemble(molecules...), Options{}) {
		if a.is(period, flank, len(molecules[a.Record].Letters)-flank, max(20, period*copies/10)) {
			found[a.Record] = true
		}
	}
	return 100 * len(found) / n
}

func TestPlantedArrays(t *testing.T) {
	identities := []float64{75, 80, 85, 90, 95, 100}
	for _, kind := range []struct {
		copies, letters int   // at least
		want            []int // percent over all periods, for each identity
	}{
		{20, 500, []int{90, 95, 98, 98, 98, 100}},
		{4, 100, []int{45, 70, 88, 95, 98, 99}},
	} {
		periods, sums := []int{1, 2, 3, 6, 12, 25, 60, 171, 500, 2000}, make([]int, len(identities))
		for _, period := range periods {
			copies, n := max(kind.copies, (kind.letters+period-1)/period), min(trials(30), 1+trials(2000)/period)
			if *printTable {
				n = 100
			}
			row := fmt.Sprintf("| %d | %d |", period, copies)
			for i, identity := range identities {
				percent := sensitivity(t, n, period, copies, identity)
				row, sums[i] = row+fmt.Sprintf(" %d |", percent), sums[i]+percent
			}
			if *printTable {
				fmt.Println(row)
			}
		}
		for i, sum := range sums {
			if got := sum / len(periods); got < kind.want[i]-100/trials(100)+1 {
				t.Errorf("%d copies at %v %%: found %d %%, want %d %%", kind.copies, identities[i], got, kind.want[i])
			}
		}
	}
}

func TestKindsOfArray(t *testing.T) {
	type row struct{ period, start, end int }
	for seed := range trials(5) {
		random := seeded(seed)
		spacer := func(n int) string { return naive.PlainDNA(random, n) }
		noisy := func(unit string, copies int, identity float64) string {
			return naive.Diverge(random, strings.Repeat(unit, copies), identity)
		}
		check := func(name string, g *assembly.Assembly, opts Options, want ...row) {
			t.Helper()
			got := find(t, g, opts)
			if !slices.EqualFunc(got, want, func(a Array, r row) bool { return a.is(r.period, r.start, r.end, 30) }) {
				t.Errorf("%s, seed %d: got %v, want %v", name, seed, got, want)
			}
		}

		telomere := noisy("TTAGGG", 600, 95)
		n := len(telomere)
		check("a telomere", linear(spacer(500), telomere), Options{}, row{6, 500, 500 + n})
		check("a few barriers", linear(telomere[:900], "NNNN", telomere[904:]), Options{}, row{6, 0, n})
		check("many barriers", linear(telomere, strings.Repeat("N", 100), telomere), Options{}, row{6, 0, n}, row{6, n + 100, 2*n + 100})
		check("a spacer", linear(telomere, spacer(150), telomere), Options{}, row{6, 0, n}, row{6, n + 150, 2*n + 150})
		check("two records", assemble(naive.Molecule{Letters: telomere}, naive.Molecule{Letters: telomere}), Options{}, row{6, 0, n}, row{6, 0, n})
		check("across the origin", circular(telomere[1000:], spacer(500), telomere[:1000]), Options{}, row{6, n - 500, 2*n - 500})
		check("a circle that never ends", circular(telomere), Options{}, row{6, 0, n})

		unit := spacer(171)
		before, after := noisy(unit, 10, 92), noisy(unit, 10, 92)[20:]
		check("a long deletion", linear(before, after), Options{}, row{171, 0, len(before + after)})
		nested := spacer(60) + strings.Repeat("CA", 25) + spacer(60)
		check("an array in each unit", linear(nested, nested, nested), Options{}, row{170, 0, 510}, row{2, 60, 110}, row{2, 230, 280}, row{2, 400, 450})

		check("a rare variant", linear(strings.Repeat(strings.Repeat("TTAGGG", 4)+"TTAGGC", 30)), Options{}, row{6, 0, 900})
		check("a regular variant", linear(strings.Repeat("AAAAAAAAAG", 50)), Options{}, row{10, 0, 500})

		unit = randomUnit(random, 15)
		weak := noisy(unit, 60, 80)
		ragged := linear(weak, strings.Repeat(unit, 20), weak)
		check("a ragged array", ragged, Options{}, row{15, 0, 2*len(weak) + 300})
		cores := slices.DeleteFunc(find(t, ragged, Options{MinIdentity: 97}), func(a Array) bool { return a.End-a.Start < 100 })
		if len(cores) != 1 || !cores[0].is(15, len(weak), len(weak)+300, 50) {
			t.Errorf("the core of a ragged array, seed %d: got %v", seed, cores)
		}
	}
}

func TestSatelliteWithHigherOrder(t *testing.T) {
	random := seeded(3)
	higher := naive.Diverge(random, strings.Repeat(naive.PlainDNA(random, 171), 12), 89)
	satellite := naive.Diverge(random, strings.Repeat(higher, 30+trials(250)), 99)
	for maxPeriod, want := range map[int]int{2000: 171, 3000: len(higher)} {
		got := find(t, linear(satellite), Options{MaxPeriod: maxPeriod, MinLength: 200})
		if len(got) != 1 || !got[0].is(want, 0, len(satellite), 30) {
			t.Errorf("periods to %d: got %v, want one of period %d", maxPeriod, got, want)
		}
	}
}

func TestLongPeriod(t *testing.T) {
	random := seeded(4)
	array := naive.Diverge(random, strings.Repeat(naive.PlainDNA(random, 30_000), 3), 95)
	got := find(t, linear(naive.PlainDNA(random, 1000), array), Options{MaxPeriod: LongestPeriod, MinLength: 100})
	if len(got) != 1 || !got[0].is(30_000, 1000, 1000+len(array), 30) {
		t.Errorf("got %v", got)
	}
}

func TestChanceFollowsComposition(t *testing.T) {
	for _, shareAT := range []float64{0.28, 0.5, 0.81} {
		random, letters := seeded(5), make([]byte, trials(2_000_000))
		for i := range letters {
			if letters[i] = "CG"[random.IntN(2)]; random.Float64() < shareAT {
				letters[i] = "AT"[random.IntN(2)]
			}
		}
		covered := 0
		for _, a := range find(t, linear(string(letters)), Options{}) {
			covered += a.End - a.Start
		}
		if share := 100 * float64(covered) / float64(len(letters)); share > 0.02 {
			t.Errorf("%v of A and T: %.4f %% of random letters are in arrays", shareAT, share)
		}
	}
}
