package external

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/packed"
)

type collector struct{ pos, lcp []int }

func (c *collector) visit(b rows.Block) error {
	c.pos, c.lcp = append(c.pos, b.Pos...), append(c.lcp, b.LCP...)
	return nil
}

func (c *collector) check(t *testing.T, text *packed.Text, err error) {
	t.Helper()
	pos, lcp := texts.Rows(text)
	if err != nil || !slices.Equal(c.pos, pos) || !slices.Equal(c.lcp, lcp) {
		t.Fatalf("rows of %d positions at shift %d differ from a naive sort: %v", text.Len(), text.Shift(), err)
	}
}

// tinyJob has so little memory that even a short text makes many runs, buckets
// and blocks.
func tinyJob(t *testing.T, text *packed.Text, width int) *job {
	t.Helper()
	p := newPlan(text.Len(), width, 128)
	for p.block < 96 {
		p = newPlan(text.Len(), width, p.half+64)
	}
	disk, err := newScratch(t.Context(), "", p.block, p.blocks(text.Shift()))
	if err != nil {
		t.Fatal(err)
	}
	return newJob(p, disk, rows.Options{})
}

// spell gives DNA's four letters codes that span the width of a shift.
func spell(dna string, shift uint) *packed.Text {
	top := 1<<(1<<shift) - 1
	code := map[rune]int{'A': 0, 'C': 1, 'G': top - 1, 'T': top, 'N': texts.Barrier}
	var codes []int
	for _, letter := range dna {
		codes = append(codes, code[letter])
	}
	return texts.Pack(shift, codes)
}

func checkTiny(t *testing.T, text *packed.Text, width int) {
	t.Helper()
	j := tinyJob(t, text, width)
	var got collector
	got.check(t, text, errors.Join(j.rows(t.Context(), text, got.visit), j.disk.close()))
	if used, bound := len(j.disk.next)-1, j.blocks(text.Shift()); used > bound {
		t.Fatalf("%d positions took %d blocks, over the estimate of %d", text.Len(), used, bound)
	}
	if len(j.disk.buffers) > openStreams {
		t.Fatalf("%d streams were open at once", len(j.disk.buffers))
	}
}

func TestRowsEqualNaiveSortAtEveryShiftAndWidth(t *testing.T) {
	for seed := range uint64(360) {
		random := rand.New(rand.NewPCG(seed, 0))
		shift, n := uint(seed%6), 1+random.IntN([]int{20, 250, 3000}[random.IntN(3)])
		text := texts.Pack(shift, texts.HardCodes(random, shift, n))
		// Five bytes and more are what texts past 2^32 positions use.
		checkTiny(t, text, []int{2, 4, 5, 6}[random.IntN(4)])
	}
}

func TestDeepestRecursion(t *testing.T) {
	short, fibonacci := "A", "AC"
	for len(fibonacci) < 2500 {
		short, fibonacci = fibonacci, fibonacci+short
	}
	sequences := []string{fibonacci, strings.Repeat("T", 3000), strings.Repeat("AN", 900), strings.Repeat("N", 500)}
	for n := range 70 {
		sequences = append(sequences, strings.Repeat("A", n))
	}
	for _, sequence := range sequences {
		for _, shift := range []uint{packed.DNAShift, packed.MaxShift} {
			checkTiny(t, spell(sequence, shift), 5)
		}
	}
}

func TestFieldsHoldValuesPast32Bits(t *testing.T) {
	const n = 15_000_000_000
	var shape layout
	width := leastPlan(n).width
	a, b := shape.add(width), shape.add(width)
	buffer := make(tuple, int(shape)+slack)
	a.put(buffer, n+2)
	b.put(buffer, 2*sampleSize(n)+1)
	if width != 5 || a.get(buffer) != n+2 || b.get(buffer) != 2*sampleSize(n)+1 {
		t.Fatalf("fields of %d bytes gave back %d and %d", width, a.get(buffer), b.get(buffer))
	}
}

func TestPlansFitTheirBudget(t *testing.T) {
	for n := 0; n < 1<<38; n = 3*n + 1 {
		least := LeastMemory(n)
		if least > int64(8<<20+n/16) {
			t.Errorf("%d positions need %d bytes", n, least)
		}
		for _, budget := range []int64{least, least + least/3, ampleMemory(n)} {
			p := planWithin(n, budget)
			if p.memory() > budget || p.block < smallestBlock || p.pieces()*(p.block+slack) > p.half {
				t.Errorf("%+v takes %d bytes of %d", p, p.memory(), budget)
			}
		}
	}
}

func randomText(n int) *packed.Text {
	random := rand.New(rand.NewPCG(1, 2))
	b := packed.NewBuilder(packed.DNAShift, n)
	for range n {
		b.Append(random.Uint32N(4))
	}
	return b.Text()
}

func TestNothingIsLeftBehind(t *testing.T) {
	text := randomText(50_000)
	errVisitor := errors.New("visitor failed")
	for _, want := range []error{nil, errVisitor, context.Canceled} {
		ctx, cancel := context.WithCancel(t.Context())
		var got collector
		opts := rows.Options{Job: run.Job{TempDir: t.TempDir(), Progress: func(string, int, int) {
			if errors.Is(want, context.Canceled) {
				cancel()
			}
		}}}
		err := Rows(ctx, text, opts, func(b rows.Block) error { return errors.Join(got.visit(b), want) })
		cancel()
		if want == nil {
			got.check(t, text, err)
		}
		if errors.Is(want, context.Canceled) && len(got.pos) > 0 {
			t.Error("rows came after the cancellation")
		}
		if left, _ := os.ReadDir(opts.TempDir); !errors.Is(err, want) || len(left) > 0 {
			t.Errorf("got %v, want %v; files left: %v", err, want, left)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	text, dir := randomText(1000), t.TempDir()
	var got collector
	err := Rows(t.Context(), text, rows.Options{Job: run.Job{Memory: run.NewBudget(1<<20, 0)}}, got.visit)
	if _, ok := errors.AsType[*run.MemoryError](err); !ok {
		t.Errorf("under a tiny cap: %v", err)
	}
	missing := filepath.Join(dir, "missing")
	err = Rows(t.Context(), text, rows.Options{Job: run.Job{TempDir: missing}}, got.visit)
	if !errors.Is(err, os.ErrNotExist) || !strings.Contains(err.Error(), missing) {
		t.Errorf("in a missing folder: %v", err)
	}
	if _, err = newScratch(t.Context(), dir, 1<<30, 1<<30); err == nil || !strings.Contains(err.Error(), "free") {
		t.Errorf("for more than any disk holds: %v", err)
	}
}

func TestDiskFailureIsAnError(t *testing.T) {
	text := randomText(1000)
	j := tinyJob(t, text, 2)
	if err := j.disk.close(); err != nil {
		t.Fatal(err)
	}
	if err := j.rows(t.Context(), text, new(collector).visit); !errors.Is(err, os.ErrClosed) {
		t.Fatalf("got %v", err)
	}
}
