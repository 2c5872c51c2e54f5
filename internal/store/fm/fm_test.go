package fm

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
)

func numbers(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func TestItAnswersAsThePlainArraysDo(t *testing.T) {
	for seed := range texts.Seeds(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		records := naive.RandomDNA(random, 1+random.IntN(30), 1<<random.IntN(10))
		switch seed {
		case 0: // several superblocks, and the greatest counts within one
			records = append(records, naive.PlainDNA(random, 70_000), strings.Repeat("A", 140_000))
		case 1:
			records = []string{"", "NN"}
		case 2: // whole blocks
			records = []string{naive.PlainDNA(random, 256)}
		}
		g := genome.New(naive.Contents(alphabet.DNA, records...), run.Job{Threads: 1})
		plain, err := g.Arrays(t.Context(), g.Job())
		testkit.Must(t, err)
		shape := NewShape(g.Text(), plain.Layout())
		shape.Stride <<= random.IntN(5)
		x, err := Build(t.Context(), run.Job{}, g.Text(), shape, g.Rows)
		testkit.Must(t, err)

		positions, starts := numbers(x.Len()), numbers(shape.Keys()+1)
		x.Locate(positions)
		x.Starts(starts)
		if x.Len() != plain.Len() {
			t.Fatalf("seed %d: %d rows, want %d", seed, x.Len(), plain.Len())
		}
		for row, pos := range positions {
			if pos != plain.Pos(row) || x.Pos(row) != pos {
				t.Fatalf("seed %d: row %d is at %d and %d, want %d", seed, row, pos, x.Pos(row), plain.Pos(row))
			}
		}
		for key, start := range starts {
			if start != plain.Start(key) || x.Start(key) != start {
				t.Fatalf("seed %d: key %d starts at %d and %d, want %d", seed, key, start, x.Start(key), plain.Start(key))
			}
		}
	}
}

// An index that was not verified may give any rows.
func TestWrongRowsAreRefusedOrLeadIntoTheText(t *testing.T) {
	built := 0
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 1))
		g := genome.New(naive.Contents(alphabet.DNA, naive.RandomDNA(random, 3, 900)...), run.Job{Threads: 1})
		plain, err := g.Arrays(t.Context(), g.Job())
		testkit.Must(t, err)
		damaged := func(ctx context.Context, opts rows.Options, visit rows.Visitor) error {
			return g.Rows(ctx, opts, func(b rows.Block) error {
				for range 1 << (seed % 9) {
					b.Pos[random.IntN(len(b.Pos))] = random.IntN(g.Text().Len())
				}
				return visit(b)
			})
		}
		x, err := Build(t.Context(), run.Job{}, g.Text(), NewShape(g.Text(), plain.Layout()), damaged)
		if err != nil || x.Len() == 0 {
			continue
		}
		built++
		positions := numbers(x.Len())
		if x.Locate(positions); slices.Min(positions) < 0 || slices.Max(positions) >= g.Text().Len() {
			t.Fatalf("seed %d: positions from %d to %d", seed, slices.Min(positions), slices.Max(positions))
		}
	}
	if built < 10 || built > 90 {
		t.Errorf("%d of 100 damaged indexes were built", built)
	}
}
