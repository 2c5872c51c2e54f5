package phrases

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/packed"
)

func collect(t *testing.T, source func(rows.Visitor) error) (pos, lcp []int) {
	t.Helper()
	if err := source(func(b rows.Block) error {
		pos, lcp = append(pos, b.Pos...), append(lcp, b.LCP...)
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	return pos, lcp
}

// strains returns copies of one random sequence, each with its own changes.
func strains(random *rand.Rand, shift uint, copies, length, between int) []int {
	letter := func() int { return random.IntN(1 << (1 << shift)) }
	var first, codes []int
	for range length {
		first = append(first, letter())
	}
	for range copies {
		codes = append(codes, first...)
		for range length / between {
			codes[len(codes)-1-random.IntN(length)] = letter()
		}
		codes = append(codes, texts.Barrier)
	}
	return codes
}

func TestRowsEqualNaiveSort(t *testing.T) {
	for seed := range texts.Seeds(600) {
		random := rand.New(rand.NewPCG(seed, 2))
		shift := []uint{1, 1, 1, 3, 0, 2}[random.IntN(6)]
		codes := texts.HardCodes(random, shift, 1+random.IntN(1<<(2+random.IntN(10))))
		if seed%3 == 0 {
			codes = strains(random, shift, 1+random.IntN(12), 1+random.IntN(300), 1+random.IntN(80))
		}
		text := texts.Pack(shift, codes)
		// Any triggers must do: none, all, and any share between.
		j := job{
			text: text, triggers: triggers{widths[shift], random.Uint64() | 1, math.MaxUint64 >> random.IntN(6), 16},
			opts:    rows.Options{Job: run.Job{Period: 3 + random.IntN(100)}},
			threads: 1 + random.IntN(3), aheadRows: 1 << random.IntN(12), mostLetters: math.MaxInt,
		}
		j.limit *= min(seed%50, 1)
		pos, lcp := collect(t, func(visit rows.Visitor) error { return j.rows(t.Context(), visit) })
		if wantPos, wantLCP := texts.Rows(text); !slices.Equal(pos, wantPos) || !slices.Equal(lcp, wantLCP) {
			t.Fatalf("seed %d, %v:\ngot  %v %v\nwant %v %v", seed, codes, pos, lcp, wantPos, wantLCP)
		}
	}
}

func TestCopiesAreTakenAndAgreeWithTheCover(t *testing.T) {
	fibonacci, shorter := []int{0, 1}, 1
	for len(fibonacci) < leastText {
		fibonacci, shorter = append(fibonacci, fibonacci[:shorter]...), len(fibonacci)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for name, text := range map[string]*packed.Text{
		"strains":   texts.Pack(packed.DNAShift, strains(random, packed.DNAShift, 6, 70000, 300)),
		"bytes":     texts.Pack(packed.ByteShift, strains(random, packed.ByteShift, 9, 30000, 300)),
		"Fibonacci": texts.Pack(packed.DNAShift, fibonacci),
	} {
		opts := rows.Options{Job: run.Job{Threads: 3}}
		pos, lcp := collect(t, func(visit rows.Visitor) error { return Rows(t.Context(), text, opts, visit) })
		wantPos, wantLCP := make([]int, text.Letters()), make([]int, text.Letters())
		if err := cover.Fill(t.Context(), text, opts, wantPos, wantLCP); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(pos, wantPos) || !slices.Equal(lcp, wantLCP) {
			t.Errorf("%s: the rows differ", name)
		}
	}
}

func TestOtherTextsAreLeftUntouched(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, c := range map[string]struct {
		codes  []int
		memory int64
	}{
		"no copies":    {strains(random, packed.DNAShift, 1, leastText, 100), 0},
		"one letter":   {make([]int, leastText), 0},
		"all barriers": {slices.Repeat([]int{texts.Barrier}, leastText), 0},
		"no memory":    {strains(random, packed.DNAShift, 8, leastText/4, 1000), 1 << 20},
	} {
		err := Rows(t.Context(), texts.Pack(packed.DNAShift, c.codes), rows.Options{Job: run.Job{Memory: run.NewBudget(c.memory, 0)}}, func(rows.Block) error {
			return errors.New("a row was given")
		})
		if !errors.Is(err, rows.ErrUnsuited) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAnErrorOrACancelEndsTheRows(t *testing.T) {
	text := texts.Pack(packed.DNAShift, strains(rand.New(rand.NewPCG(1, 2)), packed.DNAShift, 3, 200000, 1000))
	full := errors.New("disk full")
	if err := Rows(t.Context(), text, rows.Options{Job: run.Job{Threads: 4}}, func(rows.Block) error { return full }); !errors.Is(err, full) {
		t.Errorf("a failed visit gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if err := Rows(ctx, text, rows.Options{Job: run.Job{Threads: 4}}, func(rows.Block) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled sort gave %v", err)
	}
}
