package run

// This file measures the process against the limits on all of it: the one that
// a command sets with LimitProcess, and those of the system.

import (
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
)

// unlimited stands for a limit that is absent or cannot be learned.
const unlimited = 1 << 60

// processSlack is kept free under a limit on the process for the program's
// code, its stacks and its small allocations.
const processSlack = 16 << 20

// bounds are what the system lets the process hold, in bytes.
type bounds struct {
	free int64 // without pushing other programs out
	hard int64 // without being killed by its cgroup
}

var (
	machine      = sync.OnceValue(machineBounds)
	processLimit atomic.Int64 // 0: none
	mapped       atomic.Int64 // bytes of mapped files that are expected to stay resident
)

// LimitProcess caps the peak resident memory of the whole process, or for 0
// leaves it to the system's limits, and tunes the garbage collector to match.
// It is for a command, which owns its process. A library must not call it.
func LimitProcess(limit int64) {
	processLimit.Store(limit)
	if limit > 0 {
		// The runtime does not count the program's own pages.
		const program = 12 << 20
		debug.SetMemoryLimit(max(limit-program, limit/2))
	}
}

func processLimited() bool { return processLimit.Load() > 0 }

// CountMapped counts n more bytes of a mapped file, or fewer if n is negative,
// against the limits that callers set. The machine's own limit ignores them,
// for the system drops such pages when it runs short.
func CountMapped(n int64) { mapped.Add(n) }

// processBound returns the tightest limit on a process whose runtime holds heap bytes.
func processBound(heap int64) bound {
	under := func(kind LimitKind, limit int64) bound { return bound{kind, limit, limit - processSlack - heap} }
	least := under(Machine, machine().free)
	if limit := processLimit.Load(); limit > 0 {
		least = under(Caller, limit)
		least.room -= mapped.Load()
	}
	return least.tighter(under(Cgroup, machine().hard))
}

// resident returns the bytes that the Go runtime holds.
func resident() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}
