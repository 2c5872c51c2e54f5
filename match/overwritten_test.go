//go:build unix

package match_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/match"
	"github.com/suffixer/suffixer/repeats"
)

func TestAnIndexOverwrittenWhileOpenIsAnError(t *testing.T) {
	ctx, dir := t.Context(), t.TempDir()
	path := filepath.Join(dir, "g.sfx")
	source, err := index.Open(ctx, []string{"../testdata/phage_lambda.fa"}, index.Options{})
	testkit.Must(t, err)
	testkit.Must(t, source.WriteFile(ctx, path))
	intact, err := os.ReadFile(path)
	testkit.Must(t, err)
	changes := map[string]func() error{
		"cut":     func() error { return os.Truncate(path, 0) },
		"zeroed":  func() error { return os.WriteFile(path, make([]byte, len(intact)), 0o666) },
		"touched": func() error { return os.Chtimes(path, time.Now(), time.Now()) },
	}
	questions := map[string]func(g *index.Genome) error{
		"Rows":      func(g *index.Genome) error { return g.Rows(ctx, func([]index.Row) error { return nil }) },
		"Check":     func(g *index.Genome) error { return g.Check(ctx) },
		"WriteFile": func(g *index.Genome) error { return g.WriteFile(ctx, filepath.Join(dir, "copy")) },
		"PlanParts": func(g *index.Genome) error { return g.PlanParts(ctx, dir, 2) },
		"AppendLetters": func(g *index.Genome) error {
			g.AppendLetters(nil, index.Place{End: 40_000})
			return g.Close()
		},
		"Find": func(g *index.Genome) error {
			return testkit.Failure(match.Find(ctx, g, []string{"GAATTC"}, match.FindOptions{}))
		},
		"MEMs": func(g *index.Genome) error {
			return testkit.Failure(match.MEMs(ctx, source, g, match.MEMOptions{}))
		},
		"MaximalPairs": func(g *index.Genome) error {
			return testkit.Failure(repeats.MaximalPairs(ctx, g, repeats.PairOptions{}))
		},
		"Tandem": func(g *index.Genome) error { return testkit.Failure(repeats.Tandem(ctx, g, repeats.TandemOptions{})) },
	}
	for change, do := range changes {
		for name, ask := range questions {
			testkit.Must(t, os.WriteFile(path, intact, 0o666))
			testkit.Must(t, os.Chtimes(path, time.Time{}, time.Now().Add(-time.Hour)))
			g, err := index.Open(ctx, []string{path}, index.Options{Threads: 2})
			testkit.Must(t, err)
			testkit.Must(t, do())
			err = ask(g)
			if told := errors.Is(err, index.ErrDamaged) && strings.Contains(err.Error(), "g.sfx: "); told == (change == "touched") || !told && err != nil {
				t.Errorf("%s, %s: got %v", change, name, err)
			}
			g.Close()
		}
	}
}
