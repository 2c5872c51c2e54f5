package periodic

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// runs returns n codes or more: runs of a few units, with letters and barriers between some.
func runs(random *rand.Rand, shift uint, n, longest int) (codes []int) {
	letter := func() int { return random.IntN(min(1<<(1<<shift), 4)) }
	units := make([][]int, 1+random.IntN(3))
	for i := range units {
		for range 1 + random.IntN(maxUnit+2) {
			units[i] = append(units[i], letter())
		}
	}
	for len(codes) < n {
		unit, phase := units[random.IntN(len(units))], random.IntN(maxUnit)
		for i := range random.IntN(longest) {
			codes = append(codes, unit[(phase+i)%len(unit)])
		}
		for range random.IntN(3) {
			codes = append(codes, letter())
		}
		if random.IntN(6) == 0 {
			codes = append(codes, texts.Barrier)
		}
	}
	return codes
}

func appendTo(pos, lcp *[]int) rows.Visitor {
	return func(b rows.Block) error {
		*pos, *lcp = append(*pos, b.Pos...), append(*lcp, b.LCP...)
		return nil
	}
}

func TestRowsEqualNaiveSort(t *testing.T) {
	for seed := range texts.Seeds(400) {
		random := rand.New(rand.NewPCG(seed, 1))
		shift := uint(random.IntN(packed.MaxShift + 1))
		text := texts.Pack(shift, runs(random, shift, random.IntN(2500), 60<<random.IntN(4)))
		var pos, lcp []int
		opts := rows.Options{Job: run.Job{Threads: 1 + random.IntN(3), Period: []int{0, 3, 21}[seed%3]}}
		if err := sort(t.Context(), text, opts, appendTo(&pos, &lcp)); err != nil {
			t.Fatal(err)
		}
		if wantPos, wantLCP := texts.Rows(text); !slices.Equal(pos, wantPos) || !slices.Equal(lcp, wantLCP) {
			t.Fatalf("seed %d: the rows differ from the definition", seed)
		}
	}
}

func TestLongTextsEqualTheCoverSort(t *testing.T) {
	for seed := range texts.Seeds(6) {
		random := rand.New(rand.NewPCG(seed, 2))
		text := texts.Pack(packed.DNAShift, runs(random, packed.DNAShift, 300_000, 200<<(2*seed)))
		var pos, lcp []int
		if err := sort(t.Context(), text, rows.Options{}, appendTo(&pos, &lcp)); err != nil {
			t.Fatal(err)
		}
		wantPos, wantLCP := make([]int, text.Letters()), make([]int, text.Letters())
		if err := cover.Fill(t.Context(), text, rows.Options{}, wantPos, wantLCP); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(pos, wantPos) || !slices.Equal(lcp, wantLCP) {
			t.Fatalf("seed %d: the rows differ", seed)
		}
	}
}

func TestWhichTextsAreTaken(t *testing.T) {
	random, plain := rand.New(rand.NewPCG(1, 3)), make([]int, leastText)
	for i := range plain {
		plain[i] = random.IntN(4)
	}
	telomere := slices.Repeat([]int{3, 3, 0, 2, 2, 2}, leastText/6)
	for name, c := range map[string]struct {
		codes  []int
		memory run.Budget
		want   error
	}{
		"random letters":    {codes: plain, want: rows.ErrUnsuited},
		"half a telomere":   {codes: slices.Concat(plain, telomere)},
		"too little memory": {slices.Concat(plain, telomere), run.NewBudget(1<<20, 0), rows.ErrUnsuited},
	} {
		var pos, lcp []int
		err := Rows(t.Context(), texts.Pack(packed.DNAShift, c.codes), rows.Options{Job: run.Job{Memory: c.memory}}, appendTo(&pos, &lcp))
		if !errors.Is(err, c.want) || (len(pos) > 0) != (err == nil) {
			t.Errorf("%s: %d rows and %v, want %v", name, len(pos), err, c.want)
		}
	}
}
