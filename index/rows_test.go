package index

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
)

func TestRowsAreTheNaiveRowsByRecord(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, shape := range [][2]int{{1, 0}, {1, 500}, {7, 100}, {40, 600}, {9000, 3}} {
		inner := genome.New(naive.Contents(alphabet.DNA, naive.RandomDNA(random, shape[0], shape[1])...), run.Job{})
		var want, got []Row
		positions, lcps := texts.Rows(inner.Text())
		for i, pos := range positions {
			record, start := inner.Locate(pos)
			want = append(want, Row{record, start, lcps[i]})
		}
		err := (*Genome)(inner).Rows(t.Context(), func(block []Row) error {
			got = append(got, block...)
			return nil
		})
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%d records: %d rows differ from the %d naive ones: %v", shape[0], len(got), len(want), err)
		}
	}
}
