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

// A bound is one limit, with the room that is left under it.
type bound struct {
	kind        LimitKind
	limit, room int64
}

func (b bound) tighter(other bound) bound {
	if other.room < b.room {
		return other
	}
	return b
}

func (b bound) refuse(need int64, step string) *MemoryError {
	exact := b.limit - b.room + need
	// The runtime's own memory differs a little from run to run.
	enough := ((exact+exact/64)>>20 + 4) << 20
	return &MemoryError{Step: step, Kind: b.kind, Limit: b.limit, Need: enough}
}
