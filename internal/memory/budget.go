package memory

import (
	"fmt"
	"math"
	"runtime/debug"
	"runtime/metrics"
)

// slack is kept free under a cap for the program's code, its stacks and its
// small allocations.
const slack = 16 << 20

// A TooSmallError says that a job cannot fit, and what would do.
type TooSmallError struct {
	Job         string
	Limit, Need int64 // of the whole process, in bytes
}

func (e *TooSmallError) Error() string {
	return fmt.Sprintf("%s does not fit in %dM of memory: --memory %dM would do", e.Job, e.Limit>>20, e.Need>>20+1)
}

// Room returns how many more bytes may become resident under limit, where 0
// stands for what the machine allows. It may be negative. When less than want
// is left, garbage is first returned to the system.
func Room(limit, want int64) int64 {
	if limit <= 0 {
		limit = math.MaxInt64
	}
	if room := limit - slack - resident(); room >= want {
		return room
	}
	debug.FreeOSMemory()
	return limit - slack - resident()
}

// Require returns a *TooSmallError unless need more bytes fit under limit.
func Require(limit, need int64, job string) error {
	if room := Room(limit, need); room < need {
		return &TooSmallError{Job: job, Limit: limit, Need: limit - room + need}
	}
	return nil
}

func resident() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}
