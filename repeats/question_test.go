package repeats_test

import (
	"context"
	"errors"
	"iter"
	"math/rand/v2"
	"path/filepath"
	"testing"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/match"
	"github.com/suffixer/suffixer/repeats"
)

// second drops the results of an iterator, and keeps its errors.
func second[T any](results iter.Seq2[T, error]) iter.Seq[error] {
	return func(yield func(error) bool) {
		results(func(_ T, err error) bool { return yield(err) })
	}
}

var questions = map[string]func(context.Context, *index.Genome) iter.Seq[error]{
	"MaximalPairs": func(ctx context.Context, g *index.Genome) iter.Seq[error] {
		return second(repeats.MaximalPairs(ctx, g, repeats.PairOptions{MinLength: 8}))
	},
	"ExactFamilies": func(ctx context.Context, g *index.Genome) iter.Seq[error] {
		return second(repeats.ExactFamilies(ctx, g, repeats.FamilyOptions{MinLength: 8}))
	},
	"ExactMask": func(ctx context.Context, g *index.Genome) iter.Seq[error] {
		return second(repeats.ExactMask(ctx, g, repeats.MaskOptions{MinLength: 8}))
	},
	"KmerCounts": func(ctx context.Context, g *index.Genome) iter.Seq[error] {
		return second(repeats.KmerCounts(ctx, g, repeats.MappabilityOptions{K: 8}))
	},
	"SharedSequences": func(ctx context.Context, g *index.Genome) iter.Seq[error] {
		return second(repeats.SharedSequences(ctx, []*index.Genome{g}, repeats.LCSOptions{MinLength: 8}))
	},
	"Tandem": func(ctx context.Context, g *index.Genome) iter.Seq[error] {
		return second(repeats.Tandem(ctx, g, repeats.TandemOptions{MinLength: 8}))
	},
	"MEMs": func(ctx context.Context, g *index.Genome) iter.Seq[error] {
		return second(match.MEMs(ctx, g, g, match.MEMOptions{MinLength: 8}))
	},
}

// writeIndex returns a file whose mapped text would fault if Close unmapped it early.
func writeIndex(t *testing.T) string {
	t.Helper()
	random, path := rand.New(rand.NewPCG(1, 1)), filepath.Join(t.TempDir(), "g.sfx")
	if err := fromFASTA(">a\n"+naive.PlainDNA(random, 2000)+"\n>b\n"+naive.PlainDNA(random, 2000)).WriteFile(t.Context(), path); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAnInterruptedQuestionEndsInAnError(t *testing.T) {
	path := writeIndex(t)
	for name, question := range questions {
		for _, want := range []error{genome.ErrClosed, context.Canceled} {
			for _, after := range []int{0, 1} { // results
				ctx, cancel := context.WithCancel(t.Context())
				g, err := index.Open(ctx, []string{path}, index.Options{})
				if err != nil {
					t.Fatal(err)
				}
				var got []error
				interrupt := func() {
					if len(got) == after && errors.Is(want, context.Canceled) {
						cancel()
					} else if len(got) == after {
						err = g.Close()
					}
				}
				results := question(ctx, g)
				interrupt()
				for failure := range results {
					got = append(got, failure)
					interrupt()
				}
				if cancel(); len(got) != after+1 || !errors.Is(got[after], want) || errors.Join(err, g.Close()) != nil {
					t.Errorf("%s, interrupted after %d: got %v and %v, want %v", name, after, got, err, want)
				}
			}
		}
	}
}

func TestClosingDuringASearchDoesNotFault(t *testing.T) {
	path := writeIndex(t)
	for name, question := range questions {
		var g *index.Genome
		g, err := index.Open(t.Context(), []string{path}, index.Options{Progress: func(string, int, int) {
			if g != nil {
				_ = g.Close()
			}
		}})
		if err != nil {
			t.Fatal(err)
		}
		for err := range question(t.Context(), g) {
			if err != nil && !errors.Is(err, genome.ErrClosed) {
				t.Errorf("%s: %v", name, err)
			}
		}
		_ = g.Close()
	}
}
