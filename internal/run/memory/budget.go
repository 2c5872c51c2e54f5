package memory

import (
	"errors"
	"fmt"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
)

// slack is kept free under a cap for the program's code, its stacks and its
// small allocations.
const slack = 16 << 20

// A TooSmallError says that a job cannot fit, and what would do.
type TooSmallError struct {
	Job         string
	Limit, Need int64 // of the whole process, in bytes
	Machine     bool  // Limit is the machine's or the cgroup's, not the caller's
	Growing     bool  // Need is for the next step of a list whose end is not known
}

func (e *TooSmallError) Error() string {
	// The runtime's own memory differs a little from run to run.
	enough := (e.Need+e.Need/64)>>20 + 4
	switch {
	case e.Growing && e.Machine:
		return fmt.Sprintf("%s has outgrown the %dM of memory that this machine or job has free: ask for fewer results, as with a greater -l", e.Job, e.Limit>>20)
	case e.Growing:
		return fmt.Sprintf("%s has outgrown %dM of memory: try --memory %dM or more, or ask for fewer results, as with a greater -l", e.Job, e.Limit>>20, 2*enough)
	case e.Machine:
		return fmt.Sprintf("%s does not fit in the %dM of memory that this machine or job has free: %dM would do", e.Job, e.Limit>>20, enough)
	}
	return fmt.Sprintf("%s does not fit in %dM of memory: --memory %dM would do", e.Job, e.Limit>>20, enough)
}

// Foresee returns err. If that is a refusal, it then also asks for the bytes
// that later steps will take, so that the next try does not fail at one of them.
func Foresee(err error, later int64) error {
	small, ok := errors.AsType[*TooSmallError](err)
	if !ok || err != error(small) { //nolint:errorlint // a wrapper has its own words
		return err
	}
	more := *small
	more.Need += later
	return &more
}

// mapped counts the bytes of mapped files that are expected to stay resident.
var mapped atomic.Int64

// Charge counts n more bytes of a mapped file, or fewer if n is negative,
// against every cap that a caller sets. The machine's own limit ignores them,
// for the system drops such pages when it runs short.
func Charge(n int64) { mapped.Add(n) }

// Room returns how many more bytes may become resident under limit, where 0
// stands for what the machine allows. It may be negative. When less than want
// is left, garbage is first returned to the system.
func Room(limit, want int64) int64 {
	if room := room(limit); room >= want {
		return room
	}
	debug.FreeOSMemory()
	return room(limit)
}

// Require returns a *TooSmallError unless need more bytes fit under limit.
func Require(limit, need int64, job string) error {
	if room := Room(limit, need); room < need {
		allowed := Limit(limit)
		return &TooSmallError{Job: job, Limit: allowed, Need: allowed - room + need, Machine: allowed != limit}
	}
	return nil
}

func room(limit int64) int64 {
	allowed := Limit(limit)
	left := allowed - slack - resident()
	if allowed == limit {
		left -= mapped.Load()
	}
	return left
}

func resident() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}
