package run

// A command whose input does not fit in memory must still say, once, how much the
// whole job needs, and only the verb knows that. So the input is counted, and the
// verb is started on a blank genome of the same size. In this dry run every budget
// counts the input as if it were in memory, and grants nothing. Each verb asks for
// all that it needs before it gives any result, and that refusal is the answer.

import "sync/atomic"

var (
	dryRun atomic.Pointer[MemoryError] // what reading alone needs
	unread atomic.Int64                // bytes that the input would hold
)

// BeginDryRun begins one, or adds another input to it. That input would hold so
// many bytes, reading it was refused, and its stand-in takes as many addresses.
// It fails unless a command owns the process, and those addresses are free.
func BeginDryRun(reading *MemoryError, bytes int64) bool {
	const spare = 128 << 20 // the Go runtime takes addresses in large steps
	for l := range (Budget{}).limits {
		if l.kind == AddressSpace && l.free()-resident()-unread.Load() < bytes+spare {
			return false
		}
	}
	if !ownsProcess.Load() {
		return false
	}
	unread.Add(bytes)
	dryRun.Store(reading.atLeast(dryRun.Load()))
	return true
}

// DryRun returns the refusal that began a dry run, or nil if there is none.
func DryRun() *MemoryError { return dryRun.Load() }

// atLeast returns the refusal that asks for more. The other may be nil.
func (e *MemoryError) atLeast(other *MemoryError) *MemoryError {
	if other != nil && other.Need > e.Need {
		return other
	}
	return e
}
