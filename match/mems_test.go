package match_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/match"
)

func TestMEMsEndWithOneError(t *testing.T) {
	dna, protein := genomeOf(">a\nGATTACA\n"), genomeOf(">p\nMEEPQLF\n")
	for want, c := range map[string]struct {
		query *index.Genome
		opts  match.MEMOptions
	}{
		"no genome":     {},
		"with protein":  {query: protein},
		"negative":      {dna, match.MEMOptions{MinLength: -1}},
		"no uniqueness": {dna, match.MEMOptions{Unique: 3}},
	} {
		var errs []error
		for _, err := range match.MEMs(t.Context(), dna, c.query, c.opts) {
			errs = append(errs, err)
		}
		if len(errs) != 1 || errs[0] == nil || !strings.Contains(errs[0].Error(), want) {
			t.Errorf("got %v, want %q", errs, want)
		}
	}
}

func TestMEMsStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := genomeOf(">a\nGATTACA\n")
	var last error
	for _, err := range match.MEMs(ctx, g, g, match.MEMOptions{}) {
		last = err
	}
	if !errors.Is(last, context.Canceled) {
		t.Errorf("got %v", last)
	}
}
