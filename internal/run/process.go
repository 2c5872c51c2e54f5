package run

// This file measures the process against the limits on all of it: the one that
// a command sets with LimitProcess, and those of the system.

import (
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
)

const (
	// processSlack is kept free under a limit on the process for the program's
	// code, its stacks and its small allocations.
	processSlack = 16 << 20
	// programBytes of that are the code, which the Go runtime does not count.
	programBytes = 12 << 20
	// inputAllowance is the heap that reading may fill: see Budget.ForInput.
	inputAllowance = 24 << 20
)

// A limit is one ceiling on the memory of the process.
type limit struct {
	kind  LimitKind
	bytes int64
	// taken is what counts against it that is neither the Go runtime's memory
	// nor a mapped file: other processes, or addresses that are only reserved.
	taken int64
}

var (
	systemLimits = sync.OnceValue(readSystemLimits)
	processLimit atomic.Int64 // 0: none
	mapped       atomic.Int64 // bytes of mapped files
	ownsProcess  atomic.Bool
	// collectorLimit is the user's own GOMEMLIMIT, which is never raised.
	collectorLimit = sync.OnceValue(func() int64 { return debug.SetMemoryLimit(-1) })
)

// LimitProcess caps the peak resident memory of the whole process, or for 0
// leaves it to the system's limits, and has the garbage collector keep within
// them. It is for a command, which owns its process. A library must not call it.
func LimitProcess(bytes int64) {
	processLimit.Store(bytes)
	ownsProcess.Store(true)
	tuneCollector()
}

// CountMapped counts n more bytes of a mapped file, or fewer if n is negative.
func CountMapped(n int64) {
	mapped.Add(n)
	tuneCollector()
}

func tuneCollector() {
	if !ownsProcess.Load() {
		return
	}
	most := collectorLimit()
	for l := range (Budget{}).limits {
		// Under a limit that no job fits in, it need not collect without pause.
		most = min(most, max(l.heapBytes()-programBytes, programBytes))
	}
	debug.SetMemoryLimit(most)
}

// limits yields the limits on the process that bind b. One that the caller
// chose replaces the two defaults, which nothing is sure to enforce.
func (b Budget) limits(yield func(limit) bool) {
	chosen := processLimit.Load()
	if chosen > 0 && !yield(limit{kind: Caller, bytes: chosen}) {
		return
	}
	for _, l := range systemLimits() {
		replaced := (chosen > 0 || b.account != nil) && (l.kind == Machine || l.kind == Slurm)
		if !replaced && !yield(l) {
			return
		}
	}
}

// free returns what the limit leaves to the Go runtime. Mapped files count only
// where the system would not just drop their pages when it runs short.
func (l limit) free() int64 {
	if l.kind == Caller || l.kind == Slurm || l.kind == AddressSpace {
		return l.bytes - l.taken - mapped.Load()
	}
	return l.bytes - l.taken
}

// heapBytes returns how much of free may be in use at once. A ulimit counts
// addresses, which Go never gives back and never compacts: half are left for the
// gaps where earlier arrays were.
func (l limit) heapBytes() int64 { return l.free() / l.kind.cost() }

// room returns how much a runtime that holds heap bytes may still take.
func (l limit) room(heap int64) int64 { return l.heapBytes() - processSlack - heap }

// inputRoom is room while the input is read: see Budget.ForInput.
func (l limit) inputRoom(heap int64) int64 {
	allowed := int64(inputAllowance)
	if l.kind != Caller && l.kind != Slurm {
		allowed = min(allowed, l.free()-programBytes)
	}
	return max(l.room(heap), allowed-heap)
}

// resident returns the bytes that the Go runtime holds.
func resident() int64 {
	total, released := runtimeBytes()
	return total - released
}

// runtimeBytes returns the bytes that the Go runtime has mapped, and those of
// them whose pages it has given back to the system.
func runtimeBytes() (total, released int64) {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64())
}
