package index_test

import (
	"io"
	"iter"
	"path/filepath"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/match"
	"github.com/suffixer/suffixer/repeats"
)

func errorOf[T any](_ T, err error) error { return err }

func firstError[T any](results iter.Seq2[T, error]) error {
	for _, err := range results {
		return err
	}
	return nil
}

func TestEveryQuestionRefusesAnUnopenedGenome(t *testing.T) {
	ctx, path := t.Context(), filepath.Join(t.TempDir(), "out")
	for _, g := range []*index.Genome{nil, {}} {
		for name, err := range map[string]error{
			"Rows":        g.Rows(ctx, func([]index.Row) error { return nil }),
			"WriteFile":   g.WriteFile(ctx, path),
			"Check":       g.Check(ctx),
			"PlanParts":   g.PlanParts(ctx, path, 2),
			"Find":        firstError(match.Find(ctx, g, []string{"A"}, match.FindOptions{})),
			"Count":       errorOf(match.Count(ctx, g, []string{"A"}, match.FindOptions{})),
			"Align":       errorOf(match.Align(ctx, g, []string{path}, io.Discard, match.AlignOptions{})),
			"MEMs":        firstError(match.MEMs(ctx, g, g, match.MEMOptions{})),
			"NewSearcher": errorOf(match.NewSearcher(ctx, g, match.Prefix)),
			"Pairs":       firstError(repeats.MaximalPairs(ctx, g, repeats.PairOptions{})),
			"Families":    firstError(repeats.ExactFamilies(ctx, g, repeats.FamilyOptions{})),
			"Tandem":      firstError(repeats.Tandem(ctx, g, repeats.TandemOptions{})),
			"Mask":        firstError(repeats.ExactMask(ctx, g, repeats.MaskOptions{})),
			"Mappability": firstError(repeats.KmerCounts(ctx, g, repeats.MappabilityOptions{})),
			"LCS":         firstError(repeats.SharedSequences(ctx, []*index.Genome{g, g}, repeats.LCSOptions{})),
		} {
			if err == nil || !strings.Contains(err.Error(), "no genome") {
				t.Errorf("%s: %v", name, err)
			}
		}
		if got := g.Summary(); got != (index.Summary{}) {
			t.Errorf("the summary is %+v", got)
		}
	}
}
