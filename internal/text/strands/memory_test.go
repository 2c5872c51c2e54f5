package strands

import (
	"errors"
	"runtime"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/packed"
)

func TestPiecesCountAgainstTheCap(t *testing.T) {
	var how rows.Options
	molecules := slices.Repeat([]naive.Molecule{{Letters: "A"}}, 200_000)
	// The letters take under a megabyte, and their pieces over thirty.
	const ample = 256 << 20
	twin := naive.GenomeOf(alphabet.DNA, how, molecules)
	how.Memory = ample - memory.Room(ample, ample) + 8<<20
	runtime.KeepAlive(twin) // it was there only to be measured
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
