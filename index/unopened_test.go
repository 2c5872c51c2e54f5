package index_test

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/match"
	"github.com/suffixer/suffixer/repeats"
)

func errorOf[T any](_ T, err error) error { return err }

// everyQuestion returns what each call says of g.
func everyQuestion(ctx context.Context, g *index.Genome, path string) map[string]error {
	return map[string]error{
		"Rows":              g.Rows(ctx, func([]index.Row) error { return nil }),
		"WriteFile":         g.WriteFile(ctx, path),
		"Check":             g.Check(ctx),
		"PlanParts":         g.PlanParts(ctx, path, 2),
		"Find":              testkit.Failure(match.Find(ctx, g, []string{"A"}, match.FindOptions{})),
		"Count":             errorOf(match.Count(ctx, g, []string{"A"}, match.FindOptions{})),
		"Align":             errorOf(match.Align(ctx, g, []string{path}, io.Discard, match.AlignOptions{})),
		"AlignReads":        testkit.Failure(match.AlignReads(ctx, g, make([]match.Read, 1), match.AlignOptions{})),
		"AlignPairs":        testkit.Failure(match.AlignPairs(ctx, g, make([][2]match.Read, 1), match.AlignOptions{})),
		"MEMs":              testkit.Failure(match.MEMs(ctx, g, g, match.MEMOptions{})),
		"Compare":           testkit.Failure(match.Compare(ctx, g, g, match.CompareOptions{})),
		"Differences":       testkit.Failure(match.Differences(ctx, g, g, match.CompareOptions{})),
		"NewSearcher":       errorOf(match.NewSearcher(ctx, g, match.Prefix)),
		"MaximalPairs":      testkit.Failure(repeats.MaximalPairs(ctx, g, repeats.PairOptions{})),
		"Duplications":      testkit.Failure(repeats.Duplications(ctx, g, repeats.DuplicationOptions{})),
		"ExactFamilies":     testkit.Failure(repeats.ExactFamilies(ctx, g, repeats.FamilyOptions{})),
		"ConsensusFamilies": testkit.Failure(repeats.ConsensusFamilies(ctx, g, repeats.ConsensusOptions{})),
		"Tandem":            testkit.Failure(repeats.Tandem(ctx, g, repeats.TandemOptions{})),
		"TandemArrays":      testkit.Failure(repeats.TandemArrays(ctx, g, repeats.TandemArrayOptions{})),
		"ExactMask":         testkit.Failure(repeats.ExactMask(ctx, g, repeats.MaskOptions{})),
		"RepeatMask":        testkit.Failure(repeats.RepeatMask(ctx, g, repeats.RepeatMaskOptions{})),
		"KmerCounts":        testkit.Failure(repeats.KmerCounts(ctx, g, repeats.MappabilityOptions{})),
		"SharedSequences":   testkit.Failure(repeats.SharedSequences(ctx, []*index.Genome{g, g}, repeats.LCSOptions{})),
	}
}

func TestEveryQuestionRefusesAnUnopenedGenome(t *testing.T) {
	for _, g := range []*index.Genome{nil, {}} {
		for name, err := range everyQuestion(t.Context(), g, filepath.Join(t.TempDir(), "out")) {
			if err == nil || !strings.Contains(err.Error(), "no genome") {
				t.Errorf("%s: %v", name, err)
			}
		}
		if got := g.Summary(); got != (index.Summary{}) {
			t.Errorf("the summary is %+v", got)
		}
	}
}

func TestEveryQuestionRefusesAClosedIndex(t *testing.T) {
	g, err := index.Open(t.Context(), []string{"../testdata/format1/dna.sfx"}, index.Options{})
	testkit.Must(t, err)
	testkit.Must(t, g.Close())
	for name, err := range everyQuestion(t.Context(), g, filepath.Join(t.TempDir(), "out")) {
		if !errors.Is(err, index.ErrClosed) {
			t.Errorf("%s: %v", name, err)
		}
	}
	if letters := g.AppendLetters(nil, index.Place{End: 10}); letters != nil || g.Record(0).Name != "chr1" {
		t.Errorf("record %q has the letters %q", g.Record(0).Name, letters)
	}
}
