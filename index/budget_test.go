package index_test

import (
	"errors"
	"runtime"
	"testing"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/testkit"
)

func TestMemoryIsTheJobsAndNotTheProgramsHeap(t *testing.T) {
	const limit = 24 << 20
	var heap [][]byte
	sort := func(memory int64) error {
		heap = append(heap, make([]byte, 2*limit))
		g, err := index.Open(t.Context(), []string{"../testdata/h_pylori_g27.fa.gz"}, index.Options{Memory: memory, Threads: 2})
		testkit.Must(t, err)
		defer g.Close()
		heap = append(heap, make([]byte, 2*limit))
		return g.Rows(t.Context(), func([]index.Row) error { return nil })
	}
	testkit.Must(t, sort(limit))
	refusal, ok := errors.AsType[*index.MemoryError](sort(limit / 4))
	if !ok || refusal.Limit != limit/4 || refusal.Need > limit {
		t.Fatalf("got %v, want a refusal that asks for the job's memory", refusal)
	}
	testkit.Must(t, sort(refusal.Need))
	runtime.KeepAlive(heap)
}
