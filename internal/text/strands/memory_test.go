package strands

import (
	"errors"
	"runtime"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	running "github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/packed"
)

func TestPiecesCountAgainstTheCap(t *testing.T) {
	how := running.Job{Memory: running.NewBudget(40<<20, 0)}
	molecules := slices.Repeat([]naive.Molecule{{Letters: "A"}}, 200_000)
	// The letters take under a megabyte, and their pieces over thirty.
	g := naive.GenomeOf(alphabet.DNA, how, molecules)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := New(t.Context(), Options{Opposite: packed.ReverseComplement}, g)
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; taken > 8<<20 {
		t.Errorf("it took %d bytes, which is past the cap", taken)
	}
	if _, refused := errors.AsType[*memory.TooSmallError](err); !refused {
		t.Errorf("got %v, want a refusal", err)
	}
	runtime.KeepAlive(molecules)
}
