package run

import "fmt"

// A LimitKind tells who set a limit on memory.
type LimitKind uint8

// The kinds of limit.
const (
	Caller       LimitKind = iota // the library's option, or LimitProcess
	Machine                       // the memory that was free when the process began
	Cgroup                        // of a container or a scheduler
	Slurm                         // SLURM_MEM_PER_NODE or SLURM_MEM_PER_CPU
	AddressSpace                  // ulimit -v
	DataSegment                   // ulimit -d
)

// A MemoryError says that a job does not fit in memory, and how much it needs.
type MemoryError struct {
	Step  string    // what did not fit, such as "sorting"
	Kind  LimitKind // who set Limit
	Limit int64     // in bytes
	Need  int64     // a value of that same limit which is enough, in bytes
	// Growing is set if results of unknown number outgrew the limit. Need is
	// then only the next value to try.
	Growing bool
}

func (e *MemoryError) Error() string {
	limit := fmt.Sprintf("%dM of memory", e.Limit>>20)
	need := fmt.Sprintf("%dM", e.Need>>20)
	switch e.Kind {
	case Caller:
		need = "Options.Memory=" + need
	case Machine:
		limit = "the " + limit + " that this machine has free"
	case Cgroup:
		limit = "the " + limit + " that this container or job may use"
	case Slurm:
		limit = "the " + limit + " that Slurm gave this job"
	case AddressSpace:
		limit, need = fmt.Sprintf("ulimit -v %d", e.Limit>>10), fmt.Sprintf("ulimit -v %d", e.Need>>10)
	case DataSegment:
		limit, need = fmt.Sprintf("ulimit -d %d", e.Limit>>10), fmt.Sprintf("ulimit -d %d", e.Need>>10)
	}
	if e.Growing {
		return fmt.Sprintf("%s has outgrown %s: try %s or more, or ask for fewer results, as with a greater minimum length", e.Step, limit, need)
	}
	return fmt.Sprintf("%s does not fit in %s: %s would do", e.Step, limit, need)
}

// cost returns the bytes of a limit that one byte of heap uses up.
func (k LimitKind) cost() int64 {
	if k == AddressSpace || k == DataSegment {
		return 2
	}
	return 1
}

// A bound is one limit, with the room that is left under it.
type bound struct {
	limit
	room int64
	firm int64 // room, but for the allowance of Budget.ForInput
}

func (b bound) tighter(other bound) bound {
	if other.room < b.room {
		return other
	}
	return b
}

func (b bound) refuse(need int64, step string) *MemoryError {
	refusal := &MemoryError{Step: step, Kind: b.kind, Limit: b.bytes, Need: b.bytes}
	// The runtime's own memory differs a little from run to run.
	return refusal.Plus(need - b.firm + (b.heapBytes()+need-b.firm)/64 + 3<<20)
}

// Plus returns the refusal of a job that needs so many bytes more.
func (e *MemoryError) Plus(bytes int64) *MemoryError {
	more := *e
	more.Need = (e.Need + bytes*e.Kind.cost() + 1<<20 - 1) >> 20 << 20
	if e.Kind == AddressSpace {
		more.Need += startupAddresses(e.Need, more.Need)
	}
	return &more
}

// startupAddresses returns the addresses that the Go runtime would reserve at
// its start under the ulimit -v after, and does not under the one before: given
// about 1.2 GB, it takes 512 MB more for an index of its pages.
func startupAddresses(before, after int64) int64 {
	const mayTake, hasTaken, index = 1120 << 20, 1200 << 20, 512 << 20
	if before < hasTaken && after >= mayTake {
		return index
	}
	return 0
}
