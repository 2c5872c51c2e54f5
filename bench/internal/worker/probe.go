package worker

import (
	"bytes"
	"math"
	"math/bits"

	"github.com/suffixer/suffixer/bench/internal/measure"
	"github.com/suffixer/suffixer/internal/run"
)

// The figures of a Probe, in seconds for one thread on huge pages.
const (
	Touch       Figure = "first touch of fresh memory" // a byte
	Read        Figure = "reading in order"            // a byte
	Write       Figure = "writing in order"            // a byte
	RandomSmall Figure = "small"                       // a load, free to overlap, in the small array
	RandomLarge Figure = "large"                       // the same in the large array
	Latency     Figure = "latency"                     // a load that waits for the one before, in the large array
)

// kept stops the compiler from dropping the loads.
var kept uint64

func (t Task) probe() Result {
	const page = 4096
	large := run.Alloc[byte](t.Length)
	loads := min(len(large)/16, 1<<22)
	figures := map[Figure]float64{}
	figures[Touch] = fastest(1, len(large), func() {
		for i := 0; i < len(large); i += page {
			large[i] = 1
		}
	})
	figures[Write] = fastest(3, len(large), func() { clear(large) })
	figures[Read] = fastest(3, len(large), func() { kept += uint64(bytes.IndexByte(large, 1)) })
	figures[RandomSmall] = fastest(3, loads, func() { scatteredLoads(large[:t.Count], loads) })
	figures[RandomLarge] = fastest(3, loads, func() { scatteredLoads(large, loads) })
	figures[Latency] = fastest(3, loads/8, func() { chainedLoads(large, loads/8) })
	return Result{Figures: figures}
}

// fastest returns the seconds for each unit of work, in the best of some rounds.
// They are CPU time, like the profile that they are set beside.
func fastest(rounds, units int, work func()) float64 {
	best := math.Inf(1)
	for range rounds {
		began := measure.CPUTime()
		work()
		best = min(best, (measure.CPUTime() - began).Seconds())
	}
	return best / float64(units)
}

// next steps a congruential generator, and returns an index below n from its top bits.
func next(state uint64, n int) (following, index uint64) {
	following = state*6364136223846793005 + 1442695040888963407
	index, _ = bits.Mul64(following, uint64(n))
	return following, index
}

func scatteredLoads(array []byte, loads int) {
	state, sum := kept, uint64(0)
	for range loads {
		var at uint64
		state, at = next(state, len(array))
		sum += uint64(array[at])
	}
	kept = state + sum
}

func chainedLoads(array []byte, loads int) {
	state, at := kept, uint64(0)
	for range loads {
		state, at = next(state+uint64(array[at]), len(array))
	}
	kept = state
}
